//!native
//!optimize 2
import { FIRE_BY_COUNT } from "../core/fire";
import { sort } from "../core/list";
import { List, Slot } from "../core/state";
import { deferFire } from "../scheduling/deferred";
import { BaseSignal, checkSignal, Firing } from "./base-signal";
import { makeFast } from "./fast-class";

// The four classes repeat one short loop on purpose: passing a fixed number of arguments is faster than passing `...`.
// In that loop, `list[Slot.Last]` is `false` if the list needs sorting by priority, and `sort` returns the last slot.
//
// Each class's `Fire` is made by `createFire` in core/fire.ts, because a method that called it would cost one more
// call. The interface above each class gives `Fire` its type.
//
// A class with more than three arguments would use `fireAny` and `deferMany`, as `Signal` does.

const [fire0, fire1, fire2, fire3] = FIRE_BY_COUNT;

export interface Signal0 extends Firing<[]> {}

/**
 * A signal with no arguments.
 *
 * @example
 * const died = new Signal0();
 * died.Connect(() => print("died"));
 * died.Fire();
 */
export class Signal0 extends BaseSignal<[]> {
	static {
		makeFast(this, fire0);
	}

	/** Calls the listeners on this thread: the fastest way to fire. Unlike under `Fire`, their errors and yields reach you. */
	public emit(): void {
		const singleHandler = this._singleHandler;
		if (singleHandler) {
			singleHandler();
			return;
		}
		const list = this._listeners as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) (list[slot] as Callback)();
	}

	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	public FireDeferred(): void {
		if (getmetatable(this) !== Signal0) checkSignal(this, "FireDeferred");
		deferFire(this, fire0);
	}
}

export interface Signal1<A> extends Firing<[a: A]> {}

/**
 * A signal with exactly one argument.
 *
 * @example
 * const damaged = new Signal1<number>();
 * damaged.Connect((amount) => print(amount));
 * damaged.Fire(25);
 */
export class Signal1<A> extends BaseSignal<[a: A]> {
	static {
		makeFast(this, fire1);
	}

	/** Calls the listeners on this thread: the fastest way to fire. Unlike under `Fire`, their errors and yields reach you. */
	public emit(a: A): void {
		const singleHandler = this._singleHandler;
		if (singleHandler) {
			singleHandler(a);
			return;
		}
		const list = this._listeners as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) (list[slot] as Callback)(a);
	}

	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	public FireDeferred(a: A): void {
		if (getmetatable(this) !== Signal1) checkSignal(this, "FireDeferred");
		deferFire(this, fire1, a);
	}
}

export interface Signal2<A, B> extends Firing<[a: A, b: B]> {}

/** A signal with exactly two arguments. */
export class Signal2<A, B> extends BaseSignal<[a: A, b: B]> {
	static {
		makeFast(this, fire2);
	}

	/** Calls the listeners on this thread: the fastest way to fire. Unlike under `Fire`, their errors and yields reach you. */
	public emit(a: A, b: B): void {
		const singleHandler = this._singleHandler;
		if (singleHandler) {
			singleHandler(a, b);
			return;
		}
		const list = this._listeners as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) (list[slot] as Callback)(a, b);
	}

	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	public FireDeferred(a: A, b: B): void {
		if (getmetatable(this) !== Signal2) checkSignal(this, "FireDeferred");
		deferFire(this, fire2, a, b);
	}
}

export interface Signal3<A, B, C> extends Firing<[a: A, b: B, c: C]> {}

/** A signal with exactly three arguments. */
export class Signal3<A, B, C> extends BaseSignal<[a: A, b: B, c: C]> {
	static {
		makeFast(this, fire3);
	}

	/** Calls the listeners on this thread: the fastest way to fire. Unlike under `Fire`, their errors and yields reach you. */
	public emit(a: A, b: B, c: C): void {
		const singleHandler = this._singleHandler;
		if (singleHandler) {
			singleHandler(a, b, c);
			return;
		}
		const list = this._listeners as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) (list[slot] as Callback)(a, b, c);
	}

	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	public FireDeferred(a: A, b: B, c: C): void {
		if (getmetatable(this) !== Signal3) checkSignal(this, "FireDeferred");
		deferFire(this, fire3, a, b, c);
	}
}
