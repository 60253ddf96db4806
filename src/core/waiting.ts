//!native
//!optimize 2
import { delayOwned, isActive } from "../support/threads";
import { conclude, Packed, packing, resuming, spread } from "../support/variadic";
import { createWeakMap } from "../support/weak-map";
import { skip } from "./audience";
import { CONNECTION, subscribe } from "./connection";
import { countConnections, getConnections } from "./list";
import { levels, Runner } from "./runner";
import { Connection, Listeners } from "./shapes";

// The library's own subscriptions: unlike a listener, each has an owner to tell when it ends.

/** From this depth on the C stack cannot spare a `pcall` for each waiter, if fires are to nest 64 deep. */
const UNPROTECTED_DEPTH = 16;
/** How many threads must wait on one thing before it is searched for those that were cancelled. */
export const CROWD = 32;
const MAX_SWEEP_SECONDS = 1;

const yieldValues = coroutine.yield as () => unknown;

export type Ending = "cleared" | "timeout";

interface Waiter extends Connection {
	Callback: Callback;
	/** A replay, which comes before it has yielded. */
	_missed?: Packed;
}

/** A connection for `subscribe`. `onEnd` is told when it ends by any hand but `stopWatching`. */
export function createWatch(signal: Listeners, listener: Callback, onEnd: (watch: Connection) => void): Connection {
	const fields = { Connected: true, Callback: listener, Signal: signal, _slot: 0, _plain: false, _onEnd: onEnd };
	return setmetatable(fields, CONNECTION as never) as unknown as Connection;
}

export function stopWatching(watch: Connection): void {
	watch._onEnd = false;
	watch.Disconnect();
}

function isDeep(): boolean {
	const runner = levels[UNPROTECTED_DEPTH] as Runner | undefined;
	return runner !== undefined && runner.walk !== false && isActive(runner.thread);
}

/** Resumes a thread, unless it was cancelled or the scheduler already holds it. */
export function wake(thread: thread, isFire: boolean): void {
	if (coroutine.status(thread) !== "suspended") return;
	if (isFire && isDeep()) task.spawn(thread);
	else pcall(() => task.spawn(thread));
}

const sweepsDue = createWeakMap<object, { seconds: number; timer: thread }>();

/**
 * Nothing tells of a cancelled thread, so a crowd is searched in the next frame and then ever less often.
 * `sweep` returns how many still wait. The owner is held weakly.
 */
export function sweepWhileCrowded<Owner extends object>(
	owner: Owner,
	sweep: (owner: Owner) => number,
	seconds = 0,
): void {
	const due = sweepsDue.get(owner);
	if (due?.seconds === 0) return;
	if (due) task.cancel(due.timer);
	const weak = setmetatable([owner], { __mode: "v" });
	const timer = delayOwned(seconds, () => {
		const alive = weak[0] as Owner | undefined;
		if (alive === undefined) return;
		sweepsDue.delete(alive);
		if (sweep(alive) >= CROWD) sweepWhileCrowded(alive, sweep, math.clamp(seconds * 2, 0.01, MAX_SWEEP_SECONDS));
	});
	sweepsDue.set(owner, { seconds, timer });
}

function sweepWaiters(signal: Listeners): number {
	const waiters = getConnections(signal).filter((waiter) => typeIs(waiter._thread, "thread"));
	const cancelled = waiters.filter((waiter) => coroutine.status(waiter._thread as thread) === "dead");
	if (cancelled.size() < CROWD) return waiters.size();
	for (const waiter of cancelled) waiter.Disconnect();
	return waiters.size() - cancelled.size();
}

/**
 * Calls `onOutcome` once, with the next fire's arguments or with why there was none, and returns a function
 * that calls that off. A replay answers before this returns.
 */
export function watchOnce(
	signal: Listeners,
	timeout: number | undefined,
	onOutcome: (outcome: Packed | Ending) => void,
	waiting?: thread,
): () => void {
	let timer: thread | undefined;
	const stop = (): void => {
		stopWatching(watch);
		if (timer) task.cancel(timer);
		timer = undefined;
	};
	const finish = (outcome: Packed | Ending): void => {
		stop();
		onOutcome(outcome);
	};
	const watch = createWatch(signal, packing(finish), () => finish("cleared"));
	if (waiting) watch._thread = waiting;
	subscribe(watch, watch.Callback, 0);
	if (timeout !== undefined && watch._onEnd) {
		timer = delayOwned(timeout, () => {
			timer = undefined;
			finish("timeout");
		});
	}
	return stop;
}

/** `WaitFor`: yields until the next fire and returns its arguments, or nothing after any other ending. */
export function waitWithin(signal: Listeners, seconds: number): Packed | undefined {
	const thread = coroutine.running();
	let result: Packed | Ending | undefined;
	const answer = (outcome: Packed | Ending): void => {
		result = outcome;
		wake(thread, typeIs(outcome, "table"));
	};
	const stop = watchOnce(signal, seconds, answer, thread);
	if (result === undefined) {
		if (countConnections(signal) >= CROWD) sweepWhileCrowded(signal, sweepWaiters);
		coroutine.yield();
		stop();
	}
	return typeIs(result, "table") ? result : undefined;
}

function closeThread({ _thread: thread }: Waiter): void {
	if (thread && coroutine.status(thread) === "suspended") task.cancel(thread);
}

/** The one kind of connection, for `Wait`: with these defaults a waiter fits the smallest table. */
const WAITER = setmetatable({ ...CONNECTION, _plain: false, _onEnd: closeThread }, { __index: CONNECTION as never });
WAITER.__index = WAITER;

/** Takes a waiter off its signal. Returns its thread, if that is suspended, and whether to do without a `pcall`. */
function claim(waiter: Waiter): LuaTuple<[thread?, boolean?]> {
	const { _thread: thread, Signal: signal } = waiter;
	waiter._thread = false;
	if (signal._list === waiter && !signal._notesJoins) {
		signal._lone = false;
		signal._list = false;
		waiter.Connected = false;
	} else {
		waiter.Disconnect();
	}
	if (!thread || coroutine.status(thread) !== "suspended") return $tuple();
	return $tuple(thread, levels[0].connection === waiter || isDeep());
}

/** `Wait`. Unlike `waitWithin` it stores no arguments, and a clearing closes the thread. */
export function waitForFire(signal: Listeners): LuaTuple<unknown[]> {
	const fields = { Connected: true, Callback: skip, Signal: signal, _thread: coroutine.running() };
	const waiter = setmetatable(fields, WAITER as never) as unknown as Waiter;
	const call = resuming(claim, waiter);
	waiter.Callback = call;
	if (signal._list === false && !signal._notesJoins) {
		signal._lone = call;
		signal._list = waiter;
	} else {
		subscribe(waiter, call, 0);
		if (waiter._missed) return spread(waiter._missed);
		if (countConnections(signal) >= CROWD) sweepWhileCrowded(signal, sweepWaiters);
	}
	return conclude(stopWatching, waiter, yieldValues());
}
