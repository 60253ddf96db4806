import { reportError } from "../core/report";
import { clock, ValueState } from "./state";

// Ends listeners that change values without end. Only a change that had to be held back is counted, since every loop
// comes back to a listener that is still running, or else nests too deep. So a counter may be set any number of times.

const MAX_CHANGES = 10_000;
/** The limit for all the values together that listeners have made meanwhile. */
const MAX_CHANGES_OF_NEW_VALUES = 100_000;

const RUNAWAY =
	"Set: runaway recursion. Listeners kept changing a value, so its further changes were dropped. " +
	"Look for a listener that sets its own value, directly or through others.";

/** It lasts from the first change that is counted to the end of the outermost call. `since` is `false` outside that. */
export const runaway: { since: number | false; isFound: boolean } = { since: false, isFound: false };
const counts = new Map<ValueState | "new values", number>();

function toKey(state: ValueState): ValueState | "new values" {
	return (state._madeAt ?? 0) > (runaway.since as number) ? "new values" : state;
}

export function countChange(state: ValueState): void {
	if (runaway.since === false) runaway.since = clock.now;
	const key = toKey(state);
	counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** Whether a value must not change again, so that its listeners end on what `Get` gives. The first refusal is reported. */
export function isRunaway(state: ValueState): boolean {
	if (runaway.since === false) return false;
	const key = toKey(state);
	if ((counts.get(key) ?? 0) < (key === state ? MAX_CHANGES : MAX_CHANGES_OF_NEW_VALUES)) return false;
	if (!runaway.isFound) {
		runaway.isFound = true;
		reportError(false, RUNAWAY, debug.traceback());
	}
	return true;
}

export function forgetCounts(): void {
	runaway.since = false;
	runaway.isFound = false;
	counts.clear();
}
