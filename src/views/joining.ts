//!native
//!optimize 2
import { subscribe } from "../core/connection";
import { ConnectionState, noop } from "../core/state";
import { disconnectWithoutHook } from "../core/internal-connection";
import { markFiresAsEarlier } from "../scheduling/pending-fires";
import type { KeptFire } from "../signals/kept-fire";
import { replayTo } from "../signals/replay-signal";
import { forgetClearings } from "./ending";
import { createRelay } from "./relay";
import { replayThroughStep } from "./step";
import { Input, isView, MaybeRelay, Relay, ViewState } from "./view-state";

// What happens when a listener joins a view, and when the last one leaves.
//
// A join goes up through the views to the signals twice. `excludeNewcomer` keeps the fires that are already on their
// way from reaching the new listener. `catchUp` then connects the relays that are missing, and replays to that listener.

export function onJoin(view: ViewState, connection: MaybeRelay): void {
	if (connection._isRelay) {
		// The relay's own view does the rest, for the listener that joined there.
		view._newestJoin = connection._joinedAt;
		return;
	}
	const [ok, thrown] = pcall(admit, view, connection);
	if (ok) return;
	// A foreign source refused the connection. The caller gets that error, so a waiter or a Promise is not told as well.
	disconnectWithoutHook(connection);
	error(thrown, 0);
}

function admit(view: ViewState, connection: ConnectionState): void {
	const joinedAt = connection._joinedAt;
	excludeNewcomer(view, joinedAt);
	// A replay's listener may fire a later source of a merge, so all must be connected before it hears the replay.
	let mayLackRelays = view._hasMerge;
	if (mayLackRelays && view._hasEvent) {
		// Another library's signal can replay as it is connected, so ours come before those.
		connectSources(view, false);
		if (view._canReplay) connectSources(view, true);
		mayLackRelays = false;
	}
	if (!view._canReplay) return catchUp(view, joinedAt, noop);
	catchUp(view, joinedAt, (kept) => {
		// An earlier replay may have made the listener leave, and even join again with replays of its own.
		if (!connection.Connected || connection._joinedAt !== joinedAt) return;
		// The later sources are connected no sooner than this, because a step may ask them `HasConnections`.
		if (mayLackRelays) connectSources(view, true);
		mayLackRelays = false;
		replayTo(connection, kept);
	});
	// A step that yields brings its replay later, and that must not connect a source which was cleared meanwhile.
	mayLackRelays = false;
}

export function excludeNewcomer(view: ViewState, joinedAt: number): void {
	// A view can be reached by several paths through a `merge`.
	if (view._newestJoin === joinedAt) return;
	view._newestJoin = joinedAt;
	view._newestListener = joinedAt;
	for (const { source, relay } of view._inputs) {
		if (source._excludeNewcomer !== undefined) source._excludeNewcomer(joinedAt);
		else if (relay && relay.Connected) markFiresAsEarlier(source, joinedAt);
	}
}

function connect(input: Input): Relay {
	const relay = createRelay(input);
	if (input.relay) input.view._replacedRelays.add(input.relay);
	input.relay = relay;
	input.connectedFor = input.view._newestListener;
	subscribe(relay, relay.Callback, 0);
	return relay;
}

function keepConnected(input: Input): Relay {
	const relay = input.relay && input.relay.Connected ? input.relay : connect(input);
	input.servedUpTo = input.view._newestJoin;
	return relay;
}

function connectSources(view: ViewState, includesEvents: boolean): void {
	for (const input of view._inputs) {
		if (view._listeners === false) return;
		const source = input.source;
		if (!includesEvents && source._event) continue;
		if (keepConnected(input).Connected && isView(source)) connectSources(source, includesEvents);
	}
}

export function catchUp(view: ViewState, liveSince: number, onReplay: (kept: KeptFire) => void): void {
	for (const input of view._inputs) {
		// A replay from the previous source may have used up a `Once`, and left nobody to connect for.
		if (view._listeners === false) return;
		const relay = keepConnected(input);
		const source = input.source;
		if (!relay.Connected || source._catchUp === undefined) continue;
		// A fire reaches the listener only if each relay on its path had joined when it began.
		source._catchUp(math.max(liveSince, relay._joinedAt), (kept) => replayThroughStep(relay, kept, onReplay));
	}
}

/** Once the last listener has left, the view lets go of its sources and is as a new one. */
export function onLeave(view: ViewState): void {
	if (view._listeners !== false) return;
	if (view._canReplay) view._resultKey = {};
	if (view._clearedInputCount > 0) forgetClearings(view);
	for (const relay of view._replacedRelays) {
		view._replacedRelays.delete(relay);
		relay.Disconnect();
	}
	for (const input of view._inputs) {
		const relay = input.relay;
		input.relay = false;
		input.servedUpTo = 0;
		if (relay) relay.Disconnect();
		// Another library's `Disconnect` can run the user's code, which may join again and use the other relays.
		if (view._listeners !== false) return;
	}
}
