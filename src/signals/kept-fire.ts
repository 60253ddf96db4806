//!native
//!optimize 2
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
// after an error for example, costs one new table and nothing more.

/** The arguments of a `ReplaySignal`'s fire, or what a view made of them. */
export interface KeptFire extends StoredArguments {
	/** The latest sequence number when the `ReplaySignal` fired. A view's result leaves it at 0. */
	upTo: number;
	/** What the view's step did with the fire. It is unknown until the step has returned. */
	outcome: "unknown" | "passed" | "dropped";
	borrowerCount: number;
	/** It changes when the record is emptied. */
	version: number;
	/** The results of the views on this fire, by each view's key. The map is weak, so a view drops its results with its key. */
	results: Map<object, KeptFire> | false;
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

export function isBorrowed(record: KeptFire): boolean {
	return record.borrowerCount > 0;
}

export function giveBack(record: KeptFire): void {
	record.borrowerCount -= 1;
}

/** Makes a record stand for no fire, and lets go of every value that views made of it. */
function emptyResults(record: KeptFire): void {
	record.version += 1;
	if (!record.results) return;
	for (const [key, result] of record.results) {
		if (result.borrowerCount > 0) {
			record.results.delete(key);
		} else if (result.outcome !== "unknown") {
			result.outcome = "unknown";
			erase(result);
			emptyResults(result);
		}
	}
}

/** Lends the record for a `ReplaySignal`'s next fire: that of its last fire if it is free, and otherwise a new one. */
export function borrowForNextFire(last: KeptFire | false, upTo: number): KeptFire {
	const record = last && last.borrowerCount === 0 ? last : createKeptFire();
	emptyResults(record);
	record.upTo = upTo;
	record.borrowerCount = 1;
	return record;
}

/** Lends a view's result for a kept fire. If its outcome is unknown, the borrower runs the step and records that. */
export function borrowResult(kept: KeptFire, viewKey: object): KeptFire {
	const results = (kept.results ||= createWeakMap());
	let result = results.get(viewKey);
	// A result that is borrowed but unknown belongs to a step that has yielded or thrown, so it cannot be waited for.
	if (!result || (result.borrowerCount > 0 && result.outcome === "unknown")) {
		result = createKeptFire();
		results.set(viewKey, result);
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
