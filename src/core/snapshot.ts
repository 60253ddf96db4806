//!native
//!optimize 2
import { asList, ConnectionState, DispatchTarget, List, noop, Slot } from "./state";

// A snapshot is a list for fires that began earlier. A fire walks it with the same loop as any list, but its handler
// slots are empty: `__index` looks each handler up when its turn comes. So later disconnects and pauses still
// apply, although nobody updates the snapshot.

/** A snapshot has no count and no priority, and keeps these in their slots. */
const enum SnapshotSlot {
	/** Which kept fire the fires on it are, or `false`. It is only for a connection's `_getHandler`. */
	KeptFire = 2,
	/** Listeners that joined after this sequence number are skipped. */
	UpTo = 3,
}

/** The function that a fire should call for a connection. */
export function getHandler(connection: ConnectionState, upTo?: number, keptFire?: object | false): Callback {
	const handler = connection._handler ?? connection.Callback;
	if (connection._isPlain) return handler;
	if (connection._substitute) return connection._substitute;
	if (connection.Paused) return noop;
	return connection._getHandler ? connection._getHandler(connection, upTo, keptFire) : handler;
}

function createLookup(includesLingering: boolean): Callback {
	return (snapshot: List, slot: number): Callback | false => {
		// An empty connection slot reads as `false`, like a hole in a list.
		if (slot % 2 === 1) return false;
		const connection = rawget(snapshot, slot + 1) as ConnectionState | false | undefined;
		if (!connection) return noop;
		const isPresent = connection.Connected || (includesLingering && connection._isLingering);
		const upTo = snapshot[SnapshotSlot.UpTo];
		if (!isPresent || connection._joinedAt > upTo) return noop;
		return getHandler(connection, upTo, rawget(snapshot, SnapshotSlot.KeptFire) as object | false);
	};
}

const SNAPSHOT = { __index: createLookup(false) };
/** For deferred fires, which still reach the listeners that `Destroy` removed. */
export const LINGERING_SNAPSHOT = { __index: createLookup(true) };
/** For a list that a signal has replaced. A suspended `emit` may hold it for ever, so it must not keep listeners alive. */
export const WEAK_SNAPSHOT = { __index: SNAPSHOT.__index, __mode: "v" } as const;

/** Turns a list into a snapshot in place, so that the fires which are walking it notice. */
export function turnIntoSnapshot(
	list: List,
	last: number,
	upTo: number,
	kind: typeof SNAPSHOT,
	keptFire?: object | false,
): List {
	const slots: Record<number, unknown> = list;
	slots[SnapshotSlot.KeptFire] = keptFire ?? false;
	slots[SnapshotSlot.UpTo] = upTo;
	setmetatable(list, kind);
	for (const slot of $range(Slot.First, last, 2)) list[slot] = undefined;
	return list;
}

/** A target that reaches those of the connections that had joined by `upTo`, and are still connected at their turn. */
export function createSnapshot(
	connections: readonly ConnectionState[],
	upTo: number,
	kind = SNAPSHOT,
	keptFire?: object | false,
): DispatchTarget {
	const list = asList(new Array(Slot.First + connections.size() * 2));
	let last = Slot.First - 2;
	for (const connection of connections) {
		last += 2;
		list[last + 1] = connection;
	}
	list[Slot.Last] = last;
	return { _singleHandler: false, _listeners: turnIntoSnapshot(list, last, upTo, kind, keptFire) };
}
