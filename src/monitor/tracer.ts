//!native
//!optimize 2
import { replaceHandler } from "../core/list";
import { getCurrentRunner, Runner, runners } from "../core/runner";
import { getHandler } from "../core/snapshot";
import type { ConnectionState } from "../core/state";
import type { ParallelConnection } from "../signals/parallel";
import type { Tallies, Tally } from "./rows";

// A tracer wraps one connection's handler, to count and time its calls. Under `Fire` it also sets a MicroProfiler
// label and a memory category.

/** The pinned typings lack the getter, and the setter's result. */
const categories = debug as object as {
	getmemorycategory: () => string;
	setmemorycategory: (category: string) => string;
};

/** What all the tracers of one monitor share. */
export interface Recording {
	/** It is cleared when the monitor stops. */
	tallies: Tallies | undefined;
	frameCount: number;
	/** How often each thread is known to have yielded. */
	readonly yieldCounts: Map<thread, number>;
}

/** Only its connection holds a tracer, so the two are collected together. */
export interface Tracer {
	readonly recording: Recording;
	readonly connection: ConnectionState;
	/** The listener's `script:line`. */
	readonly line: string;
	/** The memory category of the code that connected the listener. */
	readonly category: string;
	tally: Tally;
	/** The connection's own hook, which the tracer's hook calls and which is put back afterwards. */
	readonly ownGetHandler: ConnectionState["_getHandler"];
}

export interface TracedConnection extends ConnectionState, Partial<Pick<ParallelConnection, "_parallelCall">> {
	_tracer?: Tracer;
}

interface TimedRunner extends Runner {
	/** When the running listener started. */
	startedAt?: number;
}

export function countYield(recording: Recording, thread: thread): void {
	recording.yieldCounts.set(thread, (recording.yieldCounts.get(thread) ?? 0) + 1);
}

/** A number that changes when the running thread is known to have been suspended. */
function countSuspensions(recording: Recording): number {
	return recording.frameCount + (recording.yieldCounts.get(coroutine.running()) ?? 0);
}

function addTime(tally: Tally, seconds: number): void {
	tally.seconds += seconds;
	if (seconds > tally.worstSeconds) tally.worstSeconds = seconds;
}

/** Times a call under `emit`. Nothing tells us of a yield there, so a call that is seen to have yielded adds no time. */
function timeOnCallersThread(tracer: Tracer, handler: Callback, ...args: unknown[]): unknown {
	const suspensions = countSuspensions(tracer.recording);
	const startedAt = os.clock();
	const result: unknown = handler(...args);
	if (countSuspensions(tracer.recording) === suspensions) addTime(tracer.tally, os.clock() - startedAt);
	return result;
}

function wrap(tracer: Tracer, handler: Callback): Callback {
	if (!tracer.recording.tallies) return handler;
	const onInterrupt = (runner: TimedRunner, threw: boolean): void => {
		addTime(tracer.tally, os.clock() - runner.startedAt!);
		// A yield ends a profiler label by itself, but an error does not.
		if (threw) debug.profileend();
		else countYield(tracer.recording, runner.thread);
	};
	return (...args: unknown[]) => {
		tracer.tally.calls += 1;
		const runner: TimedRunner | undefined =
			runners[0].thread === coroutine.running() ? runners[0] : getCurrentRunner();
		const isCalledByFire = runner && runner.connection === tracer.connection && !runner.onInterrupt;
		if (!isCalledByFire) return timeOnCallersThread(tracer, handler, ...args);

		const outerCategory = categories.setmemorycategory(tracer.category);
		debug.profilebegin(tracer.tally.label);
		runner.onInterrupt = onInterrupt;
		runner.startedAt = os.clock();
		const result: unknown = handler(...args);
		// If the listener yielded, `onInterrupt` has ended the timing already.
		if (runner.onInterrupt as Runner["onInterrupt"]) {
			addTime(tracer.tally, os.clock() - runner.startedAt);
			runner.onInterrupt = false;
			debug.profileend();
		}
		categories.setmemorycategory(outerCategory);
		return result;
	};
}

/** The tally for a listener's line under its signal's current name. */
export function findTally(tallies: Tallies, connection: ConnectionState, line: string): Tally {
	const signal = connection.Signal;
	return tallies.find(signal._signalName ?? `${getmetatable(signal)}`, line);
}

/** Starts tracing a connection that has just joined. A tracer from before a `Reconnect` is replaced. */
export function attachTracer(recording: Recording, connection: TracedConnection, line: string): void {
	const ownGetHandler = connection._tracer ? connection._tracer.ownGetHandler : connection._getHandler;
	const tally = findTally(recording.tallies!, connection, line);
	const tracer: Tracer = {
		recording,
		connection,
		line,
		category: categories.getmemorycategory(),
		tally,
		ownGetHandler,
	};
	connection._tracer = tracer;
	if (connection._parallelCall) {
		// The handler of a parallel connection only starts a thread, so it is the listener that is timed.
		connection._parallelCall = (...args: unknown[]) => wrap(tracer, connection.Callback)(...args);
		return;
	}
	const handler = connection._handler ?? connection.Callback;
	connection._getHandler = (_, upTo, keptFire) =>
		wrap(tracer, ownGetHandler?.(connection, upTo, keptFire) ?? handler);
	replaceHandler(connection, getHandler(connection));
}

/** Stops tracing a connection that is connected. */
export function detachTracer(tracer: Tracer): void {
	const connection: TracedConnection = tracer.connection;
	connection._tracer = undefined;
	connection._getHandler = tracer.ownGetHandler;
	if (connection._parallelCall) connection._parallelCall = connection.Callback;
	replaceHandler(connection, getHandler(connection));
}
