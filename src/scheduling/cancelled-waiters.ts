import { countConnections, getConnections } from "../core/list";
import type { ConnectionState, SignalState } from "../core/state";
import { createWeakMap } from "../support/weak-map";
import { keepPruning, PRUNE_THRESHOLD } from "./cancelled-threads";

// Disconnects the waiters whose threads were cancelled, where many threads wait (see cancelled-threads.ts).
//
// The waiters are listed apart from the listeners, so that a search never walks those. A signal gets such a list once it
// has many connections. All derived views and values share one, because a thousand views with a waiter each are a thousand
// connections on their source.

export interface Waiter extends ConnectionState {
	/** The thread that waits. `Wait` sets it to `false` once the thread has been woken. */
	_thread?: thread | false;
	_waiterList?: WaiterList;
}

interface WaiterList {
	readonly waiters: Map<Waiter, true>;
	/** It also counts the waiters that were collected since the last search. */
	count: number;
	/** From this count on, a new waiter brings the next search forward. */
	searchFrom: number;
}

function createList(): WaiterList {
	return { waiters: createWeakMap(), count: 0, searchFrom: PRUNE_THRESHOLD };
}

const listsBySignal = createWeakMap<SignalState, WaiterList>();
const sharedList = createList();

function addToList(list: WaiterList, waiter: Waiter): void {
	if (!waiter._thread || waiter._waiterList) return;
	waiter._waiterList = list;
	list.waiters.set(waiter, true);
	list.count += 1;
}

/** Call this when a wait has ended. */
export function forgetWaiter(waiter: Waiter): void {
	const list = waiter._waiterList;
	if (list?.waiters.delete(waiter)) list.count -= 1;
}

function isCancelled({ _thread: thread, Connected }: Waiter): boolean {
	return Connected && typeIs(thread, "thread") && coroutine.status(thread) === "dead";
}

/** One search. It disconnects the cancelled waiters if there are many, and returns how many waiters are left. */
function prune(list: WaiterList): number {
	// Neither loop over the weak map allocates, so the collector cannot shrink the map under it.
	let cancelledCount = 0;
	list.count = 0;
	for (const [waiter] of list.waiters) {
		list.count += 1;
		if (isCancelled(waiter)) cancelledCount += 1;
	}
	if (cancelledCount >= PRUNE_THRESHOLD) {
		const cancelled = new Array<Waiter>(cancelledCount);
		for (const [waiter] of list.waiters) if (isCancelled(waiter)) cancelled.push(waiter);
		for (const waiter of cancelled) waiter.Disconnect();
	}
	// While many waiters are left, `keepPruning` plans another search. Only many new waiters may bring that forward, or
	// a `Wait` loop on one view would make every frame search the waiters of all the other views.
	const isSearchPlanned = list.count >= PRUNE_THRESHOLD;
	if (list === sharedList) list.searchFrom = isSearchPlanned ? list.count + PRUNE_THRESHOLD : PRUNE_THRESHOLD;
	return list.count;
}

function findList(signal: SignalState & { _sharesWaiterList?: boolean }): WaiterList | undefined {
	if (signal._sharesWaiterList) return sharedList;
	let list = listsBySignal.get(signal);
	if (list || countConnections(signal) < PRUNE_THRESHOLD) return list;
	list = createList();
	listsBySignal.set(signal, list);
	for (const connection of getConnections(signal)) addToList(list, connection);
	return list;
}

/** Call this before a waiter's thread yields. */
export function watchWaiter(waiter: Waiter): void {
	const list = findList(waiter.Signal);
	if (!list) return;
	addToList(list, waiter);
	if (list.count >= list.searchFrom) keepPruning(list, prune);
}
