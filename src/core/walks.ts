//!native
//!optimize 2
import { StoredArguments, unpackAll } from "../support/arguments";
import type { Connection, List } from "./state";

// The loops that call the handlers for `Fire`, on a runner's thread (see runner.ts). There is one for each argument
// count, because a shared loop would have to unpack the arguments for every listener.

/** Where a walk finds its arguments and records its position, so that another runner can go on from there. */
export interface WalkState {
	/** The arguments. A walk clears them first, so that a listener which never returns does not keep them here. */
	a: unknown;
	b: unknown;
	c: unknown;
	/** The slot that is being called, and the last one to call. A single handler uses neither. */
	slot: number;
	last: number;
	connection: Connection | false;
	/** Whether another runner has taken over the rest of the list, after a yield, an error or a script timeout. */
	isReplaced: boolean;
}

/** Calls a single handler, or those of a list. */
export type Walk = (state: WalkState, handlers: Callback | List) => void;

export function walk0(state: WalkState, handlers: Callback | List): void {
	state.a = false;
	if (typeIs(handlers, "function")) return handlers();
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as Connection;
		(handlers[slot] as Callback)();
		if (state.isReplaced) return;
	}
}

export function walk1(state: WalkState, handlers: Callback | List): void {
	const a = state.a;
	state.a = false;
	if (typeIs(handlers, "function")) return handlers(a);
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as Connection;
		(handlers[slot] as Callback)(a);
		if (state.isReplaced) return;
	}
}

export function walk2(state: WalkState, handlers: Callback | List): void {
	const { a, b } = state;
	state.a = false;
	state.b = false;
	state.c = false;
	if (typeIs(handlers, "function")) return handlers(a, b);
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as Connection;
		(handlers[slot] as Callback)(a, b);
		if (state.isReplaced) return;
	}
}

export function walk3(state: WalkState, handlers: Callback | List): void {
	const { a, b, c } = state;
	state.a = false;
	state.b = false;
	state.c = false;
	if (typeIs(handlers, "function")) return handlers(a, b, c);
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as Connection;
		(handlers[slot] as Callback)(a, b, c);
		if (state.isReplaced) return;
	}
}

/** For any number of arguments, which come stored in `a`. */
export function walkStored(state: WalkState, handlers: Callback | List): void {
	const stored = state.a as StoredArguments;
	state.a = false;
	if (typeIs(handlers, "function")) return handlers(unpackAll(stored));
	for (const slot of $range(state.slot, state.last, 2)) {
		state.slot = slot;
		state.connection = handlers[slot + 1] as Connection;
		(handlers[slot] as Callback)(unpackAll(stored));
		if (state.isReplaced) return;
	}
}
