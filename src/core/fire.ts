//!native
//!optimize 2
import { overwrite, recycleStore, StoredArguments, takeStore } from "../support/arguments";
import { createFire, Fire } from "./runner";
import type { Connection, DispatchTarget } from "./state";
import { walk0, walk1, walk2, walk3, walkStored } from "./walks";

// The ways to fire a target. None of them allocates.

/**
 * `Fire` for 0 to 3 arguments, by their count. Do not add a fifth: a runner and a courier carry only three values.
 * More arguments travel in a table, through `fireMany` or `fireStored`.
 */
export const FIRE_BY_COUNT: readonly [Fire, Fire, Fire, Fire] = [
	createFire(walk0, 0),
	createFire(walk1, 1),
	createFire(walk2, 2),
	createFire(walk3, 3),
];

/** `Fire` for arguments that come in a table. */
export const fireStored: (target: DispatchTarget, stored: StoredArguments) => void = createFire(walkStored, 1);

/** `Fire` for more than three arguments. */
export function fireMany(target: DispatchTarget, ...args: unknown[]): void {
	const stored = takeStore();
	overwrite(stored, ...args);
	fireStored(target, stored);
	// Every listener has been given its values by now, even one that yielded, so the table is free again.
	recycleStore(stored);
}

/** `Fire` for any number of arguments. */
export function fireAny(target: DispatchTarget, ...args: unknown[]): void {
	const fire: Callback = FIRE_BY_COUNT[select("#", ...args)] ?? fireMany;
	fire(target, ...args);
}

/** One table serves every `fireOne`, nested ones too, because a fire reads its target only as it starts. */
const singleTarget: DispatchTarget = { _singleHandler: false, _listeners: false };

/** Calls one function as `Fire` would call the connection's listener: on a runner, with its errors reported. */
export function fireOne(connection: Connection, handler: Callback, ...args: unknown[]): void {
	singleTarget._singleHandler = handler;
	singleTarget._listeners = connection;
	fireAny(singleTarget, ...args);
	singleTarget._singleHandler = false;
	singleTarget._listeners = false;
}
