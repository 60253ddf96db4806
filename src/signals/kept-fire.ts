//!native
//!optimize 2
import { limitRunningFires } from "../core/list";
import { sequence, SignalState } from "../core/state";
import { erase, StoredArguments } from "../support/arguments";
import { createWeakMap } from "../support/weak-map";

// The records of the fires that can be replayed. Only this file changes whether a record is in use.
//
// A kept fire can reach a view several times: once as a fire, and as a replay for each new listener, in either order.
// The view's step must still run only once for it. So the record of a `ReplaySignal`'s fire holds each view's result,
// and to the views further down, that result is a kept fire in its turn:
//
//     replay.Fire(5)      filter(replay, f)      map(that, g)
//     (5)  ------------>  (5) or dropped  ---->  (g(5))
//
// The next fire empties that tree and uses it again, so that it allocates nothing. Whoever needs a record to stay as
// it is borrows it, and a borrowed record is left to its borrower and replaced. So a record that is never given back,
// after an error for example, costs one new table and nothing more. `throttle` and `debounce` never give back one that
// they have replayed.

/** The arguments of a `ReplaySignal`'s fire, or what a view made of them. */
export interface KeptFire extends StoredArguments {
	/**
	 * The latest sequence number when the `ReplaySignal` fired. It is 0, and so before every join, for a fire from
	 * before the signal had a view. A view's result does not use it.
	 */
	upTo: number;
	/** What the view's step did with the fire. It is unknown until the step has returned. */
	outcome: "unknown" | "passed" | "dropped";
	borrowerCount: number;
	/** It changes when the record stops standing for its fire. */
	version: number;
	/** The results of the views on this fire, by each view's key. The map is weak, so a view drops its results with its key. */
	results: Map<object, KeptFire> | false;
}

/** A `ReplaySignal` from the inside. */
interface Keeper extends SignalState {
	_keptFire: KeptFire | false;
}

export function createKeptFire(): KeptFire {
	return {
		[1]: undefined,
		[2]: undefined,
		[3]: undefined,
		n: 0,
		upTo: 0,
		outcome: "unknown",
		borrowerCount: 0,
		version: 0,
		results: false,
	};
}

export function giveBack(record: KeptFire): void {
	record.borrowerCount -= 1;
}

/** Lets go of every value that views made of a fire, so that the records can stand for another one. */
function emptyResults(results: Map<object, KeptFire>): void {
	for (const [key, result] of results) {
		if (result.borrowerCount > 0) {
			results.delete(key);
		} else if (result.outcome !== "unknown") {
			result.outcome = "unknown";
			result.version += 1;
			erase(result);
			if (result.results) emptyResults(result.results);
		}
	}
}

/** Makes a signal keep no fire. */
export function dropKeptFire(signal: Keeper): void {
	// A fire that is still running goes on over a snapshot, which tells the views that it is the old kept fire.
	if (signal._keptFire && signal._keptFire.borrowerCount > 0) limitRunningFires(signal, sequence.latest);
	signal._keptFire = false;
}

/** Lends the record for a signal's next fire, and makes it the kept one. It is that of the last fire if that is free. */
export function borrowForNextFire(signal: Keeper): KeptFire {
	let record = signal._keptFire;
	if (!record || record.borrowerCount > 0) {
		dropKeptFire(signal);
		record = createKeptFire();
		signal._keptFire = record;
	}
	if (record.results) emptyResults(record.results);
	record.version += 1;
	record.upTo = sequence.latest;
	record.borrowerCount = 1;
	return record;
}

/** A view's result for a kept fire, if its step has run. Read it at once, since it is not borrowed. */
export function findResult(kept: KeptFire, viewKey: object): KeptFire | undefined {
	const result = kept.results ? kept.results.get(viewKey) : undefined;
	return result?.outcome === "unknown" ? undefined : result;
}

/** Lends a view's result for a kept fire. If its outcome is unknown, the borrower runs the step and records that. */
export function borrowResult(kept: KeptFire, viewKey: object): KeptFire {
	if (!kept.results) kept.results = createWeakMap();
	let result = kept.results.get(viewKey);
	// A result that is borrowed but unknown belongs to a step that has yielded or thrown, so it cannot be waited for.
	if (!result || (result.borrowerCount > 0 && result.outcome === "unknown")) {
		result = createKeptFire();
		kept.results.set(viewKey, result);
	}
	result.borrowerCount += 1;
	return result;
}

/** Lends a record again to somebody who noted its `version` earlier. Returns false if it stands for another fire now. */
export function borrowAgain(record: KeptFire | false, version: number): KeptFire | false {
	if (!record || record.version !== version) return false;
	record.borrowerCount += 1;
	return record;
}
