import { Ending, getRunningConnection } from "../core/operations";
import { checkSeconds } from "../support/checks";
import { spawnOwned } from "../support/threads";
import type { Source } from "../support/types";
import type { Packed } from "../support/variadic";
import { toUpstream } from "../views/event-source";
import { promiseNext } from "./promise-next";

/** A Promise has one value: nothing, the only argument, or an array of several. */
export type Payload<Args extends unknown[]> =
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
export function toPromise<Args extends unknown[]>(source: Source<Args>, timeout?: number): Promise<Payload<Args>> {
	const upstream = toUpstream("toPromise", source);
	if (timeout !== undefined) checkSeconds("toPromise", timeout);
	return promiseNext(upstream, timeout, (outcome, resolve, reject) => {
		const settle = (): void =>
			typeIs(outcome, "string") ? reject(describeEnding(outcome, timeout)) : resolve(toPayload(outcome) as never);
		// Continuations descend from the thread that settles, which must not be that of a script that emits.
		if (getRunningConnection()) settle();
		else spawnOwned(settle);
	});
}
