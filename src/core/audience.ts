//!native
//!optimize 2
import { Audience, Connection, List, Roster, Slot } from "./shapes";

// Whom a dispatch calls, when it is not walking a signal's current list.

/** Counts joins, so that a fire can tell who came before it. */
export const clock = { now: 0 };

/** Stands in for a listener that is gone or paused, so that the hot loops need no test. */
export function skip(): void {}

/** What a dispatch calls for a connection: `skip` unless it is among the audience, if there is one. */
export function callFor(connection: Connection, audience?: Audience): Callback {
	if (audience && !connection.Connected && !(audience.outlivesDestroy && connection._slot === Slot.Owed)) return skip;
	const call = connection._call ?? connection.Callback;
	if (connection._plain) return call;
	if (connection.Paused || (audience && connection._since > audience.upTo)) return skip;
	const relay = audience && connection._callWithin?.(audience);
	if (!relay && connection._since <= (audience?.after ?? -1)) return skip;
	const tracer = connection._tracer;
	return tracer && !connection._isParallel ? tracer.wrap(relay ?? call) : (relay ?? call);
}

/** An array without calls asks each connection at its turn, so it stays true with nobody keeping it so. */
function ask(
	list: List,
	slot: number,
	audience = list[Slot.Floor] as Audience | number,
): Callback | Connection | false {
	if (slot % 2 === 1) return (rawget(list, slot) as Connection | undefined) ?? false;
	const connection = rawget(list, slot + 1) as Connection | false | undefined;
	return connection ? callFor(connection, typeIs(audience, "number") ? { upTo: audience } : audience) : skip;
}

const SNAPSHOT = { __index: ask as Callback };
// Weak, because a suspended dispatch may hold it for ever, and must not keep listeners that left.
export const RETIRED = { __index: ask as Callback, __mode: "v" } as const;

/** A roster of those among the connections who belong to the audience when their turn comes. */
export function snapshot(connections: readonly Connection[], audience: Audience): Roster {
	const last = Slot.First + connections.size() * 2 - 2;
	const list = new Array(last + 1) as unknown as List;
	list[Slot.End] = last;
	list[Slot.Floor] = audience as never;
	for (const index of $range(1, connections.size())) list[Slot.First + index * 2 - 1] = connections[index - 1];
	return { _lone: false, _list: setmetatable(list, SNAPSHOT) };
}

/** A roster that reads through to a signal's list, but has its own end. It is much quicker to make and to walk than a snapshot. */
export interface Mirror extends Roster {
	__index: unknown;
}

export function createMirror(list: List): Mirror {
	const mirror: Mirror = { _lone: false, _list: false, __index: list };
	mirror._list = setmetatable([false], mirror as never) as unknown as List;
	return mirror;
}

/** From now on a mirror goes by this audience, and not by what becomes of the list. */
export function detachMirror(mirror: Mirror, audience: Audience): void {
	const list = table.clone(mirror.__index as List);
	mirror.__index = (_: unknown, slot: number) => ask(list, slot, audience);
}
