import { getConnections } from "../core/list";
import { Clearing, sequence } from "../core/state";
import { endConnections } from "../scheduling/clearing";
import type { Input, Relay, ViewState } from "./view-state";

// A view ends its listeners once every one of its sources has been cleared.
//
// A clearing ends only the listeners that had joined by then, and deferred fires can delay it. For example:
// 1. A joins. The source gets a `FireDeferred` and a `Destroy`, so the relay is disconnected but still lingering.
// 2. B joins. The old relay goes to `_replacedRelays`, and the new one has an `_after` that leaves A out.
// 3. The deferred fire comes through the old relay, and reaches A alone.
// 4. The old relay ends. `onRelayEnd` notes `clearedAt`, and `endListeners` disconnects A. B stays.

/** The `_onEnd` hook of a relay. */
export function onRelayEnd(relay: Relay, clearing: Clearing | undefined): void {
	const input = relay._input;
	const view = input.view;
	// The view has let go of this relay already.
	if (input.relay !== relay && !view._replacedRelays.has(relay)) return;

	const clearedAt = clearing?.sequence ?? sequence.latest;
	if (relay.Connected && view._newestJoin > clearedAt) {
		// The source is a view, and has left the relay connected for the listeners that joined after the clearing.
		relay._after = math.max(relay._after, clearedAt);
	} else {
		if (input.relay === relay) input.relay = false;
		view._replacedRelays.delete(relay);
		relay.Disconnect();
	}
	if (input.clearedAt === 0) view._clearedInputCount += 1;
	input.clearedAt = math.max(input.clearedAt, clearedAt);

	if (view._clearedInputCount < view._inputs.size()) return;
	// A relay that is lingering still has deferred fires to bring, and will come here after them.
	if (!view._replacedRelays.isEmpty() || view._inputs.some(isLingering)) return;
	const lastClearedAt = view._inputs.reduce((latest, other) => math.max(latest, other.clearedAt), 0);
	forgetClearings(view);
	endListeners(view, { sequence: lastClearedAt, keepsQueuedCalls: clearing?.keepsQueuedCalls ?? false });
}

function isLingering({ relay }: Input): boolean {
	return relay && !relay.Connected;
}

export function forgetClearings(view: ViewState): void {
	view._clearedInputCount = 0;
	for (const input of view._inputs) input.clearedAt = 0;
}

/** Disconnects the listeners that had joined by the time of the clearing. */
function endListeners(view: ViewState, clearing: Clearing): void {
	view._onCleared?.(clearing);
	const ended = getConnections(view).filter(({ _joinedAt }) => _joinedAt <= clearing.sequence);
	endConnections(ended, clearing);
	// The listeners that the remaining relays had to leave out are gone now, so fires need no snapshot any more.
	for (const { relay } of view._inputs) {
		if (relay && relay._after <= clearing.sequence) relay._after = 0;
	}
}
