//!native
//!optimize 2
import { fireStored } from "../core/fire";
import { sort } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import { ConnectionState, DispatchTarget, List, sequence, Slot } from "../core/state";
import { createStore, erase, overwrite, StoredArguments } from "../support/arguments";

// An `emit` that records how far it has come, so that another thread can finish it if a listener yields.

export interface EmitProgress {
	/** The list that is being walked. It is `false` when no listener is left to call. */
	list: List | false;
	/** The slot that is being called, and the last one to call. */
	slot: number;
	last: number;
	/** The latest sequence number when the emit began. */
	upTo: number;
	readonly stored: StoredArguments;
}

export function createProgress(): EmitProgress {
	return { list: false, slot: 0, last: 0, upTo: 0, stored: createStore() };
}

/** Calls the listeners of a target that has none or several, on this thread. Call `endEmit` afterwards, also after an error. */
export function emitWithProgress(target: DispatchTarget, progress: EmitProgress, ...args: unknown[]): void {
	const list = target._listeners as List | false;
	if (list === false) return;
	overwrite(progress.stored, ...args);
	progress.upTo = sequence.latest;
	progress.last = list[Slot.Last] || sort(list);
	progress.list = list;
	for (const slot of $range(Slot.First, progress.last, 2)) {
		progress.slot = slot;
		(list[slot] as Callback)(...args);
		if (progress.list !== list) return;
	}
}

export function endEmit(progress: EmitProgress): void {
	progress.list = false;
	erase(progress.stored);
}

/** Starts the listeners that a suspended emit has not reached, as `Fire` would. The emit then calls no more of them. */
export function fireTheRest(progress: EmitProgress): void {
	const list = progress.list;
	if (!list) return;
	const rest: ConnectionState[] = [];
	for (const slot of $range(progress.slot + 2, progress.last, 2)) {
		if (list[slot + 1] !== false) rest.push(list[slot + 1] as ConnectionState);
	}
	// A listener may resume the emit, which then clears its own arguments.
	const stored = table.clone(progress.stored);
	endEmit(progress);
	if (!rest.isEmpty()) fireStored(createSnapshot(rest, progress.upTo), stored);
}
