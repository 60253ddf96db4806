import { overwrite, recycleStore, StoredArguments, takeStore, unpackAll } from "../support/arguments";
import { throwAtCaller } from "../support/callers";
import { checkFunction } from "../support/checks";
import { announcer, enter, leave, pullWaiting } from "./announcer";
import { clock } from "./state";
import { runOnWorker, workers } from "./worker";

const YIELDED = "batch: the function yielded, and was stopped there. Wait before the batch or after it.";

/** The function comes in the store, and its results take its place. */
function callStored(stored: StoredArguments): void {
	overwrite(stored, (stored[1] as Callback)());
}

function recycleAndReturn(stored: StoredArguments, ...args: unknown[]): unknown {
	recycleStore(stored);
	return select(1, ...args);
}

/**
 * Runs `change` now, returns its result, and announces its changes together at the end. Inside it `Get` is current, for
 * computed values too. A change that is undone is not announced. Batches nest.
 *
 * If `change` throws or yields, it stops there. Its changes so far are announced, and you get an error.
 *
 * @example
 * batch(() => {
 * 	coins.Set(coins.Get() - price);
 * 	swords.Set(swords.Get() + 1);
 * });
 */
export function batch<Result>(change: () => Result): Result {
	checkFunction("batch", "argument", change);
	// A derived value's function holds changes back already, and on another thread its reads would not be followed.
	if (workers.current.reader && workers.current.thread === coroutine.running()) return change();
	const stored = takeStore();
	overwrite(stored, change);
	const [start, depth] = enter();
	pullWaiting(start);
	const outerStart = announcer.batchStart;
	announcer.batchStart = math.min(outerStart, clock.now + 1);
	const failure = runOnWorker(callStored, stored, false, YIELDED);
	announcer.batchStart = outerStart;
	leave(start, depth, clock.now);
	if (failure && failure.thrown === YIELDED) throwAtCaller(YIELDED);
	if (failure) error(failure.thrown, 0);
	return recycleAndReturn(stored, unpackAll(stored)) as Result;
}
