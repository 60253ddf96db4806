import { Ending, Listeners, watchOnce } from "../core/operations";
import type { Packed } from "../support/variadic";

type Settle<T> = (outcome: Packed | Ending, resolve: (value: T) => void, reject: (reason: unknown) => void) => void;

/** A Promise that `settle` decides from the next fire, or from why there was none. Cancelling it disconnects. */
export function promiseNext<T>(signal: Listeners, timeout: number | undefined, settle: Settle<T>): Promise<T> {
	let onOutcome: (outcome: Packed | Ending) => void;
	const promise = new Promise<T>((resolve, reject, onCancel) => {
		onOutcome = (outcome) => settle(outcome, resolve, reject);
		onCancel(() => stop());
	});
	// Not in the executor, so that a source which refuses throws at the caller, and the caller is on the stack.
	const stop = watchOnce(signal, timeout, onOutcome!);
	return promise;
}
