import { getConnections } from "../core/list";
import { sequence } from "../core/state";
import { endConnections } from "../scheduling/clearing";
import { afterNextTurn, announcer, enqueue, enter, isAnnouncing, leave } from "./announcer";
import { pull } from "./pulling";
import { isDerived, noteChange, Tick, ValueState } from "./state";

/** Ends the listeners that are there now, once they have heard the current change and one that is held back. */
export function endListeners(state: ValueState): void {
	const isStale = state._markedAt > state._checkedAt;
	if (state._heardVersion === false && !isStale && !isAnnouncing(state)) return state.Changed.Destroy();
	const connections = getConnections(state.Changed);
	const clearing = { sequence: sequence.latest, keepsQueuedCalls: true };
	afterNextTurn(state, () => endConnections(connections, clearing));
	enqueue(state);
}

function markDestroyed(state: ValueState, tick: number): void {
	state._lastDestroyedAt = tick;
	for (const { reader } of state._dependents || []) {
		// A held change can give the reader other inputs, so it is judged only after its turn.
		afterNextTurn(reader, () => {
			if (reader._lastDestroyedAt >= tick) return;
			pull(reader, Tick.Start);
			if (reader._isDestroyed()) markDestroyed(reader, tick);
		});
		enqueue(reader);
	}
	endListeners(state);
}

/** Ends a value's listeners, and those of each computed value whose inputs are now all destroyed. */
export function destroy(state: ValueState): void {
	const tick = noteChange();
	// A frozen value throws here, before anything is under way.
	state._lastDestroyedAt = tick;
	if (!announcer.thread && !state._needsQueue && !isDerived(state)) return state.Changed.Destroy();
	const [start, depth] = enter();
	markDestroyed(state, tick);
	leave(start, depth, Tick.Start, isAnnouncing(state));
}
