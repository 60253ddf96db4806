//!native
//!optimize 2
import { hasStackRoom, isActive } from "../support/threads";
import { mentionSignal } from "./names";
import { reportError } from "./report";
import type { Connection, Listeners, Roster } from "./shapes";

// Ends recursion that would not end by itself: fires that nest, and fires that queue more.

const MAX_DEPTH = 100;
/** From this depth on, a fire first makes sure that the C stack has this many levels left. */
export const STACK_MARGIN = 8;
/** How many fires of other signals still go through inside a recursion while it unwinds. */
const UNWINDING_FIRES = 1000;
/** How often the guard may end under one outermost fire, before all of that fire counts as the recursion. */
const MAX_RELAPSES = 10;
const MAX_CHAINED_FIRES = 100_000;
/** What each further fire that shares a chain adds to its budget: more than `task.defer` can nest. */
const FIRES_PER_START = 100;

const ADVICE = "Look for a listener that fires its own signal, directly or through others.";
const TOO_DEEP = `Fires nested too deep (the limit is ${MAX_DEPTH}, or Luau's stack), so further nested fires`;

interface Runaway {
	readonly culprit: Connection | false;
	readonly traceback: string;
	/** The depth at which the recursion began, until it has unwound past there. */
	root: number;
	firesLeft: number;
	relapses: number;
}

/** A dispatch in progress. The outermost keeps the runaway, which therefore ends with it. */
export interface Level {
	/** Whose listener is running. */
	connection: Connection | false;
	runaway: Runaway | false;
}

function report(
	method: string,
	what: string,
	culprit: Connection | false,
	traceback: string,
	signal?: Listeners,
): void {
	const where = mentionSignal(signal, culprit && culprit.Signal);
	reportError(culprit, `${method}: runaway recursion${where}. ${what} were dropped. ${ADVICE}`, traceback);
}

/** The first depth whose key comes again further in. */
function findRepeat(levels: Level[], depth: number, keyOf: (connection: Connection) => defined): number | undefined {
	const inner = new Set<defined>();
	let first: number | undefined;
	for (const index of $range(depth - 1, 0, -1)) {
		const connection = levels[index].connection;
		if (connection && inner.has(keyOf(connection))) first = index;
		if (connection) inner.add(keyOf(connection));
	}
	return first;
}

/** Notes that a fire at this depth was dropped for want of stack. */
export function declareRunaway(levels: Level[], depth: number): void {
	if (depth === 0) return report("Fire", TOO_DEEP, false, debug.traceback());
	const runaway = (levels[0].runaway ||= {
		culprit: levels[depth - 1].connection,
		traceback: debug.traceback(),
		root: math.huge,
		firesLeft: UNWINDING_FIRES,
		relapses: 0,
	});
	if (runaway.root < depth) return;
	runaway.relapses += 1;
	// A recursion that makes new signals as it goes repeats only its code.
	const root =
		findRepeat(levels, depth, (connection) => connection.Signal) ??
		findRepeat(levels, depth, (connection) => debug.info(connection.Callback, "sl").join(":"));
	runaway.root = runaway.relapses > MAX_RELAPSES ? 0 : (root ?? 0);
}

/** A depth limit alone is not enough: two listeners that each fire again would make 2^100 calls within it. */
function mayUnwindThrough(runaway: Runaway, levels: Level[], depth: number, roster: Roster): boolean {
	if (depth <= runaway.root) {
		runaway.root = math.huge;
		return true;
	}
	for (const index of $range(0, depth - 1)) {
		const connection = levels[index].connection;
		if (connection && connection.Signal === roster) return false;
	}
	if (depth === runaway.root + 1) return true;
	runaway.firesLeft -= 1;
	return runaway.firesLeft >= 0;
}

/** Whether a fire may run inside `depth` others. */
export function mayNest(levels: Level[], depth: number, roster: Roster): boolean {
	const runaway = levels[0].runaway;
	if (runaway && !mayUnwindThrough(runaway, levels, depth, roster)) return false;
	// An overflow in the user's own `pcall` or `task.spawn` would go unseen here, so stop short of it.
	if (depth < STACK_MARGIN || (depth < MAX_DEPTH && hasStackRoom(STACK_MARGIN))) return true;
	declareRunaway(levels, depth);
	return false;
}

/** Reports as the outermost dispatch ends: the stack has room there, and a handler that fires is held in check. */
export function endRunaway(outermost: Level, runaway: Runaway): void {
	[runaway.root, runaway.firesLeft, outermost.connection] = [0, UNWINDING_FIRES, runaway.culprit];
	report("Fire", TOO_DEEP, runaway.culprit, runaway.traceback);
	outermost.runaway = false;
}

/** A queued fire's place among those that stem from one first fire. They never nest, so they are counted. */
export interface Chain {
	readonly budget: { firesLeft: number };
	readonly isFirst: boolean;
}

/** A queued fire that is running. It counts only while its thread is active, so nothing has to undo it. */
export interface Delivery {
	thread: thread | undefined;
	readonly chain: Chain;
}

let latest: Delivery | undefined;

export function isUnderWay(delivery: Delivery | undefined): delivery is Delivery {
	return delivery?.thread !== undefined && isActive(delivery.thread);
}

/** A chain for a first fire, or the one that it shares with others queued beside it. */
export function startChain(shared?: Chain): Chain {
	if (shared) shared.budget.firesLeft += FIRES_PER_START;
	return shared ?? { budget: { firesLeft: MAX_CHAINED_FIRES }, isFirst: true };
}

/**
 * The chain of a fire that is queued now: nothing outside a delivery, and `false` if it must be dropped. What a
 * first fire's own listeners queue is not counted, since a burst is no loop.
 */
export function extendChain(
	method: string,
	findCulprit: () => Connection | false,
	signal?: Listeners,
	cost = 1,
): Chain | false | undefined {
	if (!isUnderWay(latest)) return undefined;
	const chain = latest.chain;
	const budget = chain.budget;
	if (chain.isFirst) return { budget, isFirst: false };
	budget.firesLeft -= cost;
	if (budget.firesLeft >= 0) return chain;
	const isNews = budget.firesLeft !== -math.huge;
	budget.firesLeft = -math.huge;
	const what = `Queued fires led to ${MAX_CHAINED_FIRES / cost} more, so the rest`;
	if (isNews) report(method, what, findCulprit(), debug.traceback(), signal);
	return false;
}

/** The rest of this thread delivers a queued fire. */
export function beginDelivery(chain: Chain): Delivery {
	return (latest = { thread: coroutine.running(), chain });
}

/** Delivers a queued fire. One without a chain joins that of the delivery around it, so a runaway has one budget. */
export function deliverInChain(chain: Chain | undefined, deliver: (delivery: Delivery) => void): void {
	const outer = isUnderWay(latest) ? latest : undefined;
	const delivery = beginDelivery(chain ?? outer?.chain ?? startChain());
	const [ok, thrown] = pcall(deliver, delivery);
	delivery.thread = undefined;
	if (latest === delivery) latest = outer;
	if (!ok) error(thrown, 0);
}
