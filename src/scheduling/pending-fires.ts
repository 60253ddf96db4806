//!native
//!optimize 2
import { getConnections, limitRunningFires, sort } from "../core/list";
import { createSnapshot, LINGERING_SNAPSHOT } from "../core/snapshot";
import {
	asList,
	Clearing,
	ConnectionState,
	DispatchTarget,
	joinWatchers,
	List,
	sequence,
	SignalState,
	Slot,
} from "../core/state";
import { delayOnLibraryThread, spawnOnLibraryThread } from "../support/threads";
import type { Delivery } from "./cascade";
import { createLineup, findJoinedBy, Lineup } from "./lineup";
import { createPool, noteShortage, Pooled, recycle } from "../support/pool";

// Who gets a signal's deferred fires, and how those outlast `Destroy`.
//
// A deferred fire is for the listeners that are connected at the call. It does not copy them. It notes the latest
// sequence number, and while it is pending the signal numbers its new listeners, so the fire can leave those out.
//
// `Destroy` calls `startLingering`, which saves the listeners that it is about to remove. The pending fires go to those,
// and `endLingering` lets go of them after the last.

/**
 * The deferred fires that a signal has queued since its last `Destroy`. One pooled record answers three questions,
 * because a table for each would make every `FireDeferred` slower.
 *
 *     How far have they got?   queuedCount, deliveredCount
 *     Who hears them?          upTo, lastJoin, and one of proxy, lineup and lingering (see `findRecipients`)
 *     Are they a runaway?      the fields of `Delivery`: those that no queued fire caused share a budget (cascade.ts)
 */
export interface PendingFires extends Delivery, Pooled {
	signal: SignalState | false;
	/** How many of them no queued fire caused. */
	firstFireCount: number;
	queuedCount: number;
	deliveredCount: number;
	/** The sequence number that the last of them noted. */
	upTo: number;
	/** The sequence number of the newest join. A fire whose `upTo` is lower must leave that listener out. */
	lastJoin: number;
	proxy: Proxy | false;
	lineup: Lineup | false;
	lingering: Lingering | false;
}

/** The connections that a `Destroy` removed, and that the pending fires still reach. */
interface Lingering {
	connections: ConnectionState[];
	readonly clearing: Clearing;
}

/**
 * A target whose list reads through to the signal's list. It is far cheaper than a snapshot, and unlike the signal's
 * own list it can be saved from a `Destroy` in mid-delivery. The proxy is the metatable of its own list.
 */
interface Proxy extends DispatchTarget {
	__index: List | false;
	readonly _listeners: List;
}

const records = createPool<PendingFires>();

function createRecord(): PendingFires {
	noteShortage(records);
	return {
		signal: false,
		queuedCount: 0,
		deliveredCount: 0,
		upTo: 0,
		lastJoin: 0,
		proxy: false,
		lineup: false,
		lingering: false,
		thread: false,
		cascade: false,
		firstFireCount: 0,
		wasUsed: true,
	};
}

function createProxy(): Proxy {
	const proxy: Proxy = { _singleHandler: false, _listeners: asList([false]), __index: false };
	setmetatable(proxy._listeners, proxy as never);
	return proxy;
}

/** Records that a fire is on its way to the listeners that are connected now. */
export function addPendingFire(signal: SignalState): PendingFires {
	let pending = signal._pendingFires as PendingFires | false;
	if (!pending || pending.lingering) {
		pending = records.idle.pop() ?? createRecord();
		pending.signal = signal;
		if (!signal._pendingFires) joinWatchers.count += 1;
		signal._pendingFires = pending;
	}
	pending.queuedCount += 1;
	pending.upTo = sequence.latest;
	return pending;
}

/** The listeners for a pending fire that noted `upTo` and `keptFire` at its call. */
export function findRecipients(pending: PendingFires, upTo: number, keptFire: object | false): DispatchTarget {
	const signal = pending.signal as SignalState;
	// Only a snapshot can leave listeners out, or tell a view of a kept fire that is no longer the signal's latest.
	if (pending.lingering || pending.lastJoin > upTo || (keptFire && keptFire !== signal._keptFire)) {
		if (!pending.lineup || pending.lineup.madeAt < upTo)
			pending.lineup = createLineup(pending.lingering ? pending.lingering.connections : getConnections(signal));
		return createSnapshot(findJoinedBy(pending.lineup, upTo), upTo, LINGERING_SNAPSHOT, keptFire);
	}
	if (signal._singleHandler || signal._listeners === false) return signal;
	const list = signal._listeners as List;
	const proxy = (pending.proxy ||= createProxy());
	proxy.__index = list;
	proxy._listeners[Slot.Last] = list[Slot.Last] || sort(list);
	return proxy;
}

/** Called after the last pending fire. It is safe to repeat for fires that outlasted a `Destroy`. */
export function finishPendingFires(pending: PendingFires): void {
	const signal = pending.signal as SignalState;
	if (signal._pendingFires === pending) {
		signal._pendingFires = false;
		joinWatchers.count -= 1;
	}
	pending.lineup = false;
	if (pending.lingering) return endLingering(pending.lingering, pending.upTo);
	// The serial and the parallel phase defer separately, so a fire can arrive after the last one. It still needs its record.
	if (pending.deliveredCount < pending.queuedCount) return;
	pending.signal = false;
	pending.queuedCount = 0;
	pending.deliveredCount = 0;
	pending.firstFireCount = 0;
	pending.cascade = false;
	if (pending.proxy) pending.proxy.__index = false;
	recycle(records, pending);
}

/** Makes a signal's running and pending fires tell their listeners that they began before the join `joinedAt`. */
export function markFiresAsEarlier(signal: SignalState, joinedAt: number): void {
	limitRunningFires(signal, joinedAt - 1);
	if (signal._pendingFires) signal._pendingFires.lastJoin = joinedAt;
}

/**
 * Makes the listeners outlast the `Destroy` that follows, for the sake of calls that are queued elsewhere.
 * Send those calls to `recipients`, and call `finish` after them.
 */
export function expectQueuedCalls(
	signal: SignalState,
	upTo: number,
): { recipients: DispatchTarget; finish: () => void } {
	const pending = addPendingFire(signal);
	return {
		recipients: createSnapshot(getConnections(signal), upTo, LINGERING_SNAPSHOT),
		// If the signal has deferred fires of its own, they come later still, and the timer in `startLingering` finishes.
		finish: () => pending.queuedCount === 1 && finishPendingFires(pending),
	};
}

/** Saves the current listeners, so that fires already queued still reach them after `Destroy`. */
export function startLingering(signal: SignalState, clearedAt: number): void {
	const pending = signal._pendingFires as PendingFires | false;
	if (!pending || pending.lingering) return;
	const connections = getConnections(signal).filter(({ Paused, _joinedAt }) => !Paused && _joinedAt <= pending.upTo);
	pending.lingering = { connections, clearing: { sequence: clearedAt, keepsQueuedCalls: true } };
	const proxy = pending.proxy;
	if (proxy && proxy.__index) {
		// A delivery may be walking the proxy now, and `Destroy` is about to empty the list behind it. So that list
		// becomes a snapshot, and the proxy gets a copy of it that also reaches lingering connections.
		limitRunningFires(signal, clearedAt);
		proxy.__index = setmetatable(table.clone(proxy.__index), LINGERING_SNAPSHOT);
	}
	// The engine drops a `task.defer` that nests too deep, so the last fire may never come to finish.
	delayOnLibraryThread(0, () => finishPendingFires(pending));
	for (const connection of connections) connection._isLingering = true;
}

function endLingering(lingering: Lingering, upTo: number): void {
	// A connection that has reconnected since may be lingering for later fires, so it is left alone.
	const ended = lingering.connections.filter(({ _isLingering, _joinedAt }) => _isLingering && _joinedAt <= upTo);
	lingering.connections = [];
	for (const connection of ended) connection._isLingering = false;
	// The hooks can run the user's code, which must not get hold of a thread that later fires will use.
	spawnOnLibraryThread(() => {
		for (const connection of ended) connection._onEnd?.(connection, lingering.clearing);
	});
}
