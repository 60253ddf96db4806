import { checkSeconds } from "../core/checks";
import { listBehind } from "../core/listenable";
import type { View } from "../core/types";
import type { Packed } from "../core/variadic";
import { watchOnce } from "../core/waiting";
import type { Ending } from "../core/watcher";

/** A Promise has one value: nothing, the only argument, or an array of several. */
type Payload<Args extends unknown[]> =
	| ([] extends Args ? void : never)
	| ([Args[0]] extends Args ? Args[0] : never)
	| (Args extends [unknown?] ? never : Args);

function toPayload(args: Packed): unknown {
	if (args.n <= 1) return args[0];
	// Otherwise `for...of` would meet the count among the values.
	delete (args as { n?: number }).n;
	return args;
}

function describeEnding(ending: Ending, timeout: number | undefined): Promise.Error {
	const options =
		ending === "timeout"
			? { kind: Promise.Error.Kind.TimedOut, error: `toPromise: no fire within ${timeout} seconds.` }
			: {
					kind: Promise.Error.Kind.AlreadyCancelled,
					error: "toPromise: the signal was cleared before it fired.",
				};
	return new Promise.Error(options);
}

/**
 * A Promise of the next fire: of its argument, or of an array when there are several. It rejects with a
 * `Promise.Error` of kind `TimedOut`, or `AlreadyCancelled` when the signal is cleared. Cancelling it disconnects.
 *
 * @example
 * toPromise(loaded, 10).then(start, warn);
 */
export function toPromise<Args extends unknown[]>(view: View<Args>, timeout?: number): Promise<Payload<Args>> {
	const list = listBehind("toPromise", view);
	if (timeout !== undefined) checkSeconds("toPromise", timeout);
	return new Promise((resolve, reject, onCancel) => {
		const watcher = watchOnce(
			list,
			(args) => resolve(toPayload(args) as never),
			(ending) => reject(describeEnding(ending, timeout)),
		);
		onCancel(() => watcher.stop());
		watcher.start(timeout);
	});
}
