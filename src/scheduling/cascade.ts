//!native
//!optimize 2
import { reportRunaway } from "../core/report";
import { getRunningConnection } from "../core/runner";
import type { SignalState } from "../core/state";
import { isActive } from "../support/threads";

// Ends a runaway of queued fires: a queued fire whose listeners queue more fires, and so on without end.
//
// Queued fires never nest, so no depth limit stops them. Instead, all the fires that stem from one first fire form
// a cascade, and share a budget.

const MAX_FIRES = 100_000;
/** What a cascade's budget gains for each further first fire that shares it. It is more than `task.defer` can nest. */
const FIRES_PER_START = 100;

/** A queued fire's place in a cascade. */
export interface Cascade {
	readonly budget: { firesLeft: number; isReported: boolean };
	readonly isFirst: boolean;
}

/** A fire that is being delivered. It counts only while its thread is active, so an aborted one needs no cleanup. */
export interface Delivery {
	thread: thread | false;
	/** A first fire has no cascade until one of its listeners queues something. */
	cascade: Cascade | false;
}

export const NO_DELIVERY: Delivery = { thread: false, cascade: false };

/** The delivery whose cascade a newly queued fire joins. */
export const current = { delivery: NO_DELIVERY };

export function isUnderWay(delivery: Delivery): boolean {
	return delivery.thread !== false && isActive(delivery.thread);
}

/** The cascade for a first fire. First fires that are queued together share one, so that a runaway is reported once. */
export function startCascade(shared?: Cascade): Cascade {
	if (!shared) return { budget: { firesLeft: MAX_FIRES, isReported: false }, isFirst: true };
	shared.budget.firesLeft += FIRES_PER_START;
	return shared;
}

/**
 * The cascade of a fire that is queued now, or nothing outside a delivery. Returns "dropped" if the budget is spent.
 * `cost` is what the fire takes from the budget, and `signal` is named in the report.
 */
export function continueCascade(method: string, signal?: SignalState, cost = 1): Cascade | "dropped" | undefined {
	const delivery = current.delivery;
	if (!isUnderWay(delivery)) return undefined;
	const cascade = (delivery.cascade ||= startCascade());
	const budget = cascade.budget;
	// What a first fire's own listeners queue is free: a burst of any size is not a loop.
	if (cascade.isFirst) return { budget, isFirst: false };
	if (budget.isReported) return "dropped";
	budget.firesLeft -= cost;
	if (budget.firesLeft >= 0) return cascade;
	budget.isReported = true;
	const dropped = `Queued fires led to ${MAX_FIRES / cost} more, so the rest`;
	reportRunaway(method, dropped, getRunningConnection(), debug.traceback(), signal);
	return "dropped";
}

/**
 * Runs a queued fire, and returns what `pcall` does. A fire without a cascade counts towards the delivery around it,
 * so that a runaway through several queues has one budget.
 */
export function deliver(cascade: Cascade | undefined, run: () => void): LuaTuple<[boolean, unknown]> {
	const outer = current.delivery;
	const delivery: Delivery = { thread: coroutine.running(), cascade: cascade ?? false };
	if (cascade || !isUnderWay(outer)) current.delivery = delivery;
	const [ok, thrown] = pcall(run);
	delivery.thread = false;
	if (current.delivery === delivery) current.delivery = outer;
	return $tuple(ok, thrown);
}
