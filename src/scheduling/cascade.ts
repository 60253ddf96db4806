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
export const FIRES_PER_START = 100;

/** The budget of the fires that stem from a first fire, which is one that no queued fire has caused. */
export interface Cascade {
	firesLeft: number;
	isReported: boolean;
}

/** A fire that is being delivered. It counts only while its thread is active, so an aborted one needs no cleanup. */
export interface Delivery {
	thread: thread | false;
	/** A first fire has no cascade until one of its listeners queues something. */
	cascade: Cascade | false;
	/** How many first fires this record delivers in turn. A fire that another has caused has no count. */
	firstFireCount?: number;
}

export const NO_DELIVERY: Delivery = { thread: false, cascade: false };

/** The delivery whose cascade a newly queued fire joins. */
export const current = { delivery: NO_DELIVERY };

export function isUnderWay(delivery: Delivery): boolean {
	return delivery.thread !== false && isActive(delivery.thread);
}

/**
 * The cascade of a fire that is queued now, or nothing outside a delivery. Returns "dropped" if the budget is spent.
 * `cost` is what the fire takes from the budget, and `signal` is named in the report.
 */
export function continueCascade(method: string, signal?: SignalState, cost = 1): Cascade | "dropped" | undefined {
	const delivery = current.delivery;
	if (!isUnderWay(delivery)) return undefined;
	// What a first fire's own listeners queue is free: a burst of any size is not a loop.
	if (delivery.firstFireCount !== undefined) {
		const firesLeft = MAX_FIRES + (delivery.firstFireCount - 1) * FIRES_PER_START;
		return (delivery.cascade ||= { firesLeft, isReported: false });
	}
	const cascade = delivery.cascade as Cascade;
	if (cascade.isReported) return "dropped";
	cascade.firesLeft -= cost;
	if (cascade.firesLeft >= 0) return cascade;
	cascade.isReported = true;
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
	const thread = coroutine.running();
	const delivery: Delivery = cascade ? { thread, cascade } : { thread, cascade: false, firstFireCount: 1 };
	if (cascade || !isUnderWay(outer)) current.delivery = delivery;
	const [ok, thrown] = pcall(run);
	delivery.thread = false;
	if (current.delivery === delivery) current.delivery = outer;
	return $tuple(ok, thrown);
}
