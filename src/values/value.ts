//!native
//!optimize 2
import { FIRE_BY_COUNT } from "../core/fire";
import type { SignalState } from "../core/state";
import { Signal1 } from "../signals/arity-signals";
import { checkFunction } from "../support/checks";
import { forgetOutermostCall, announce, announcer, leave, setOutermost, stopAnnouncing } from "./announcer";
import { BaseValue, checkValue } from "./base-value";
import { destroy } from "./destroying";
import { follow } from "./pulling";
import { isRunaway } from "./runaway";
import { clock, DerivedState, isSame, ValueState, write } from "./state";
import type { ValueView } from "./types";
import { workers } from "./worker";

/** A value that you set. To let others only read it, hand it out as a `ValueView`. */
export interface Value<T> extends ValueView<T> {
	/**
	 * Changes the value and tells the listeners, as `Fire` would. It does nothing if the value is equal.
	 *
	 * It starts every listener before it returns. Inside a `batch`, a `compute`, one of this value's own listeners or 20
	 * nested `Set`s, `Get` has the change at once, and the listeners hear it after those.
	 */
	Set(value: T): void;
	/** Names the value for `tostring`, for error reports and for `SignalMonitor`, and returns it. */
	SetName(name: string): this;
	/**
	 * Disconnects the listeners and ends each `WaitUntil`, also on a computed value whose inputs are now all destroyed.
	 * They first hear the current change, and one that is held back. Safe to repeat, and `Get` and `Set` still work.
	 */
	Destroy(): void;
}

const fire = FIRE_BY_COUNT[1];

/** `Set` while a change is under way. */
function setNested(state: ValueState, value: unknown): void {
	// Listeners run on other threads. So the announcer's own thread gets here only if it caught an error partway through
	// announcing, such as a stack overflow. That call is over, although its thread is still active.
	if (announcer.thread === coroutine.running()) forgetOutermostCall();
	if (isRunaway(state)) return;
	const isFirst = state._heardVersion === false;
	write(state, value, true);
	announce(state, clock.now, isFirst);
}

/** The class behind `Value`. It is not exported as it is, so that the typings show none of its insides. */
class WritableValue extends BaseValue implements Value<unknown> {
	static {
		// A constructor would resize an empty table five times as it fills in the fields, so `new` copies a full one.
		const blank = new WritableValue(false);
		const create = (first: unknown, second: unknown, third: unknown): WritableValue =>
			table.clone(blank)._takeArguments(first, second, third);
		(this as object as Map<string, Callback>).set("new", create);
	}

	constructor(first: unknown, second?: unknown, third?: unknown) {
		super();
		this._takeArguments(first, second, third);
	}

	private _takeArguments(first: unknown, second: unknown, third: unknown): this {
		// A Luau caller who writes `Value:new(...)` passes the class first.
		const hasColon = rawequal(first, WritableValue);
		const isEqual = hasColon ? third : second;
		if (isEqual !== undefined) checkFunction("Value", "test for equality", isEqual);
		this._setUp(new Signal1(), hasColon ? second : first, (isEqual as Callback | undefined) ?? false);
		return this;
	}

	public Get(): unknown {
		if (getmetatable(this) !== WritableValue) checkValue(this, "Get");
		const worker = workers.current;
		if (worker.reader && worker.thread === coroutine.running()) follow(worker.reader as DerivedState, this);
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
		const tick = clock.now + 1;
		clock.now = tick;
		clock.lastChange = tick;
		if (announcer.thread) return setNested(this, value);
		if (this._needsQueue) return setOutermost(this, value);

		// Nothing is under way and nothing depends on this value, so the change needs no place in the queue. The rest is
		// `write`, `enter`, one turn and `leave`, written out because the calls are measurably slower.
		this._value = value;
		this._version = tick;
		const changed = this.Changed;
		if (!changed._listeners) return;
		const thread = coroutine.running();
		announcer.thread = thread;
		this._thread = thread;
		fire(changed, value);
		if (announcer.hasMoreToDo) {
			stopAnnouncing(this);
			return leave(0, 0, tick);
		}
		this._thread = false;
		announcer.thread = false;
	}

	public SetName(name: string): this {
		checkValue(this, "SetName");
		this.Changed.SetName(name);
		return this;
	}

	public Destroy(): void {
		if (getmetatable(this) !== WritableValue) checkValue(this, "Destroy");
		destroy(this);
	}

	public _isDestroyed(): boolean {
		return this._lastDestroyedAt > this._version;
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
