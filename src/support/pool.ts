//!native
//!optimize 2
import { delayOnLibraryThread } from "./threads";

// Keeps things for reuse, and follows the load. Say a frame needs 2,000 items. The pool keeps 256 and turns 1,744 away.
// If the next frame has to make those again, the limit rises by that many. So a burst in every frame finds enough, while
// a single burst leaves nothing behind. A timer drops what goes unused, and lowers the limit again.

const LOWEST_LIMIT = 256;
/** Longer than a slow frame, so that an item which is needed in every frame is used between any two trims. */
const SECONDS_BETWEEN_TRIMS = 0.1;

export interface Pooled {
	/** Whether it has been used since the last trim. */
	wasUsed: boolean;
}

export interface Pool<Item extends Pooled> {
	/** Take items from the end. If there is none, call `noteShortage` and make one. */
	idle: Item[];
	limit: number;
	turnedAwayCount: number;
	isTrimPlanned: boolean;
}

export function createPool<Item extends Pooled>(): Pool<Item> {
	return { idle: [], limit: LOWEST_LIMIT, turnedAwayCount: 0, isTrimPlanned: false };
}

export function noteShortage(pool: Pool<Pooled>): void {
	if (pool.turnedAwayCount === 0) return;
	pool.turnedAwayCount -= 1;
	pool.limit += 1;
}

/** Offers an item for reuse, and returns whether the pool had room for it. */
export function recycle<Item extends Pooled>(pool: Pool<Item>, item: Item): boolean {
	const idle = pool.idle;
	const count = idle.size();
	if (count < pool.limit) {
		item.wasUsed = true;
		idle[count] = item;
		return true;
	}
	pool.turnedAwayCount += 1;
	if (!pool.isTrimPlanned) planTrim(pool);
	return false;
}

function planTrim(pool: Pool<Pooled>): void {
	delayOnLibraryThread(SECONDS_BETWEEN_TRIMS, () => {
		// Items are taken from the end, so the unused ones are at the start.
		const idle = pool.idle;
		let dropCount = 0;
		while (dropCount < pool.limit - LOWEST_LIMIT && idle[dropCount]?.wasUsed === false) dropCount += 1;
		if (dropCount > 0) pool.idle = idle.filter((_, index) => index >= dropCount);
		for (const item of pool.idle) item.wasUsed = false;
		pool.limit -= dropCount;
		pool.turnedAwayCount = 0;
		pool.isTrimPlanned = false;
		if (pool.limit > LOWEST_LIMIT) planTrim(pool);
	});
	pool.isTrimPlanned = true;
}
