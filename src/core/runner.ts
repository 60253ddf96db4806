//!native
//!optimize 2
import { canResume, takeThread } from "../support/threads";
import { apply, Packed } from "../support/variadic";
import { skip } from "./audience";
import { close } from "./list";
import { callReporting } from "./report";
import { declareRunaway, endRunaway, Level, mayNest, STACK_MARGIN } from "./runaway";
import { Connection, List, Roster, Slot } from "./shapes";

/** A pooled thread that calls listeners for `Fire`, with all the state of the dispatch that it is doing. */
export interface Runner extends Level {
	readonly thread: thread;
	/** Set until the dispatch is done. */
	walk: Walk | false;
	/** A lone call or a list, until the thread has taken it. */
	calls: Callback | List | false;
	/** The slot that is being called, and the last one. Not used for a lone call. */
	slot: number;
	last: number;
	a: unknown;
	b: unknown;
	c: unknown;
	/** Its listener yielded, and another runner has taken its place. */
	parked: boolean;
	/** Told if the listener throws, on its thread, or yields, on the firing thread before the next one starts. */
	onInterrupt: ((runner: Runner, threw: boolean) => void) | false;
	/** When the listener started, if it is being timed. */
	startedAt: number;
}

/** Makes a runner's calls with a fixed number of arguments. It lets go of them first, in case it never returns. */
type Walk = (runner: Runner, calls: Callback | List) => void;

const MAX_IDLE = 64;

/** A runner for each depth of nesting. Which of them are at work is read from the threads themselves. */
export const levels: Runner[] = [];
const idle: Runner[] = [];

function walk0(runner: Runner, calls: Callback | List): void {
	runner.a = false;
	if (typeIs(calls, "function")) return calls();
	for (const slot of $range(runner.slot, runner.last, 2)) {
		runner.slot = slot;
		runner.connection = calls[slot + 1] as Connection;
		(calls[slot] as Callback)();
		if (runner.parked) return;
	}
}

function walk1(runner: Runner, calls: Callback | List): void {
	const a = runner.a;
	runner.a = false;
	if (typeIs(calls, "function")) return calls(a);
	for (const slot of $range(runner.slot, runner.last, 2)) {
		runner.slot = slot;
		runner.connection = calls[slot + 1] as Connection;
		(calls[slot] as Callback)(a);
		if (runner.parked) return;
	}
}

function walk2(runner: Runner, calls: Callback | List): void {
	const { a, b } = runner;
	[runner.a, runner.b, runner.c] = [false, false, false];
	if (typeIs(calls, "function")) return calls(a, b);
	for (const slot of $range(runner.slot, runner.last, 2)) {
		runner.slot = slot;
		runner.connection = calls[slot + 1] as Connection;
		(calls[slot] as Callback)(a, b);
		if (runner.parked) return;
	}
}

function walk3(runner: Runner, calls: Callback | List): void {
	const { a, b, c } = runner;
	[runner.a, runner.b, runner.c] = [false, false, false];
	if (typeIs(calls, "function")) return calls(a, b, c);
	for (const slot of $range(runner.slot, runner.last, 2)) {
		runner.slot = slot;
		runner.connection = calls[slot + 1] as Connection;
		(calls[slot] as Callback)(a, b, c);
		if (runner.parked) return;
	}
}

function walkPacked(runner: Runner, calls: Callback | List): void {
	const args = runner.a as Packed;
	runner.a = false;
	if (typeIs(calls, "function")) return apply(calls, args) as void;
	for (const slot of $range(runner.slot, runner.last, 2)) {
		runner.slot = slot;
		runner.connection = calls[slot + 1] as Connection;
		apply(calls[slot] as Callback, args);
		if (runner.parked) return;
	}
}

/** A runner's whole life. Other code that resumes an idle one finds nothing for it to do. */
function serve(runner: Runner): void {
	while (true) {
		coroutine.yield();
		const calls = runner.calls;
		if (!calls) continue;
		runner.calls = false;
		(runner.walk as Walk)(runner, calls);
		if (runner.runaway) endRunaway(runner, runner.runaway);
		runner.connection = false;
		runner.walk = false;
		if (runner.parked) {
			if (idle.size() === MAX_IDLE) return;
			runner.parked = false;
			idle.push(runner);
		}
	}
}

function createRunner(): Runner {
	const runner: Runner = {
		thread: takeThread(),
		walk: false,
		calls: false,
		connection: false,
		slot: 0,
		last: 0,
		a: false,
		b: false,
		c: false,
		parked: false,
		onInterrupt: false,
		startedAt: 0,
		runaway: false,
	};
	const blame = (): Connection | false => {
		const onInterrupt = runner.onInterrupt;
		runner.onInterrupt = false;
		if (onInterrupt) onInterrupt(runner, true);
		return runner.connection;
	};
	// One `xpcall` for the thread's whole life costs a fire nothing. An error ends the thread.
	coroutine.resume(runner.thread, callReporting, () => serve(runner), blame);
	return runner;
}

/** Puts another runner at a depth. The one that was there finishes its listener, if it can, and nothing more. */
function replace(depth: number): Runner {
	const old = levels[depth] as Runner | undefined;
	if (old) [old.parked, old.calls, old.runaway, old.onInterrupt] = [true, false, false, false];
	levels[depth] = idle.pop() ?? createRunner();
	return levels[depth];
}

replace(0);

/** The runner for a fire inside others, unless it must be dropped. One whose dispatch was cut off is replaced. */
function findRunner(roster: Roster): Runner | undefined {
	let depth = 1;
	while (levels[depth] !== undefined && levels[depth].walk) depth += 1;
	while (depth > 0) {
		const status = coroutine.status(levels[depth - 1].thread);
		if (status === "running" || status === "normal") break;
		depth -= 1;
		replace(depth);
	}
	const runner = levels[depth] ?? replace(depth);
	return (depth < STACK_MARGIN && !levels[0].runaway) || mayNest(levels, depth, roster) ? runner : undefined;
}

/** Carries a dispatch on past each listener that yields or throws, and past a thread that other code cancelled. */
function takeOver(runner: Runner, calls: Callback | List, a: unknown, b: unknown, c: unknown): void {
	const { walk, last, connection } = runner;
	const depth = levels.indexOf(runner);
	while (runner.walk) {
		const { runaway, onInterrupt } = runner;
		const started = !runner.calls;
		const slot = started ? runner.slot + 2 : runner.slot;
		replace(depth).runaway = runaway;
		if (onInterrupt) onInterrupt(runner, false);
		if (!started && !canResume()) return declareRunaway(levels, depth);

		runner = levels[depth];
		if (typeIs(calls, "function") ? started : slot > last) {
			// Nobody is left to call, but a runaway is reported as its dispatch ends.
			if (!runner.runaway) return;
			calls = skip;
		}
		runner.a = a;
		runner.b = b;
		runner.c = c;
		runner.slot = slot;
		runner.last = last;
		runner.walk = walk;
		runner.connection = connection;
		runner.calls = calls;
		coroutine.resume(runner.thread);
	}
}

/** A `Fire` method. It is made by a function and not by a class, since one more call would show in its time. */
export type Fire = (roster: Roster, a?: unknown, b?: unknown, c?: unknown) => void;

/** `Fire` for one argument count: a single thread switch for all the listeners. */
function createFire(walk: Walk, arity: number): Fire {
	const hasMore = arity > 1;
	return (roster, a, b, c) => {
		const list = roster._list;
		if (list === false) return;
		let runner: Runner | undefined = levels[0];
		if (runner.walk) {
			runner = findRunner(roster);
			if (!runner) return;
		}
		let calls: Callback | List | false = roster._lone;
		if (calls) {
			runner.connection = list as Connection;
		} else {
			calls = list as List;
			runner.last = calls[Slot.End] || close(calls);
			runner.slot = Slot.First;
		}
		runner.walk = walk;
		runner.calls = calls;
		runner.a = a;
		if (hasMore) [runner.b, runner.c] = [b, c];
		coroutine.resume(runner.thread);
		if (runner.walk as Walk | false) takeOver(runner, calls, a, hasMore && b, hasMore && c);
	};
}

export const FIRE_BY_COUNT = [walk0, walk1, walk2, walk3].map(createFire);
/** Takes any number of arguments, packed as one. */
export const fireMany = createFire(walkPacked, 1);

/** `Fire`, for arguments that were stored. */
export function firePacked(roster: Roster, args: Packed): void {
	const fire = FIRE_BY_COUNT[args.n] as Fire | undefined;
	if (fire) fire(roster, args[0], args[1], args[2]);
	else fireMany(roster, args);
}

/** Runs one function as `Fire` would run the connection's listener. */
export function fireOne(connection: Connection, call: Callback, args: Packed): void {
	firePacked({ _lone: call, _list: connection }, args);
}

/** The runner whose thread this is, unless its listener has yielded. */
function getRunner(): Runner | undefined {
	const thread = coroutine.running();
	for (const runner of levels) {
		if (runner.thread === thread || !runner.walk) return runner.walk ? runner : undefined;
	}
}

/** The runner that has just come to this connection's turn, if it is `Fire` that calls it. */
export function findRunnerOf(connection: Connection): Runner | undefined {
	const runner = levels[0].thread === coroutine.running() ? levels[0] : getRunner();
	return runner && runner.connection === connection && !runner.onInterrupt ? runner : undefined;
}

export function getRunningConnection(): Connection | false {
	return getRunner()?.connection ?? false;
}

/** Ends a listener with work that may fire again, and does that work a level further out. It does not return. */
export function endListenerWith(work: () => void): void {
	const runner = getRunner();
	if (!runner) return work();
	const earlier = runner.onInterrupt;
	runner.onInterrupt = () => {
		if (earlier) earlier(runner, false);
		work();
	};
	coroutine.yield();
}
