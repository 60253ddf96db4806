//!native
//!optimize 2
import type { Link } from "./link";
import { declareRunaway, endRunaway, enterNested, leaveNested, MAX_DEPTH, nesting } from "./nesting";
import { reportError } from "./report";
import type { Links, Roster } from "./snapshot";
import { apply, Packed } from "./variadic";

/** A pooled thread that walks a list for `Fire`. */
interface Runner {
	readonly thread: thread;
	/** The link whose listener yielded on this thread. Another runner has taken over the walk. */
	parkedAt: Link | false;
	nextIdle: Runner | false;
}

/** Calls the listeners from `position + 1` to `lastSlot`, with a fixed number of arguments. */
type Walk = (runner: Runner, calls: Callback[], links: Links) => void;

/** Enough that the deepest nesting allocates nothing. */
const MAX_IDLE = MAX_DEPTH;
const FINISHED = math.huge;

let firstIdle: Runner | false = false;
let idleCount = 0;

// The job, handed over in upvalues: that is cheaper than values passed through `resume`, and a
// runner that other code resumes finds none.
let jobWalk: Walk | undefined;
let jobCalls: Callback[] | undefined;
let jobLinks: Links | undefined;
let lastSlot = 0;
let first: unknown;
let second: unknown;
let third: unknown;

// The innermost dispatch in progress. Each dispatch restores them for the one around it.
let depth = 0;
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
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a);
		if (runner.parkedAt) return;
	}
}

export function walk2(runner: Runner, calls: Callback[], links: Links): void {
	const [a, b] = [first, second];
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a, b);
		if (runner.parkedAt) return;
	}
}

export function walk3(runner: Runner, calls: Callback[], links: Links): void {
	const [a, b, c] = [first, second, third];
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		calls[slot - 1](a, b, c);
		if (runner.parkedAt) return;
	}
}

export function walkPacked(runner: Runner, calls: Callback[], links: Links): void {
	const args = first as Packed;
	for (const slot of $range(position + 1, lastSlot)) {
		position = slot;
		current = links[slot - 1];
		apply(calls[slot - 1], args);
		if (runner.parkedAt) return;
	}
}

function serve(runner: Runner): void {
	while (true) {
		const walk = jobWalk;
		if (walk) {
			jobWalk = undefined;
			walk(runner, jobCalls!, jobLinks!);
			if (runner.parkedAt) runner.parkedAt = false;
			else position = FINISHED;

			if (idleCount === MAX_IDLE) return;
			idleCount += 1;
			runner.nextIdle = firstIdle;
			firstIdle = runner;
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
	const runner: Runner = { thread: coroutine.create(() => live(runner)), parkedAt: false, nextIdle: false };
	// Until its first yield the `xpcall` takes a level of the C stack, which nested fires cannot spare.
	if (depth > 1) coroutine.resume(runner.thread);
	return runner;
}

/**
 * `Fire`: one thread switch for the whole list. When a listener yields or throws, control comes back
 * here and another runner carries on from the next slot.
 */
export function dispatch(roster: Roster, walk: Walk, a?: unknown, b?: unknown, c?: unknown): void {
	if (roster._count === 0) return;
	const outerDepth = depth;
	const outerPosition = position;
	const outerLink = current;
	if (outerDepth > 0 && !enterNested(roster, outerDepth, outerLink || undefined)) return;

	const calls = roster._calls || roster._rebuild!();
	const links = roster._links;
	const slots = links.size();
	depth = outerDepth + 1;
	position = 0;

	while (position < slots) {
		const pooled = firstIdle;
		let runner: Runner;
		if (pooled) {
			runner = pooled;
			firstIdle = pooled.nextIdle;
			pooled.nextIdle = false;
			idleCount -= 1;
		} else {
			runner = createRunner();
		}

		jobWalk = walk;
		jobCalls = calls;
		jobLinks = links;
		lastSlot = slots;
		first = a;
		second = b;
		third = c;
		coroutine.resume(runner.thread);

		if (position === FINISHED) break;
		if (jobWalk === undefined) {
			runner.parkedAt = current;
			continue;
		}
		// The job was not taken: other code cancelled a pooled thread, or the C stack is full.
		jobWalk = undefined;
		if (!pooled) {
			declareRunaway(outerLink || undefined);
			break;
		}
	}

	jobCalls = undefined;
	jobLinks = undefined;
	first = undefined;
	second = undefined;
	third = undefined;
	if (outerDepth > 0) leaveNested();
	else if (nesting.runaway) endRunaway(nesting.runaway);
	depth = outerDepth;
	position = outerPosition;
	current = outerLink;
}

/** Runs one function as `Fire` would run the listener of `link`. */
export function dispatchOne(link: Link, call: Callback, args: Packed): void {
	dispatch({ _count: 1, _links: [link], _calls: [call] }, walkPacked, args);
}

/** The link whose listener `Fire` is running now, if any. */
export function getRunningLink(): Link | undefined {
	return current || undefined;
}
