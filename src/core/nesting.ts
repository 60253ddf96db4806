//!native
//!optimize 2
import type { Link } from "./link";
import { reportError } from "./report";
import type { Roster } from "./snapshot";

export const MAX_DEPTH = 100;
/** From this depth on, each fire first makes sure that Luau's C stack has room. */
const PROBE_DEPTH = 8;
const PROBE_LEVELS = 8;
/** The calls that a dispatch makes on its caller's thread go this deep. */
const DISPATCH_FRAMES = 5;
/** How many nested fires of other signals still go through while a runaway unwinds. */
const UNWINDING_FIRES = 1000;

const RUNAWAY_MESSAGE =
	`Fire: runaway recursion. Fires nested too deep (the limit is ${MAX_DEPTH}, or Luau's stack), so further ` +
	"nested fires were dropped. Look for a listener that fires its own signal, directly or through others.";

interface Runaway {
	readonly culprit: Link | undefined;
	readonly traceback: string;
	firesLeft: number;
}

/** `runaway` is set from the first dropped fire until the outermost one returns. */
export const nesting: { runaway: Runaway | false } = { runaway: false };

/** The fires in progress inside the outermost. */
const nestedRosters: Roster[] = [];

export function isNested(): boolean {
	return !nestedRosters.isEmpty();
}

// Each metamethod call takes one level of the C stack.
const probe: Record<number, boolean> = setmetatable({}, { __index: (_, levels) => descend(levels as number) });

function descend(levels: number): boolean {
	return levels === 0 || probe[levels - 1];
}

/** An overflow in the user's own `pcall` or `task.spawn` would go unseen here, so stop short of it. */
function hasCStackRoom(): boolean {
	return pcall(descend, PROBE_LEVELS)[0];
}

/** Overflows now, if a dispatch would do so half done and spoil the one around it. */
function claimFrames(frames: number): void {
	if (frames > 0) claimFrames(frames - 1);
}

export function declareRunaway(culprit: Link | undefined): void {
	nesting.runaway ||= { culprit, traceback: debug.traceback(), firesLeft: UNWINDING_FIRES };
}

/**
 * Whether a fire inside another may run; if so, `leaveNested` must follow. A depth limit alone
 * is not enough: two listeners that each fire again would make 2^100 calls within it.
 */
export function enterNested(roster: Roster, caller: Link | undefined): boolean {
	claimFrames(DISPATCH_FRAMES);
	const runaway = nesting.runaway;
	const depth = nestedRosters.size() + 1;
	if (runaway) {
		if (runaway.firesLeft === 0 || nestedRosters.includes(roster)) return false;
		runaway.firesLeft -= 1;
	}
	if (depth >= MAX_DEPTH || (depth >= PROBE_DEPTH && !hasCStackRoom())) {
		declareRunaway(caller);
		return false;
	}
	nestedRosters.push(roster);
	return true;
}

export function leaveNested(): void {
	nestedRosters.pop();
}

/** Reports from the outermost fire: the stack has room there, and a handler that fires is still held in check. */
export function endRunaway(runaway: Runaway): void {
	if (isNested()) return;
	runaway.firesLeft = UNWINDING_FIRES;
	reportError(runaway.culprit, RUNAWAY_MESSAGE, runaway.traceback);
	nesting.runaway = false;
}
