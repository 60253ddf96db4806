//!native
//!optimize 2
import { hasStackRoom } from "../support/threads";
import { reportRunaway } from "./report";
import type { ConnectionState, DispatchTarget } from "./state";

// Ends a runaway: fires that nest inside each other without end.
//
// A depth limit alone is not enough, because two listeners that each fire again would make 2^100 calls within it.
// So once the limit is hit, the signals in the recursion drop all their fires until the stack has unwound to where
// the recursion began. Then one error is reported.

const MAX_DEPTH = 100;
/** From this depth on, a fire first makes sure that the C stack has this many levels left. */
export const STACK_MARGIN = 8;
/** How many fires of other signals are still let through while a runaway unwinds. */
const MAX_BYSTANDER_FIRES = 1000;
/** If one outermost fire overflows more often than this, all of that fire is treated as the recursion. */
const MAX_OVERFLOWS = 10;

const DROPPED = `Fires nested too deep (the limit is ${MAX_DEPTH}, or Luau's stack), so further nested fires`;

interface Runaway {
	/** The listener that was running when the limit was first hit, and the stack there. */
	readonly culprit: ConnectionState | false;
	readonly traceback: string;
	/** The depth at which the recursion began. It is infinite once the stack has unwound that far. */
	startDepth: number;
	bystanderFiresLeft: number;
	overflowCount: number;
}

/** What this file needs to know about a running fire. `fires[0]` is the outermost one. */
export interface RunningFire {
	/** The connection whose listener is running. */
	connection: ConnectionState | false;
	/** Only the outermost fire holds the runaway, so that the runaway ends with that fire, even if it is aborted. */
	runaway: Runaway | false;
}

/** The lowest depth whose key appears again at a greater depth. */
function findRepeat(
	fires: RunningFire[],
	depth: number,
	keyOf: (connection: ConnectionState) => defined,
): number | undefined {
	const deeperKeys = new Set<defined>();
	let lowest: number | undefined;
	for (const index of $range(depth - 1, 0, -1)) {
		const connection = fires[index].connection;
		if (!connection) continue;
		if (deeperKeys.has(keyOf(connection))) lowest = index;
		deeperKeys.add(keyOf(connection));
	}
	return lowest;
}

/** Records that a fire at this depth was dropped because it was nested too deep. */
export function recordOverflow(fires: RunningFire[], depth: number): void {
	if (depth === 0) return reportRunaway("Fire", DROPPED, false, debug.traceback());
	const runaway = (fires[0].runaway ||= {
		culprit: fires[depth - 1].connection,
		traceback: debug.traceback(),
		startDepth: math.huge,
		bystanderFiresLeft: MAX_BYSTANDER_FIRES,
		overflowCount: 0,
	});
	const isUnwinding = runaway.startDepth < depth;
	if (isUnwinding) return;
	runaway.overflowCount += 1;
	// A recursion usually repeats a signal. If it makes new signals as it goes, it repeats only a listener's line.
	const startDepth =
		findRepeat(fires, depth, (connection) => connection.Signal) ??
		findRepeat(fires, depth, (connection) => debug.info(connection.Callback, "sl").join(":"));
	runaway.startDepth = runaway.overflowCount > MAX_OVERFLOWS ? 0 : (startDepth ?? 0);
}

function mayFireWhileUnwinding(runaway: Runaway, fires: RunningFire[], depth: number, target: DispatchTarget): boolean {
	if (depth <= runaway.startDepth) {
		runaway.startDepth = math.huge;
		return true;
	}
	// A signal that is already firing further out is part of the recursion.
	for (const index of $range(0, depth - 1)) {
		const connection = fires[index].connection;
		if (connection && connection.Signal === target) return false;
	}
	// The other listeners of the signal that started the recursion are not to blame, so their fires are not counted.
	if (depth === runaway.startDepth + 1) return true;
	runaway.bystanderFiresLeft -= 1;
	return runaway.bystanderFiresLeft >= 0;
}

/** Whether a fire may run inside `depth` others. */
export function mayNest(fires: RunningFire[], depth: number, target: DispatchTarget): boolean {
	const runaway = fires[0].runaway;
	if (runaway && !mayFireWhileUnwinding(runaway, fires, depth, target)) return false;
	// We would not see the C stack overflow inside a listener's own `pcall` or `task.spawn`, so we stop short of that.
	if (depth < STACK_MARGIN || (depth < MAX_DEPTH && hasStackRoom(STACK_MARGIN))) return true;
	recordOverflow(fires, depth);
	return false;
}

/** Reports a runaway as the outermost fire ends, where the stack has room again. */
export function endRunaway(outermost: RunningFire, runaway: Runaway): void {
	// The error handler may fire the same signal, so the runaway stays in force while the handler runs.
	runaway.startDepth = 0;
	runaway.bystanderFiresLeft = MAX_BYSTANDER_FIRES;
	outermost.connection = runaway.culprit;
	reportRunaway("Fire", DROPPED, runaway.culprit, runaway.traceback);
	outermost.runaway = false;
}
