import type { SignalState } from "../core/state";
import { onNextFire, Outcome } from "../scheduling/waiting";

type Settle<T> = (outcome: Outcome, resolve: (value: T) => void, reject: (reason: unknown) => void) => void;

/** A Promise that `settle` decides from the next fire, or from why there was none. Cancelling it disconnects. */
export function promiseNext<T>(signal: SignalState, timeout: number | undefined, settle: Settle<T>): Promise<T> {
	let onOutcome: (outcome: Outcome) => void;
	const promise = new Promise<T>((resolve, reject, onCancel) => {
		onOutcome = (outcome) => settle(outcome, resolve, reject);
		onCancel(() => cancel());
	});
	// Connecting happens outside the executor, so that a source's error reaches the caller and the monitor sees its line.
	const cancel = onNextFire(signal, timeout, onOutcome!);
	return promise;
}
