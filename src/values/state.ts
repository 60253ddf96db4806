//!native
//!optimize 2
import { reportError } from "../core/report";
import type { Signal1 } from "../signals/arity-signals";
import type { Failure } from "./worker";

// The tables that the files of this folder work on. "Values" in docs/architecture.md explains how they work together.

/** `now` goes up with each change, each pull (a check that a derived value is current) and whatever else needs a new tick. */
export const clock = { now: 1, lastChange: 0 };

/** Ticks before and after all others. `Start` is before the first change. */
export const enum Tick {
	Never = -1,
	Start = 0,
	Always = 1e300,
}

/** Any value from the inside. A field is `false` and not missing where it is read often, which is faster. */
export interface ValueState {
	readonly Changed: Signal1<unknown>;
	readonly _isEqual: ((a: unknown, b: unknown) => boolean) | false;
	_value: unknown;
	/** The tick of its last change, and of the one before. */
	_version: number;
	_previousVersion: number;
	/** Whoever read the value before this tick may hold a table that has changed in place since. */
	_changedInPlaceAt?: number;
	_lastDestroyedAt: number;
	/** Set if the value was made during a change. */
	_madeAt?: number;

	/** What the listeners heard last. Both are `false` unless a change awaits its turn. */
	_heard: unknown;
	_heardVersion: number | false;
	/** The thread that is calling its listeners. Ask `isAnnouncing`, since that thread may have been aborted. */
	_thread: thread | false;
	/** Whether its turn came while its listeners were being called, so that it needs another after them. */
	_isDue: boolean;
	_afterNextTurn: Array<() => void> | false;
	/** Hook: ends the scopes of the `ObserveScoped` listeners that have not heard the current value. */
	_endOldScopes: ((state: ValueState) => void) | false;
	/** Set for good once a `Set` may have more to do than to fire `Changed`. */
	_needsQueue: boolean;

	/** The edges of the linked values that read this one. */
	_dependents: Edge[] | false;
	/** The last change that reached it. It is `Always` while a derived value is not linked, and so is not told. */
	_markedAt: number;
	/**
	 * When it was last known to be current. It is stale if that is before `_markedAt` and before the last change.
	 *
	 *     Tick.Always            a `Value`
	 *     Tick.Never             its function must run: it never has, or a `createValue`'s source has fired
	 *     minus a pull's tick    that pull is refreshing it, so a read now is a cycle. If that pull is over, it was aborted.
	 */
	_checkedAt: number;

	/** A value stays usable after it is destroyed, so this is true only until it is in use again. */
	_isDestroyed(): boolean;
}

/** A value that a function gives: that of `compute` or of `createValue`. */
export interface DerivedState extends ValueState {
	readonly _function: Callback;
	/** The inputs that were listed in the call of `compute`, and then those that the last run read, in order. */
	readonly _edges: Edge[];
	readonly _listedCount: number;
	/** How many edges the latest run has used. `hasRead` has noted the first `_notedCount` under the number `_run`. */
	_readCount: number;
	_notedCount: number;
	_run: number;
	/** The tick at which the last run ended. */
	_ranAt: number;
	_failure: Failure | false;
	/** Whether it is a `createValue`, whose state can change unseen, and whether it is one or is computed from one. */
	readonly _isOutside: boolean;
	_readsOutside: boolean;
	/** For a `createValue`: when a read last found a change, or `false` if that has been announced. */
	_foundAt?: number | false;

	/** Makes sure that changes of the inputs reach this value. `tick` keeps one call from visiting a value twice. */
	_link(tick: number): void;
	_unlinkIfUnused(): void;
}

/** That `reader` read `input` in its last run. */
export interface Edge {
	readonly reader: DerivedState;
	input: ValueState;
	/** The version of `input` that was read. */
	version: number;
	/** Where the edge is in `input._dependents`, or `false` while `reader` is not linked. */
	index: number | false;
	/** Whether `input` was listed in the call of `compute`. */
	readonly isListed: boolean;
}

/** Moves the clock on for a change, and returns its tick. */
export function noteChange(): number {
	clock.now += 1;
	clock.lastChange = clock.now;
	return clock.now;
}

export function isDerived(state: ValueState): state is DerivedState {
	return state._checkedAt !== Tick.Always;
}

export function getFailure(state: ValueState): Failure | false {
	return isDerived(state) && state._failure;
}

/** The default test for equality: `==`, with NaN equal to NaN. */
export function isSame(a: unknown, b: unknown): boolean {
	return a === b || (a !== a && b !== b && typeIs(a, "number") && typeIs(b, "number"));
}

/** Whether the current value is news to a listener that heard `heard`. If `isEqual` throws, that is reported, and it is. */
export function isNews(state: ValueState, heard: unknown, heardVersion: number): boolean {
	if (heardVersion === state._version) return false;
	// A single change was compared as it was made, and `isEqual` should not be asked twice.
	if (heardVersion === state._previousVersion || heardVersion === Tick.Never) return true;
	if (!state._isEqual) return (state._changedInPlaceAt ?? 0) > heardVersion || !isSame(heard, state._value);
	const [ok, result] = pcall(state._isEqual, heard, state._value);
	if (!ok) reportError(false, result, debug.traceback());
	return !ok || !result;
}

/** Changes what `Get` gives. If anybody is to hear of it, the value remembers what they heard until its next turn. */
export function write(state: ValueState, value: unknown, isToBeHeard: boolean): void {
	const { _value: old, _version: oldVersion, _heardVersion: heardVersion } = state;
	state._value = value;
	state._version = clock.now;
	state._previousVersion = oldVersion;
	// With an `isEqual`, a table can also leave and come back changed. Only a reader that missed a version can be misled.
	if (state._isEqual && typeIs(value, "table")) state._changedInPlaceAt = value === old ? clock.now : oldVersion;

	if (heardVersion === false) {
		if (!isToBeHeard) return;
		state._heard = old;
		state._heardVersion = oldVersion;
	} else if (isSame(state._heard, value) && !isNews(state, value, heardVersion)) {
		// The change is undone. With its old version, the value makes no dependent run again.
		state._version = heardVersion;
		state._previousVersion = Tick.Never;
	}
}

/** Puts an edge among its input's dependents. */
export function attach(edge: Edge): void {
	const input = edge.input;
	input._needsQueue = true;
	input._dependents ||= [];
	edge.index = input._dependents.push(edge) - 1;
}

/** Takes an edge out of its input's dependents. The last one moves into its place, so that this takes constant time. */
export function detach(edge: Edge): void {
	const index = edge.index;
	if (index === false) return;
	const dependents = edge.input._dependents as Edge[];
	const last = dependents.pop()!;
	last.index = index;
	edge.index = false;
	if (last !== edge) dependents[index] = last;
}
