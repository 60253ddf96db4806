//!native
//!optimize 2
import { createSelfCheck } from "../support/classes";
import { turnIntoSnapshot, WEAK_SNAPSHOT } from "./snapshot";
import { asList, ConnectionState, HandlerSlot, List, noop, sequence, SignalState, Slot } from "./state";

// Adds listeners to a signal and removes them.
//
// A fire reads the list and its last slot once, and then loops. It records nothing, so we never know whether a fire
// is walking a list. A slot is therefore never moved or reused: a new listener is appended, a removed one leaves a
// hole, and any other change is made to a copy. When holes pile up or a priority comes out of order, the signal gets that
// copy, and the old list becomes a snapshot for the fires that may be walking it.
//
//     [last, count, priority, handlerA, A, handlerB, B, handlerC, C]
//     [last, count, priority, handlerA, A, noop, false, handlerC, C]    after B disconnects
//
// Each function changes the signal before anything else, so that a frozen signal throws and is left as it was.

/** A list is compacted once holes outnumber listeners by this many, so that a short list is not copied at each removal. */
const SPARE_HOLES = 12;
/** A compacted list has room to grow by the holes that it may get, and by at most this many slots more. */
const MAX_SPARE_SLOTS = 64;

export const checkConnection = createSelfCheck("connection", "Signal");

function asArray(list: List): defined[] {
	return list as unknown as defined[];
}

/** The slot of the last handler, also in an unsorted list. */
function findLastSlot(list: List): HandlerSlot {
	return asArray(list).size() - 1;
}

/** Gives the signal a copy of its list without the holes. Running fires keep the old list, which becomes a snapshot. */
function compact(signal: SignalState, list: List, upTo: number): List {
	const count = list[Slot.Count];
	const last = Slot.First + count * 2 - 2;
	const spareSlots = math.min(count * 2, MAX_SPARE_SLOTS) + SPARE_HOLES * 2 + 2;
	const copy = asList(new Array(last + 1 + spareSlots));
	copy[Slot.Last] = list[Slot.Last] !== false && last;
	copy[Slot.Count] = count;
	copy[Slot.LowestPriority] = list[Slot.LowestPriority];
	let oldSlot = Slot.First - 2;
	for (const slot of $range(Slot.First, last, 2)) {
		oldSlot += 2;
		while (list[oldSlot + 1] === false) oldSlot += 2;
		const connection = list[oldSlot + 1] as ConnectionState;
		copy[slot] = list[oldSlot];
		copy[slot + 1] = connection;
		connection._slot = slot;
	}
	signal._listeners = copy;
	turnIntoSnapshot(list, oldSlot, upTo, WEAK_SNAPSHOT, signal._keptFire);
	return copy;
}

/**
 * Copies the list, so that fires already running skip the listeners that join after `upTo`. The copy is marked
 * unsorted until a fire starts on it, and so a second call before then has nothing to do.
 */
export function limitRunningFires(signal: SignalState, upTo: number): void {
	const list = signal._listeners as List | false;
	if (!list || signal._singleHandler || !list[Slot.Last]) return;
	const copy = compact(signal, list, upTo);
	copy[Slot.Last] = false;
}

/** Sorts an unsorted list by priority, and returns its last slot. Only the distinct priorities are compared. */
export function sort(list: List): HandlerSlot {
	const last = findLastSlot(list);
	const slotsByPriority = new Map<number, number[]>();
	const priorities: number[] = [];
	for (const slot of $range(Slot.First, last, 2)) {
		const connection = list[slot + 1] as ConnectionState | false;
		const priority = connection ? connection._priority : -math.huge;
		if (!slotsByPriority.has(priority)) {
			slotsByPriority.set(priority, []);
			priorities.push(priority);
		}
		slotsByPriority.get(priority)!.push(slot);
	}
	table.sort(priorities);

	const unsorted = table.clone(list);
	let slot: number = Slot.First;
	for (const index of $range(priorities.size() - 1, 0, -1)) {
		for (const oldSlot of slotsByPriority.get(priorities[index])!) {
			const connection = unsorted[oldSlot + 1] as ConnectionState | false;
			list[slot] = unsorted[oldSlot];
			list[slot + 1] = connection;
			if (connection) {
				connection._slot = slot;
				list[Slot.LowestPriority] = priorities[index];
			}
			slot += 2;
		}
	}
	list[Slot.Last] = last;
	return last;
}

/** Adds a connection to a signal that already has a listener. */
export function append(signal: SignalState, connection: ConnectionState, handler: Callback, priority: number): void {
	const firstHandler = signal._singleHandler;
	if (firstHandler) {
		const first = signal._listeners as ConnectionState;
		const last = priority <= first._priority && Slot.First + 2;
		// The two empty slots make room for a third listener.
		const slots = [last, 2, priority, firstHandler, first, handler, connection, undefined, undefined];
		signal._listeners = slots as unknown as List;
		signal._singleHandler = false;
		first._slot = Slot.First;
		connection._slot = Slot.First + 2;
		return;
	}
	let list = signal._listeners as List;
	let slot: number;
	const last = list[Slot.Last];
	if (last && priority <= list[Slot.LowestPriority]) {
		slot = last + 2;
		list[Slot.Last] = slot;
		list[Slot.LowestPriority] = priority;
	} else {
		// The listener belongs further forward. It goes at the end of an unsorted copy, which the next fire sorts.
		limitRunningFires(signal, sequence.latest);
		list = signal._listeners as List;
		slot = findLastSlot(list) + 2;
	}
	list[slot] = handler;
	list[slot + 1] = connection;
	list[Slot.Count] += 1;
	connection._slot = slot;
}

/** A connection's slot, or 0 if it is not in the list. `_slot` can be wrong after a script timeout in `compact`. */
function findSlot(list: List | false, connection: ConnectionState): number {
	if (list === false) return 0;
	if (list[connection._slot + 1] === connection) return connection._slot;
	// `indexOf` counts from 0, so it gives the slot before the connection's: that of its handler.
	return math.max(asArray(list).indexOf(connection), 0);
}

/** `Connection.Disconnect`. It is one long function because a further call would show in its time. */
export function disconnect(connection: ConnectionState): void {
	if (!connection) checkConnection(connection, "Disconnect");
	if (connection.Connected) {
		const signal = connection.Signal;
		const listeners = signal._listeners;
		if (listeners === connection) {
			signal._singleHandler = false;
			signal._listeners = false;
		} else {
			const list = listeners as List;
			let slot = connection._slot;
			if (!list || list[slot + 1] !== connection) slot = findSlot(list, connection);
			if (slot !== 0) {
				const count = list[Slot.Count] - 1;
				if (count === 0) signal._listeners = false;
				list[slot] = noop;
				list[slot + 1] = false;
				list[Slot.Count] = count;
				// With two slots for each listener and each hole, this says that holes > count + SPARE_HOLES.
				if ((list[Slot.Last] || findLastSlot(list)) > count * 4 + (SPARE_HOLES * 2 + 2)) {
					if (count > 0 && !table.isfrozen(signal)) compact(signal, list, sequence.latest);
				}
			}
		}
		connection.Connected = false;
		if (connection._isPlain) return;
		if (connection.Paused) connection.Paused = false;
		if (signal._tracksJoins) signal._onLeave?.();
	} else if (connection._isLingering) {
		connection._isLingering = false;
	}
	connection._onEnd?.(connection);
}

/** Changes what fires call for a connection that is connected. */
export function replaceHandler(connection: ConnectionState, handler: Callback): void {
	const signal = connection.Signal;
	if (signal._listeners === connection) {
		signal._singleHandler = handler;
		return;
	}
	const list = signal._listeners as List;
	const slot = findSlot(list, connection);
	if (slot !== 0) list[slot] = handler;
}

export function countConnections(signal: SignalState): number {
	if (signal._singleHandler) return 1;
	return signal._listeners === false ? 0 : (signal._listeners as List)[Slot.Count];
}

/** A new array of the connections in calling order. */
export function getConnections(signal: SignalState): ConnectionState[] {
	if (signal._listeners === false) return [];
	if (signal._singleHandler) return [signal._listeners as ConnectionState];
	const list = signal._listeners as List;
	const connections = new Array<ConnectionState>(list[Slot.Count]);
	for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) {
		if (list[slot + 1] !== false) connections.push(list[slot + 1] as ConnectionState);
	}
	return connections;
}

/** Removes every connection and calls no hook. Returns the connections that are not plain, if there are any. */
export function removeAll(signal: SignalState): ConnectionState[] | undefined {
	const listeners = signal._listeners;
	if (listeners === false) return undefined;
	if (signal._singleHandler) {
		const connection = listeners as ConnectionState;
		signal._singleHandler = false;
		signal._listeners = false;
		connection.Connected = false;
		return connection._isPlain ? undefined : [connection];
	}
	const list = listeners as List;
	const last = list[Slot.Last] || sort(list);
	signal._listeners = false;
	let notPlain: ConnectionState[] | undefined;
	for (const slot of $range(Slot.First, last, 2)) {
		const connection = list[slot + 1] as ConnectionState | false;
		if (!connection) continue;
		list[slot] = noop;
		list[slot + 1] = false;
		connection.Connected = false;
		if (!connection._isPlain) (notPlain ??= []).push(connection);
	}
	return notPlain;
}
