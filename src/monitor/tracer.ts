//!native
//!optimize 2
import { Connection, findRunnerOf, Runner, Tracer } from "../core/operations";
import { around } from "../support/variadic";
import type { Tallies, Tally } from "./rows";

/** The pinned typings lack the getter, and the setter's result. */
const categories = debug as unknown as {
	getmemorycategory: () => string;
	setmemorycategory: (category: string) => string;
};

/** What the tracers of one monitor share. */
export interface Session {
	/** Nothing once the monitor has stopped. */
	tallies: Tallies | undefined;
	frames: number;
	/** How often each thread is known to have yielded. */
	readonly yields: Map<thread, number>;
}

/** Watches one connection. Only that connection holds it. */
export interface ListenerTracer extends Tracer {
	readonly session: Session;
	readonly connection: Connection;
	readonly category: string;
	readonly onInterrupt: (runner: Runner, threw: boolean) => void;
	tally: Tally;
}

export function noteYield(session: Session, thread: thread): void {
	session.yields.set(thread, (session.yields.get(thread) ?? 0) + 1);
}

/** Changes when the running thread is known to have been suspended. Nothing tells of a yield under `emit`. */
function countPauses(session: Session): number {
	return session.frames + (session.yields.get(coroutine.running()) ?? 0);
}

function addTime(tally: Tally, seconds: number): void {
	tally.seconds += seconds;
	if (seconds > tally.worstSeconds) tally.worstSeconds = seconds;
}

/** Under `Fire` it returns the runner and the category to go back to. Otherwise the start, and the pauses so far. */
function enter(tracer: ListenerTracer): LuaTuple<[Runner, string] | [number, number]> {
	const tally = tracer.tally;
	tally.calls += 1;
	const runner = findRunnerOf(tracer.connection);
	if (!runner) return $tuple(os.clock(), countPauses(tracer.session));
	const category = categories.setmemorycategory(tracer.category);
	debug.profilebegin(tally.label);
	runner.onInterrupt = tracer.onInterrupt;
	runner.startedAt = os.clock();
	return $tuple(runner, category);
}

function leave(tracer: ListenerTracer, start: Runner | number, before: string | number): void {
	if (typeIs(start, "number")) {
		if (countPauses(tracer.session) === before) addTime(tracer.tally, os.clock() - start);
		return;
	}
	// A yield has ended the label and the timing already.
	if (start.onInterrupt) {
		addTime(tracer.tally, os.clock() - start.startedAt);
		start.onInterrupt = false;
		debug.profileend();
	}
	categories.setmemorycategory(before as string);
}

export function createTracer(session: Session, connection: Connection, line: string): ListenerTracer {
	const signal = connection.Signal;
	const findTally = (): Tally => session.tallies!.find(signal._signalName ?? `${getmetatable(signal)}`, line);
	const tracer: ListenerTracer = {
		session,
		connection,
		line,
		category: categories.getmemorycategory(),
		tally: findTally(),
		onRename: () => session.tallies && (tracer.tally = findTally()),
		wrap: (call) => (session.tallies ? around(enter, leave, tracer, call) : call),
		onInterrupt: (runner, threw) => {
			addTime(tracer.tally, os.clock() - runner.startedAt);
			if (threw) debug.profileend();
			else noteYield(session, runner.thread);
		},
	};
	return tracer;
}
