//!native
//!optimize 2
import { rejectReceiver } from "../support/checks";
import { clock, RETIRED, skip } from "./audience";
import { Connection, List, Listeners, Place, Roster, Slot } from "./shapes";

// A dispatch takes the list and its end, and leaves no trace, so the list never knows who is walking it. Hence
// a slot is never reused or moved: additions append, removals leave a hole, and anything else is done to a copy.

/** How far holes may outnumber listeners before a sweep. It spares a short list a sweep per removal. */
const SPARE_HOLES = 9;
const MOST_SPARE_SLOTS = 64;

function endOf(list: List): Place {
	return (list as unknown as unknown[]).size() - 1;
}

/** Gives the signal a copy of its list without the holes, and retires the old one to the dispatches that have it. */
function sweep(signal: Roster, list: List, moment: number): List {
	const count = list[Slot.Count];
	const last = Slot.First + count * 2 - 2;
	const copy = new Array(last + math.min(count * 2, MOST_SPARE_SLOTS) + SPARE_HOLES * 2 + 3) as unknown as List;
	copy[Slot.End] = list[Slot.End] !== false && last;
	copy[Slot.Count] = count;
	copy[Slot.Floor] = list[Slot.Floor];
	let from = Slot.First - 2;
	for (const slot of $range(Slot.First, last, 2)) {
		from += 2;
		while (list[from + 1] === false) from += 2;
		const connection = list[from + 1] as Connection;
		copy[slot] = list[from];
		copy[slot + 1] = connection;
		connection._slot = slot;
	}
	signal._list = copy;

	list[Slot.Floor] = moment;
	setmetatable(list, RETIRED);
	for (const slot of $range(Slot.First, from, 2)) list[slot] = undefined;
	return copy;
}

/** Keeps the dispatches under way to those who joined up to a moment. It copies once between two dispatches. */
export function open(signal: Listeners, moment: number): void {
	const list = signal._list as List | false;
	if (list && !signal._lone && list[Slot.End]) sweep(signal, list, moment)[Slot.End] = false;
	if (signal._backlog) signal._lastJoin = moment + 1;
}

/** Sorts an open list for its first dispatch, and returns its end. Only the distinct priorities are compared. */
export function close(list: List): Place {
	const slotsByPriority = new Map<number, number[]>();
	const priorities: number[] = [];
	for (const slot of $range(Slot.First, endOf(list), 2)) {
		const connection = list[slot + 1] as Connection | false;
		const priority = connection ? connection._priority : -math.huge;
		if (!slotsByPriority.has(priority)) {
			slotsByPriority.set(priority, []);
			priorities.push(priority);
		}
		slotsByPriority.get(priority)!.push(slot);
	}
	table.sort(priorities);

	const sorted: defined[] = [endOf(list), list[Slot.Count], 0];
	for (const rank of $range(priorities.size(), 1, -1)) {
		for (const slot of slotsByPriority.get(priorities[rank - 1])!) {
			const connection = list[slot + 1] as Connection | false;
			const size = sorted.push(list[slot] as Callback, connection);
			if (connection) [connection._slot, sorted[Slot.Floor - 1]] = [size - 1, priorities[rank - 1]];
		}
	}
	sorted.move(0, sorted.size() - 1, 0, list as unknown as defined[]);
	return endOf(list);
}

/** Adds to a signal that has a listener. It writes to the signal first, so that a frozen one is left as it was. */
export function add(signal: Listeners, connection: Connection, call: Callback, priority: number): void {
	const lone = signal._lone;
	let list = signal._list as List;
	if (lone) {
		const first = list as unknown as Connection;
		const last = priority <= first._priority && Slot.First + 2;
		// With room for a third.
		signal._list = [last, 2, priority, lone, first, call, connection, undefined, undefined] as unknown as List;
		signal._lone = false;
		first._slot = Slot.First;
		connection._slot = Slot.First + 2;
		return;
	}
	let slot: number;
	const last = list[Slot.End];
	if (last && priority <= list[Slot.Floor]) {
		slot = last + 2;
		list[Slot.End] = slot;
		list[Slot.Floor] = priority;
	} else {
		open(signal, clock.now);
		list = signal._list as List;
		slot = endOf(list) + 2;
	}
	list[slot] = call;
	list[slot + 1] = connection;
	list[Slot.Count] += 1;
	connection._slot = slot;
}

/** For a connection whose `_slot` may be wrong, as a sweep that was aborted leaves it. 0 if it is in no list. */
function findSlot(list: List | false, connection: Connection): number {
	if (list === false) return 0;
	if (list[connection._slot + 1] === connection) return connection._slot;
	return math.max((list as unknown as Connection[]).indexOf(connection), 0);
}

export function disconnect(connection: Connection): void {
	if (!connection) rejectReceiver("Disconnect", connection, "connection");
	if (connection.Connected) {
		const signal = connection.Signal;
		const list = signal._list as List;
		if ((list as unknown) === connection) {
			signal._lone = false;
			signal._list = false;
		} else {
			let slot = connection._slot;
			if (!list || list[slot + 1] !== connection) slot = findSlot(list, connection);
			if (slot !== 0) {
				const count = list[Slot.Count] - 1;
				if (count === 0) signal._list = false;
				list[slot] = skip;
				list[slot + 1] = false;
				list[Slot.Count] = count;
				if ((list[Slot.End] || endOf(list)) > count * 4 + (SPARE_HOLES * 2 + 2)) {
					if (count > 0 && !table.isfrozen(signal as object)) sweep(signal, list, clock.now);
				}
			}
		}
		connection.Connected = false;
		if (connection._plain) return;
		if (connection.Paused) connection.Paused = false;
		if (signal._notesJoins) signal._onLeave?.();
	} else if (connection._slot === Slot.Owed) {
		connection._slot = 0;
	}
	const onEnd = connection._onEnd;
	if (!onEnd) return;
	connection._onEnd = false;
	onEnd(connection);
}

/** Brings a connected listener's call up to date. */
export function refresh(connection: Connection, call: Callback): void {
	const signal = connection.Signal;
	const slot = findSlot(signal._list as List | false, connection);
	if (signal._list === connection) signal._lone = call;
	else if (slot !== 0) (signal._list as List)[slot] = call;
}

export function countConnections(signal: Roster): number {
	if (signal._lone) return 1;
	return signal._list === false ? 0 : (signal._list as List)[Slot.Count];
}

/** A new array of the connections in calling order. */
export function getConnections(signal: Roster): Connection[] {
	const list = signal._list as List | false;
	if (list === false) return [];
	if (signal._lone) return [list as unknown as Connection];
	const connections = new Array<Connection>(list[Slot.Count]);
	for (const slot of $range(Slot.First, list[Slot.End] || close(list), 2)) {
		if (list[slot + 1] !== false) connections.push(list[slot + 1] as Connection);
	}
	return connections;
}

/** Disconnects everybody, and returns those that are not plain, if there are any. */
export function removeAll(signal: Roster): Connection[] | undefined {
	const [lone, list] = [signal._lone, signal._list as List | false];
	if (list === false) return undefined;
	const last = lone ? 0 : list[Slot.End] || close(list);
	signal._lone = false;
	signal._list = false;
	if (lone) {
		const connection = list as unknown as Connection;
		connection.Connected = false;
		return connection._plain ? undefined : [connection];
	}
	let others: Connection[] | undefined;
	for (const slot of $range(Slot.First, last, 2)) {
		const connection = list[slot + 1] as Connection | false;
		if (!connection) continue;
		list[slot] = skip;
		list[slot + 1] = false;
		connection.Connected = false;
		if (!connection._plain) (others ??= []).push(connection);
	}
	return others;
}
