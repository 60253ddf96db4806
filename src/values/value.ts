//!native
//!optimize 2
import type { SignalState } from "../core/state";
import { Signal1 } from "../signals/arity-signals";
import { checkFunction } from "../support/checks";
import { admitChange, announceQueued, announcer, runThenAnnounce, releaseIfCutShort } from "./announcer";
import { BaseValue, checkValue } from "./base-value";
import { announce, destroy, fire, isSame, spreadChange, ticks, ValueState, write } from "./state";
import type { ValueView } from "./types";

/** A value that you set. To let others only read it, hand it out as a `ValueView`. */
export interface Value<T> extends ValueView<T> {
	/**
	 * Changes the value and tells the listeners, as `Fire` would. It does nothing if the value is equal.
	 *
	 * From inside a listener of any value, the change shows in `Get` at once, and is announced after the current change
	 * has reached everyone.
	 */
	Set(value: T): void;
	/** Names the value for `tostring`, for error reports and for `SignalMonitor`, and returns it. */
	SetName(name: string): this;
	/**
	 * Disconnects the listeners and ends each `WaitUntil`, also on a computed value whose inputs are now all destroyed.
	 * Safe to repeat, and `Get` and `Set` still work.
	 *
	 * The listeners first hear a `Set` that has not been announced yet. But if one of this value's own listeners calls
	 * `Destroy`, nobody is called after that listener, not even for the current change.
	 */
	Destroy(): void;
}

function change(state: ValueState, value: unknown): void {
	if (!admitChange()) return;
	ticks.latest += 1;
	write(state, value);
	spreadChange(state);
}

/** The class behind `Value`. It is not exported as it is, so that the typings show none of its insides. */
class WritableValue extends BaseValue implements Value<unknown> {
	declare public _destroyedAt?: number;

	constructor(first: unknown, second?: unknown, third?: unknown) {
		// A Luau caller who writes `Value:new(...)` passes the class first.
		const hasColon = rawequal(first, WritableValue);
		const isEqual = hasColon ? third : second;
		if (isEqual !== undefined) checkFunction("Value", "test for equality", isEqual);
		super(new Signal1(), hasColon ? second : first, (isEqual as ValueState["_isEqual"] | undefined) ?? false);
	}

	public Get(): unknown {
		if (getmetatable(this) !== WritableValue) checkValue(this, "Get");
		return this._value;
	}

	public Set(value: unknown): void {
		if (getmetatable(this) !== WritableValue) checkValue(this, "Set");
		const isEqual = this._isEqual;
		if (isEqual) {
			if (isEqual(this._value, value)) return;
		} else if (value === this._value || (value !== value && isSame(this._value, value))) {
			// Only NaN differs from itself, so any other value is spared the call.
			return;
		}
		if (announcer.thread || this._dependents) {
			if (announcer.thread) releaseIfCutShort();
			return runThenAnnounce(change, this, value);
		}

		// Nothing is under way and nothing depends on this value, so the change needs no place in the queue.
		const tick = ticks.latest + 1;
		ticks.latest = tick;
		this._changedAt = tick;
		this._value = value;
		const changed = this.Changed;
		if (changed._listeners === false) return;
		// This is `runThenAnnounce`, written out because the call is measurably slower.
		announcer.thread = coroutine.running();
		fire(changed, value);
		if (announcer.first) announceQueued();
		announcer.thread = false;
	}

	public SetName(name: string): this {
		checkValue(this, "SetName");
		this.Changed.SetName(name);
		return this;
	}

	public Destroy(): void {
		checkValue(this, "Destroy");
		runThenAnnounce(destroy, this, undefined);
	}

	public _announce(): void {
		announce(this);
	}

	public _isDestroyed(): boolean {
		return this._destroyedAt !== undefined && this._destroyedAt >= this._changedAt;
	}

	public toString(): string {
		const name = (this.Changed as SignalState)._signalName;
		return name === undefined ? "Value" : `Value "${name}"`;
	}
}

/**
 * Holds what is there now, and tells listeners when it changes. `isEqual` takes the place of `==` in `Set`, so
 * `() => false` serves a table that you change in place.
 *
 * @example
 * const coins = new Value(0);
 * coins.Observe((amount) => print(amount)); // 0
 * coins.Set(5); // 5
 */
export const Value = WritableValue as unknown as new <T>(initial: T, isEqual?: (a: T, b: T) => boolean) => Value<T>;
