//!native
//!optimize 2
import { countConnections, getConnections, limitRunningFires, sort } from "../core/list";
import { createSnapshot, DRAINING_SNAPSHOT, turnIntoSnapshot } from "../core/snapshot";
import {
	asList,
	Clearing,
	Connection,
	DispatchTarget,
	getUpTo,
	List,
	Scope,
	sequence,
	SignalState,
	Slot,
} from "../core/state";
import { delayOnLibraryThread, takeLibraryThread } from "../support/threads";
import { Cascade, continueCascade, current, startCascade } from "./cascade";

// Deferred fires, and how they outlast `Destroy`.
//
// A deferred fire is for the listeners that are connected at the call. It does not copy them. It notes the latest
// sequence number, and while it is pending the signal numbers its new listeners, so the fire can leave those out.

/** The deferred fires that a signal has queued since its last `Destroy`. */
interface PendingFires {
	/** How many have been queued in all. When the last of them is delivered, they are finished. */
	count: number;
	/** The sequence number that the last of them noted. */
	upTo: number;
	lastJoin: number;
	cascade?: Cascade;
	proxy?: Proxy;
	/** After a `Destroy`: the connections that it removed and that these fires still reach. */
	draining?: { connections: Connection[]; readonly clearing: Clearing };
}

/**
 * A target whose list reads through to the signal's list. It is far cheaper than a snapshot, and unlike the signal's
 * own list it can be saved from a `Destroy` in mid-delivery. The proxy is the metatable of its own list.
 */
interface Proxy extends DispatchTarget {
	__index: List;
	readonly _listeners: List;
}

function createProxy(list: List): Proxy {
	const proxy: Proxy = { _singleHandler: false, _listeners: asList([false]), __index: list };
	setmetatable(proxy._listeners, proxy as never);
	return proxy;
}

/** Records that a fire is on its way to the listeners that are connected now. */
function addPendingFire(signal: SignalState): PendingFires {
	let pending = signal._pendingFires as PendingFires | undefined;
	if (!pending || pending.draining) {
		pending = { count: 0, upTo: 0, lastJoin: 0 };
		signal._tracksJoins = true;
		signal._pendingFires = pending;
	}
	pending.count += 1;
	pending.upTo = sequence.latest;
	return pending;
}

/** Called after the last pending fire. It ends the connections that were draining, and is safe to repeat. */
function finishPendingFires(signal: SignalState, pending: PendingFires): void {
	if (signal._pendingFires === pending) {
		signal._pendingFires = undefined;
		// Without a field of its own, the signal has the default of its class again.
		delete (signal as Partial<SignalState>)._tracksJoins;
	}
	const draining = pending.draining;
	if (!draining) return;
	// A connection that has reconnected since may be draining for later fires, so it is left alone.
	const ended = draining.connections.filter(({ _isDraining, _joinedAt }) => _isDraining && _joinedAt <= pending.upTo);
	draining.connections = [];
	for (const connection of ended) connection._isDraining = false;
	for (const connection of ended) connection._onEnd?.(connection, draining.clearing);
}

function findRecipients(signal: SignalState, pending: PendingFires, scope: Scope): DispatchTarget {
	if (pending.draining) return createSnapshot(pending.draining.connections, scope, DRAINING_SNAPSHOT);
	// Only a snapshot can leave listeners out, or tell them of a scope that is more than a number.
	const needsSnapshot = pending.lastJoin > getUpTo(scope) || !typeIs(scope, "number");
	if (needsSnapshot) return createSnapshot(getConnections(signal), scope, DRAINING_SNAPSHOT);
	if (signal._singleHandler || signal._listeners === false) return signal;
	const list = signal._listeners as List;
	if (pending.proxy?.__index !== list) pending.proxy = createProxy(list);
	pending.proxy._listeners[Slot.Last] = list[Slot.Last] || sort(list);
	return pending.proxy;
}

/** `FireDeferred`: after one `task.defer`, calls `fire` with the listeners that are connected now, and with `a`, `b` and `c`. */
export function deferFire(
	signal: SignalState,
	fire: Callback,
	a?: unknown,
	b?: unknown,
	c?: unknown,
	scope?: Scope,
): void {
	if (countConnections(signal) === 0) return;
	const continued = continueCascade("FireDeferred", signal);
	if (continued === "dropped") return;
	const pending = addPendingFire(signal);
	if (!continued) pending.cascade = startCascade(pending.cascade);
	const cascade = continued ?? pending.cascade!;
	const { count, upTo } = pending;

	task.defer(takeLibraryThread(), () => {
		current.delivery = { thread: coroutine.running(), cascade };
		fire(findRecipients(signal, pending, scope ?? upTo), a, b, c);
		if (pending.count === count) finishPendingFires(signal, pending);
	});
}

/** Makes a signal's running and pending fires tell their listeners that they began before the join `joinedAt`. */
export function markFiresAsEarlier(signal: SignalState, joinedAt: number): void {
	limitRunningFires(signal, joinedAt - 1);
	if (signal._pendingFires) signal._pendingFires.lastJoin = joinedAt;
}

/**
 * Makes the listeners outlast the `Destroy` that follows, for the sake of calls that the engine has queued.
 * Send those calls to `recipients`, and call `finish` after them.
 */
export function expectQueuedCalls(
	signal: SignalState,
	upTo: number,
): { recipients: DispatchTarget; finish: () => void } {
	const pending = addPendingFire(signal);
	return {
		recipients: createSnapshot(getConnections(signal), upTo, DRAINING_SNAPSHOT),
		// If the signal has deferred fires of its own, they come later still, and the timer in `startDraining` finishes.
		finish: () => pending.count === 1 && finishPendingFires(signal, pending),
	};
}

/** Saves the current listeners, so that fires already queued still reach them after `Destroy`. */
export function startDraining(signal: SignalState, upTo: number): void {
	const pending = signal._pendingFires as PendingFires | undefined;
	if (!pending || pending.draining) return;
	const connections = getConnections(signal).filter(({ Paused, _joinedAt }) => !Paused && _joinedAt <= pending.upTo);
	pending.draining = { connections, clearing: { sequence: upTo, keepsQueuedCalls: true } };
	const proxy = pending.proxy;
	if (proxy) {
		// A delivery may be walking the proxy now, and `Destroy` is about to empty the list behind it.
		const last = proxy._listeners[Slot.Last] as number;
		proxy.__index = turnIntoSnapshot(table.clone(proxy.__index), last, upTo, upTo, DRAINING_SNAPSHOT);
	}
	// The engine drops a `task.defer` that nests too deep, so the last fire may never come to finish.
	delayOnLibraryThread(0, () => finishPendingFires(signal, pending));
	for (const connection of connections) connection._isDraining = true;
}
