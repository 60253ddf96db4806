import { reportError } from "./report";
import { getRunningLink } from "./runner";

const MAX_CHAINED_FIRES = 100_000;

/**
 * The queued fires that stem from one first fire. A listener that queues its own signal again never
 * nests, so it is a count and not a depth that ends such a runaway.
 */
export interface Cascade {
	readonly tally: { fires: number };
	readonly isFirst: boolean;
}

export function startCascade(): Cascade {
	return { tally: { fires: 0 }, isFirst: true };
}

/**
 * The place of a fire queued during `parent`'s delivery, or nothing when it must be dropped. What the
 * first fire's own listeners queue is not counted: a burst is no loop.
 */
export function extendCascade(method: string, parent: Cascade): Cascade | undefined {
	const tally = parent.tally;
	if (parent.isFirst) return { tally, isFirst: false };
	tally.fires += 1;
	if (tally.fires <= MAX_CHAINED_FIRES) return parent;

	if (tally.fires === MAX_CHAINED_FIRES + 1) {
		const message =
			`${method}: runaway recursion. Queued fires led to ${MAX_CHAINED_FIRES} more, so the rest were ` +
			"dropped. Look for a listener that fires its own signal, directly or through others.";
		reportError(getRunningLink(), message, debug.traceback());
	}
	return undefined;
}
