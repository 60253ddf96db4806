//!native
//!optimize 2
import { makeConnection, subscribe } from "../core/connection";
import { areFiresNested, runners } from "../core/runner";
import { joinWatchers, noop, SignalState } from "../core/state";
import { pack, StoredArguments, unpackAll } from "../support/arguments";
import { delayOnLibraryThread } from "../support/threads";
import { closeThread } from "./cancelled-threads";
import { forgetWaiter, Waiter, watchWaiter } from "./cancelled-waiters";
import { defineInternalConnection, INTERNAL_CONNECTION } from "../core/internal-connection";

// `Wait` and `WaitFor`. A waiting thread has a connection of its own, so it takes its turn like any listener.
//
// `task.spawn` throws if other code has already handed the thread to `task.defer` or `task.delay`. The scheduler then
// wakes the thread by itself, so that error is ignored: by a `pcall`, or by the runner where a `pcall` costs too much.

/** From this depth of nested fires on, the C stack cannot spare a `pcall` for each waiter if fires are to nest 64 deep. */
const DEPTH_WITHOUT_PCALL = 16;

/** Typed as one value, so that roblox-ts passes on all that it returns and does not put it in a table. */
const yieldValues = coroutine.yield as () => unknown;

/** The next fire's arguments, or why there was no fire. */
export type Outcome = StoredArguments | "cleared" | "timeout";

interface ReplayedWaiter extends Waiter {
	/** The arguments of a replay, which arrives before the thread has yielded. */
	_replayed?: StoredArguments;
}

function closeWaitingThread(waiter: Waiter): void {
	const thread = waiter._thread;
	forgetWaiter(waiter);
	if (thread && coroutine.status(thread) === "suspended") closeThread(thread);
}

const WAITER = defineInternalConnection({ _reportsErrors: false, _onEnd: closeWaitingThread });

/** Resumes a waiting thread, unless it was cancelled or the scheduler already holds it. */
export function wake(thread: thread, isByFire: boolean): void {
	if (coroutine.status(thread) !== "suspended") return;
	if (isByFire && areFiresNested(DEPTH_WITHOUT_PCALL)) task.spawn(thread);
	else pcall(task.spawn as Callback, thread);
}

/**
 * Calls `onOutcome` once, at the next fire, clearing or timeout. A replay calls it before this returns. Returns a
 * function that cancels the wait. `thread` is the thread that waits for the outcome, if there is one.
 */
export function onNextFire(
	signal: SignalState,
	timeout: number | undefined,
	onOutcome: (outcome: Outcome) => void,
	thread?: thread,
): () => void {
	let timer: thread | undefined;
	let isOver = false;
	const cancel = (): void => {
		isOver = true;
		connection.Disconnect();
		forgetWaiter(connection);
		if (timer) task.cancel(timer);
		timer = undefined;
	};
	const finish = (outcome: Outcome): void => {
		if (isOver) return;
		cancel();
		onOutcome(outcome);
	};
	const listener = (...args: unknown[]): void => finish(pack(...args));
	const onEnd = (): void => finish("cleared");
	const fields = { Connected: true, Callback: listener, Signal: signal, _slot: 0, _onEnd: onEnd, _thread: thread };
	const connection: Waiter = makeConnection(fields, thread ? WAITER : INTERNAL_CONNECTION);
	subscribe(connection, listener, 0);
	if (thread && !isOver) watchWaiter(connection);
	if (timeout !== undefined && !isOver) {
		timer = delayOnLibraryThread(timeout, () => {
			timer = undefined;
			finish("timeout");
		});
	}
	return cancel;
}

/** `WaitFor`. Yields until the next fire and returns its arguments, or nothing after any other ending. */
export function waitWithTimeout(signal: SignalState, seconds: number): StoredArguments | undefined {
	const thread = coroutine.running();
	let result: Outcome | undefined;
	const onOutcome = (outcome: Outcome): void => {
		result = outcome;
		wake(thread, typeIs(outcome, "table"));
	};
	const cancel = onNextFire(signal, seconds, onOutcome, thread);
	if (result === undefined) {
		coroutine.yield();
		// If it was other code that resumed the thread, the wait is still on.
		cancel();
	}
	return typeIs(result, "table") ? result : undefined;
}

/** Returns what a waiting thread was resumed with. If it was other code that resumed it, the waiter leaves the signal. */
function finishWait(waiter: Waiter, ...args: unknown[]): unknown {
	if (waiter._thread) {
		waiter._thread = false;
		waiter.Disconnect();
	}
	return select(1, ...args);
}

/** `Wait`. It differs from `WaitFor` in that it stores no arguments, and clearing the signal closes the thread. */
export function waitForFire(signal: SignalState): unknown {
	const fields = { Connected: true, Callback: noop as Callback, Signal: signal, _thread: coroutine.running() };
	const waiter: ReplayedWaiter = makeConnection(fields, WAITER);
	const listener = (...args: unknown[]): void => {
		const thread = waiter._thread;
		waiter._thread = false;
		// The first branch is `Disconnect` for the only listener, written out because the call is measurably slower.
		if (signal._listeners === waiter && !signal._tracksJoins) {
			signal._singleHandler = false;
			signal._listeners = false;
			waiter.Connected = false;
		} else {
			waiter.Disconnect();
		}
		// Under the outermost `Fire` the runner catches the error, which saves the time of a `pcall`.
		if (!thread || coroutine.status(thread) !== "suspended") waiter._replayed = pack(...args);
		else if (runners[0].connection === waiter || areFiresNested(DEPTH_WITHOUT_PCALL)) task.spawn(thread, ...args);
		else pcall(task.spawn as Callback, thread, ...args);
	};
	fields.Callback = listener;
	// The first branch is `subscribe` for an empty signal, written out for the same reason.
	if (signal._listeners === false && !signal._tracksJoins && joinWatchers.count === 0) {
		signal._singleHandler = listener;
		signal._listeners = waiter;
	} else {
		subscribe(waiter, listener, 0);
		if (waiter._replayed) return unpackAll(waiter._replayed);
		watchWaiter(waiter);
	}
	return finishWait(waiter, yieldValues());
}
