//!native
//!optimize 2
import { deferFire } from "../core/deferred";
import { close } from "../core/list";
import { FIRE_BY_COUNT } from "../core/runner";
import { List, Slot } from "../core/shapes";
import { BaseSignal, Firing } from "./base-signal";
import { flatten } from "./flatten";

const [fire0, fire1, fire2, fire3] = FIRE_BY_COUNT;

// The four classes repeat themselves on purpose: a shared loop would need a rest parameter, which
// roblox-ts compiles to a table per call.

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
	public emit(): void {
		const lone = this._lone;
		if (lone) {
			lone();
			return;
		}
		const list = this._list as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.End] || close(list), 2)) (list[slot] as Callback)();
	}

	public FireDeferred(): void {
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
	public emit(a: A): void {
		const lone = this._lone;
		if (lone) {
			lone(a);
			return;
		}
		const list = this._list as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.End] || close(list), 2)) (list[slot] as Callback)(a);
	}

	public FireDeferred(a: A): void {
		deferFire(this, fire1, a);
	}
}

export interface Signal2<A, B> extends Firing<[a: A, b: B]> {}

/** A signal with exactly two arguments. */
export class Signal2<A, B> extends BaseSignal<[a: A, b: B]> {
	public emit(a: A, b: B): void {
		const lone = this._lone;
		if (lone) {
			lone(a, b);
			return;
		}
		const list = this._list as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.End] || close(list), 2)) (list[slot] as Callback)(a, b);
	}

	public FireDeferred(a: A, b: B): void {
		deferFire(this, fire2, a, b);
	}
}

export interface Signal3<A, B, C> extends Firing<[a: A, b: B, c: C]> {}

/** A signal with exactly three arguments. */
export class Signal3<A, B, C> extends BaseSignal<[a: A, b: B, c: C]> {
	public emit(a: A, b: B, c: C): void {
		const lone = this._lone;
		if (lone) {
			lone(a, b, c);
			return;
		}
		const list = this._list as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.End] || close(list), 2)) (list[slot] as Callback)(a, b, c);
	}

	public FireDeferred(a: A, b: B, c: C): void {
		deferFire(this, fire3, a, b, c);
	}
}

flatten(Signal0, { Fire: fire0 });
flatten(Signal1, { Fire: fire1 });
flatten(Signal2, { Fire: fire2 });
flatten(Signal3, { Fire: fire3 });
