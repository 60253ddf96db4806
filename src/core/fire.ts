//!native
//!optimize 2
import { overwrite, recycleStore, StoredArguments, takeStore } from "../support/arguments";
import { sort } from "./list";
import { findNestedRunner, Job, Runner, runners, takeOver } from "./runner";
import { ConnectionState, DispatchTarget, List, noop, Slot } from "./state";
import { Walk, WALKS_BY_COUNT, walkStored } from "./walks";

// The ways to fire a target. None of them allocates. Each finds a free runner, gives it a connection and resumes it. The
// runner clears that connection once it has called every listener.

/** A `Fire` method for a fixed number of arguments. */
export type Fire = (target: DispatchTarget, a?: unknown, b?: unknown, c?: unknown) => void;

/** A runner's connection from the start of a walk until the walk has read the first real one. */
const STARTING = { Signal: {}, Callback: noop, _reportsErrors: true } as unknown as ConnectionState;

/** Makes the `Fire` for one argument count. A class uses the result as its method, which saves a call on each fire. */
function createFire(singleJob: Job, walk: Walk): Fire {
	return (target, a, b, c) => {
		const listeners = target._listeners;
		if (listeners === false) return;
		let runner: Runner | undefined = runners[0];
		if (runner.connection) {
			runner = findNestedRunner(target);
			if (!runner) return;
		}
		const handler = target._singleHandler;
		if (handler) {
			runner.connection = listeners as ConnectionState;
			const [hasStarted] = coroutine.resume(runner.thread, singleJob, handler, a, b, c);
			if (runner.connection) takeOver(runner, hasStarted, singleJob, handler, a, b, c);
			return;
		}
		runner.slot = Slot.First;
		runner.last = (listeners as List)[Slot.Last] || sort(listeners as List);
		runner.connection = STARTING;
		const [hasStarted] = coroutine.resume(runner.thread, walk, listeners, a, b, c);
		if (runner.connection) takeOver(runner, hasStarted, walk, listeners as List, a, b, c);
	};
}

/**
 * `Fire` for 0 to 3 arguments, by their count. Do not add a fifth: a runner and a courier carry only three values.
 * More arguments travel in a table, through `fireAny` or `fireStored`.
 */
export const FIRE_BY_COUNT: readonly Fire[] = WALKS_BY_COUNT.map((walk, count) => createFire(count, walk));

/** `Fire` for arguments that come in a table. */
export const fireStored: (target: DispatchTarget, stored: StoredArguments) => void = createFire(walkStored, walkStored);

function fireMany(target: DispatchTarget, ...args: unknown[]): void {
	const stored = takeStore();
	overwrite(stored, ...args);
	fireStored(target, stored);
	// Every listener has been given its values by now, even one that yielded, so the table is free again.
	recycleStore(stored);
}

/** `Fire` for any number of arguments. It repeats the body of `createFire`, since a call of that is about 20% slower. */
export function fireAny(target: DispatchTarget, ...args: unknown[]): void {
	const listeners = target._listeners;
	if (listeners === false) return;
	const count = select("#", ...args);
	if (count > 3) return fireMany(target, ...args);
	let runner: Runner | undefined = runners[0];
	if (runner.connection) {
		runner = findNestedRunner(target);
		if (!runner) return;
	}
	let job: Job = count;
	let handlers: Callback | List | false = target._singleHandler;
	if (handlers) {
		runner.connection = listeners as ConnectionState;
	} else {
		job = WALKS_BY_COUNT[count];
		handlers = listeners as List;
		runner.slot = Slot.First;
		runner.last = handlers[Slot.Last] || sort(handlers);
		runner.connection = STARTING;
	}
	const [hasStarted] = coroutine.resume(runner.thread, job, handlers, ...args);
	if (runner.connection) (takeOver as Callback)(runner, hasStarted, job, handlers, ...args);
}

/** One table serves every `fireOne`, nested ones too, because a fire reads its target only as it starts. */
const singleTarget: DispatchTarget = { _singleHandler: false, _listeners: false };

/** Calls one function as `Fire` would call the connection's listener: on a runner, with its errors reported. */
export function fireOne(connection: ConnectionState, handler: Callback, ...args: unknown[]): void {
	singleTarget._singleHandler = handler;
	singleTarget._listeners = connection;
	fireAny(singleTarget, ...args);
	singleTarget._singleHandler = false;
	singleTarget._listeners = false;
}
