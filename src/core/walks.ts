//!native
//!optimize 2
import { StoredArguments, unpackAll } from "../support/arguments";
import type { ConnectionState, List } from "./state";

// The loops that call a list's handlers for `Fire`, on a runner's thread (see runner.ts). There is one for each argument
// count, because a shared loop would have to unpack the arguments for every listener.

/** Where a walk records its position, so that another runner can go on from there. */
export interface WalkState {
	/** The slot that is being called, and the last one to call. */
	slot: number;
	last: number;
	connection: ConnectionState | false;
	/** Whether another runner is to take over the rest of the list, after a yield, an error or a script timeout. */
	isReplaced: boolean;
}

export type Walk = (state: WalkState, list: List, a?: unknown, b?: unknown, c?: unknown) => void;

function walk0(state: WalkState, list: List): void {
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = list[slot + 1] as ConnectionState;
		(list[slot] as Callback)();
		if (state.isReplaced) return;
	}
}

function walk1(state: WalkState, list: List, a: unknown): void {
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = list[slot + 1] as ConnectionState;
		(list[slot] as Callback)(a);
		if (state.isReplaced) return;
	}
}

function walk2(state: WalkState, list: List, a: unknown, b: unknown): void {
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = list[slot + 1] as ConnectionState;
		(list[slot] as Callback)(a, b);
		if (state.isReplaced) return;
	}
}

function walk3(state: WalkState, list: List, a: unknown, b: unknown, c: unknown): void {
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = list[slot + 1] as ConnectionState;
		(list[slot] as Callback)(a, b, c);
		if (state.isReplaced) return;
	}
}

export const WALKS_BY_COUNT: readonly Walk[] = [walk0, walk1, walk2, walk3];

/** For any number of arguments, which come in a table. It also takes a single handler in place of a list. */
export function walkStored(state: WalkState, handlers: Callback | List, stored: unknown): void {
	if (typeIs(handlers, "function")) return handlers(unpackAll(stored as StoredArguments));
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as ConnectionState;
		(handlers[slot] as Callback)(unpackAll(stored as StoredArguments));
		if (state.isReplaced) return;
	}
}
