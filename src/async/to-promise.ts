import { getRunningConnection } from "../core/runner";
import type { StoredArguments } from "../support/arguments";
import { checkSeconds } from "../support/checks";
import { spawnOnLibraryThread } from "../support/threads";
import type { Source } from "../types";
import { toUpstream } from "../views/upstream";
import { promiseNext } from "./promise-next";

/** A Promise has one value: nothing, the only argument, or an array of several. */
export type Payload<Args extends unknown[]> =
	| ([] extends Args ? void : never)
	| ([Args[0]] extends Args ? Args[0] : never)
	| (Args extends [unknown?] ? never : Args);

function toPayload(stored: StoredArguments): unknown {
	if (stored.n <= 1) return stored[1];
	// With the count left in the table, `for...of` would meet it among the values.
	delete (stored as Partial<StoredArguments>).n;
	return stored;
}

function createError(ending: "cleared" | "timeout", timeout: number | undefined): Promise.Error {
	const timedOut = { kind: Promise.Error.Kind.TimedOut, error: `toPromise: no fire within ${timeout} seconds.` };
	const cleared = {
		kind: Promise.Error.Kind.AlreadyCancelled,
		error: "toPromise: the signal was cleared before it fired.",
	};
	return new Promise.Error(ending === "timeout" ? timedOut : cleared);
}

/**
 * A Promise of the next fire: of its argument, or of an array when there are several. It rejects with a
 * `Promise.Error` of kind `TimedOut`, or `AlreadyCancelled` after `DisconnectAll` or `Destroy`.
 * Cancelling it disconnects.
 *
 * @example
 * toPromise(loaded, 10).then(start, warn);
 */
export function toPromise<Args extends unknown[]>(source: Source<Args>, timeout?: number): Promise<Payload<Args>> {
	const upstream = toUpstream("toPromise", source);
	if (timeout !== undefined) checkSeconds("toPromise", timeout);
	return promiseNext(upstream, timeout, (outcome, resolve, reject) => {
		const settle = (): void =>
			typeIs(outcome, "string") ? reject(createError(outcome, timeout)) : resolve(toPayload(outcome) as never);
		// A Promise's callbacks belong to the script of the thread that settles it. Under `emit` that is the firing
		// script, which may be destroyed, so there the Promise is settled on a library thread.
		if (getRunningConnection()) settle();
		else spawnOnLibraryThread(settle);
	});
}
