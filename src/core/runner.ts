//!native
//!optimize 2
import type { Link } from "./link";
import { declareRunaway, endRunaway, enterNested, isNested, leaveNested, MAX_DEPTH, nesting } from "./nesting";
import { reportError } from "./report";
import type { Links, Roster } from "./snapshot";
import { apply, Packed } from "./variadic";

/** A pooled thread that walks a list for `Fire`. */
interface Runner {
	readonly thread: thread;
	/** The link whose listener yielded on this thread. Another runner has taken over the walk. */
	parkedAt: Link | false;
}

/** Calls the listeners from `position + 1` to `lastSlot`, with a fixed number of arguments. */
export type Walk = (runner: Runner, calls: Callback[], links: Links) => void;

/** Enough that the deepest nesting allocates nothing. */
const MAX_IDLE = MAX_DEPTH;
const FINISHED = -1;

const idle: Runner[] = [];

// The job, handed over in upvalues: that is cheaper than values passed through `resume`, and a
// runner that other code resumes finds none. Each walk clears the arguments that it takes.
let jobWalk: Walk | undefined;
let jobCalls: Callback[] | undefined;
let jobLinks: Links | undefined;
let lastSlot = 0;
let first: unknown;
let second: unknown;
let third: unknown;

// The innermost dispatch in progress. Between dispatches its runner stays, ready for the next.
let active: Runner;
let busy = false;
let position = 0;
let current: Link | false = false;

let thrownAt = "";

export function walk0(runner: Runner, calls: Callback[], links: Links): void {
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1]();
		if (runner.parkedAt) return;
	}
}

export function walk1(runner: Runner, calls: Callback[], links: Links): void {
	const a = first;
	first = undefined;
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a);
		if (runner.parkedAt) return;
	}
}

export function walk2(runner: Runner, calls: Callback[], links: Links): void {
	const [a, b] = [first, second];
	[first, second] = [undefined, undefined];
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a, b);
		if (runner.parkedAt) return;
	}
}

export function walk3(runner: Runner, calls: Callback[], links: Links): void {
	const [a, b, c] = [first, second, third];
	[first, second, third] = [undefined, undefined, undefined];
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a, b, c);
		if (runner.parkedAt) return;
	}
}

export function walkPacked(runner: Runner, calls: Callback[], links: Links): void {
	const args = first as Packed;
	first = undefined;
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		apply(calls[slot - 1], args);
		if (runner.parkedAt) return;
	}
}

/** Returns whether the pool had room. */
function release(runner: Runner): boolean {
	runner.parkedAt = false;
	if (idle.size() === MAX_IDLE) return false;
	idle.push(runner);
	return true;
}

function serve(runner: Runner): void {
	while (true) {
		const walk = jobWalk;
		if (walk) {
			jobWalk = undefined;
			walk(runner, jobCalls!, jobLinks!);
			if (!runner.parkedAt) position = FINISHED;
			else if (!release(runner)) return;
		}
		coroutine.yield();
	}
}

function recordTraceback(thrown: unknown): unknown {
	thrownAt = debug.traceback(undefined, 2);
	return thrown;
}

/** One `xpcall` for the thread's whole life costs a fire nothing. An error ends the thread. */
function live(runner: Runner): void {
	const [ok, thrown] = xpcall(serve, recordTraceback, runner);
	if (!ok) reportError(runner.parkedAt || current || undefined, thrown, thrownAt);
}

function createRunner(): Runner {
	const runner: Runner = { thread: coroutine.create(() => live(runner)), parkedAt: false };
	// Until its first yield the `xpcall` takes a level of the C stack, which nested fires cannot spare.
	if (isNested()) coroutine.resume(runner.thread);
	return runner;
}

active = createRunner();

/** Replaces a runner that did not finish its walk. Returns whether there is more to walk. */
function takeOver(slots: number): boolean {
	if (jobWalk === undefined) {
		active.parkedAt = current;
		active = idle.pop() ?? createRunner();
		return position < slots;
	}

	// The job was not taken: other code cancelled the thread or, if a new one fails too, the C stack is full.
	jobWalk = undefined;
	active = createRunner();
	const [resumed] = coroutine.resume(active.thread);
	if (resumed && coroutine.status(active.thread) === "suspended") return true;
	declareRunaway(undefined);
	return false;
}

/**
 * `Fire`: one thread switch for the whole list. When a listener yields or throws, control comes back
 * here and another runner carries on from the next slot. Callers skip an empty list, to save the call.
 */
export function dispatch(roster: Roster, walk: Walk, a?: unknown, b?: unknown, c?: unknown): void {
	if (busy) return dispatchNested(roster, walk, a, b, c);

	const calls = roster._calls || roster._rebuild!();
	const links = roster._links;
	const slots = links.size();
	busy = true;
	position = 0;
	while (true) {
		jobWalk = walk;
		jobCalls = calls;
		jobLinks = links;
		lastSlot = slots;
		first = a;
		second = b;
		third = c;
		coroutine.resume(active.thread);
		if (position === FINISHED || !takeOver(slots)) break;
	}
	jobCalls = undefined;
	jobLinks = undefined;
	current = false;
	if (nesting.runaway) endRunaway(nesting.runaway);
	busy = false;
}

/** Sets the dispatch in progress aside, which the outermost one is spared. */
function dispatchNested(roster: Roster, walk: Walk, a: unknown, b: unknown, c: unknown): void {
	const status = coroutine.status(active.thread);
	if (status !== "running" && status !== "normal" && !nesting.runaway) {
		// Nothing is in progress after all: the last caller overflowed its own stack inside `dispatch`.
		jobWalk = undefined;
		active = createRunner();
		busy = false;
		return dispatch(roster, walk, a, b, c);
	}

	if (!enterNested(roster, current || undefined)) return;
	const [outerRunner, outerPosition, outerLink] = [active, position, current];
	active = idle.pop() ?? createRunner();
	busy = false;
	dispatch(roster, walk, a, b, c);
	release(active);
	busy = true;
	[active, position, current] = [outerRunner, outerPosition, outerLink];
	leaveNested();
}

export const WALK_BY_COUNT = [walk0, walk1, walk2, walk3];

/** Hands stored arguments to `dispatch`, or to a function like it. */
export function sendPacked<Target>(
	send: (target: Target, walk: Walk, a?: unknown, b?: unknown, c?: unknown) => void,
	target: Target,
	args: Packed,
): void {
	const walk = WALK_BY_COUNT[args.n];
	if (walk) send(target, walk, args[0], args[1], args[2]);
	else send(target, walkPacked, args);
}

/** Runs one function as `Fire` would run the listener of `link`. */
export function dispatchOne(link: Link, call: Callback, args: Packed): void {
	dispatch({ _count: 1, _links: [link], _calls: [call] }, walkPacked, args);
}

/** The link whose listener `Fire` is running now, if any. */
export function getRunningLink(): Link | undefined {
	return current || undefined;
}
