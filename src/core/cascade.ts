import { reportError } from "./report";
import { getRunningLink } from "./runner";

const MAX_CHAINED_FIRES = 100_000;

/**
 * The queued fires that stem from one first fire. A listener that queues its own signal again never
 * nests, so it is a count and not a depth that ends such a runaway.
 */
export interface Cascade {
	readonly tally: { fires: number };
	readonly generation: number;
}

export function startCascade(): Cascade {
	return { tally: { fires: 0 }, generation: 0 };
}

/**
 * The place of a fire queued during `parent`'s delivery, or nothing when it must be dropped. What the
 * first fire's own listeners queue is not counted: a burst is no loop.
 */
export function extendCascade(method: string, parent: Cascade): Cascade | undefined {
	const { tally, generation } = parent;
	if (generation > 0) tally.fires += 1;
	if (generation === 0 || tally.fires <= MAX_CHAINED_FIRES) return { tally, generation: generation + 1 };

	if (tally.fires === MAX_CHAINED_FIRES + 1) {
		const message =
			`${method}: runaway recursion. Queued fires led to ${MAX_CHAINED_FIRES} more, so the rest were ` +
			"dropped. Look for a listener that fires its own signal, directly or through others.";
		reportError(getRunningLink(), message, debug.traceback());
	}
	return undefined;
}
