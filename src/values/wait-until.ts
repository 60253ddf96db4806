import { subscribe } from "../core/connection";
import { forgetWaiter, Waiter, watchWaiter } from "../scheduling/cancelled-waiters";
import { addEndHook } from "../core/internal-connection";
import { checkYieldable } from "../support/checks";
import { delayOnLibraryThread } from "../support/threads";
import { announcer, bringUpToDate, enter, leave } from "./announcer";
import { createObserver, noteHeard, noteMissed, Observer } from "./observing";
import { getFailure, Tick, ValueState } from "./state";
import { Sleeper, wakeLater } from "./waking";

/** While a derived value's function throws, the wait goes on, as its listeners do. */
function accepts(state: ValueState, test: (value: unknown) => boolean): boolean {
	bringUpToDate(state, Tick.Always);
	return !getFailure(state) && test(state._value);
}

/** The waiter is an observer without a first call. It only asks for its thread to be woken, and the test runs there. */
export function waitUntil(
	state: ValueState & { Get(): unknown },
	test: (value: unknown) => boolean,
	seconds: number,
): boolean {
	if (test(state.Get())) return true;
	if (state._isDestroyed()) return false;
	checkYieldable("WaitUntil");

	const sleeper: Sleeper = { thread: coroutine.running(), list: false };
	let timer: thread | undefined;
	let isOver = false;
	const askToWake = (): void => {
		if (isOver) return;
		if (coroutine.status(sleeper.thread) === "dead") return stop();
		const [start, depth] = enter();
		wakeLater(sleeper);
		announcer.hasMoreToDo = true;
		leave(start, depth, Tick.Start);
	};
	const stop = (): void => {
		isOver = true;
		sleeper.list = false;
		waiter.Disconnect();
		forgetWaiter(waiter);
		if (timer) task.cancel(timer);
		timer = undefined;
	};
	const waiter: Observer & Waiter = createObserver(state, askToWake);
	waiter._thread = sleeper.thread;
	addEndHook(waiter, askToWake);
	subscribe(waiter, askToWake, 0);
	noteHeard(waiter, false);
	watchWaiter(waiter);
	timer = delayOnLibraryThread(seconds, () => {
		timer = undefined;
		waiter.Disconnect();
	});

	while (true) {
		coroutine.yield();
		// The wait ends with its connection, and also if it was other code that resumed the thread.
		const isLast = !waiter.Connected || !sleeper.list;
		sleeper.list = false;
		const [ok, result] = pcall(accepts, state, test);
		if (ok && !result && !isLast && waiter.Connected) {
			if (getFailure(state)) noteMissed(waiter);
			else noteHeard(waiter, false);
			continue;
		}
		stop();
		return ok ? !!result : error(result, 0);
	}
}
