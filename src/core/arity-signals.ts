//!native
//!optimize 2
import { BaseSignal, Firing } from "./base-signal";
import { streamline } from "./classes";
import { deferDispatch } from "./deferred";
import { dispatch, walk0, walk1, walk2, walk3 } from "./runner";

// The four classes repeat themselves on purpose: a shared loop would need a rest parameter, which
// roblox-ts compiles to a table per call.

/**
 * A signal with no arguments.
 *
 * @example
 * const died = new Signal0();
 * died.Connect(() => print("died"));
 * died.Fire();
 */
export class Signal0 extends BaseSignal<[]> implements Firing<[]> {
	public emit(): void {
		const calls = this._calls || this._rebuild();
		for (const slot of $range(1, calls.size())) calls[slot - 1]();
	}

	public Fire(): void {
		if (this._count > 0) dispatch(this, walk0);
	}

	public FireDeferred(): void {
		deferDispatch(this, walk0);
	}
}

/**
 * A signal with exactly one argument.
 *
 * @example
 * const damaged = new Signal1<number>();
 * damaged.Connect((amount) => print(amount));
 * damaged.Fire(25);
 */
export class Signal1<A> extends BaseSignal<[a: A]> implements Firing<[a: A]> {
	public emit(a: A): void {
		const calls = this._calls || this._rebuild();
		for (const slot of $range(1, calls.size())) calls[slot - 1](a);
	}

	public Fire(a: A): void {
		if (this._count > 0) dispatch(this, walk1, a);
	}

	public FireDeferred(a: A): void {
		deferDispatch(this, walk1, a);
	}
}

/** A signal with exactly two arguments. */
export class Signal2<A, B> extends BaseSignal<[a: A, b: B]> implements Firing<[a: A, b: B]> {
	public emit(a: A, b: B): void {
		const calls = this._calls || this._rebuild();
		for (const slot of $range(1, calls.size())) calls[slot - 1](a, b);
	}

	public Fire(a: A, b: B): void {
		if (this._count > 0) dispatch(this, walk2, a, b);
	}

	public FireDeferred(a: A, b: B): void {
		deferDispatch(this, walk2, a, b);
	}
}

/** A signal with exactly three arguments. */
export class Signal3<A, B, C> extends BaseSignal<[a: A, b: B, c: C]> implements Firing<[a: A, b: B, c: C]> {
	public emit(a: A, b: B, c: C): void {
		const calls = this._calls || this._rebuild();
		for (const slot of $range(1, calls.size())) calls[slot - 1](a, b, c);
	}

	public Fire(a: A, b: B, c: C): void {
		if (this._count > 0) dispatch(this, walk3, a, b, c);
	}

	public FireDeferred(a: A, b: B, c: C): void {
		deferDispatch(this, walk3, a, b, c);
	}
}

streamline(Signal0);
streamline(Signal1);
streamline(Signal2);
streamline(Signal3);
