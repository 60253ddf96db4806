import type { Scope } from "../lifetime/scope";
import type { Signal1 } from "../signals/arity-signals";
import { checkFunction, checkSeconds } from "../support/checks";
import { createSelfCheck } from "../support/classes";
import type { SignalConnection } from "../types";
import { announcer } from "./announcer";
import { createObserver, startObserver } from "./observing";
import { observeScoped } from "./scoped-observing";
import { clock, Edge, Tick, ValueState } from "./state";
import type { ValueView } from "./types";
import { waitUntil } from "./wait-until";

export const checkValue = createSelfCheck("value", "_heardVersion");

/** The methods that every value has. Users know them by the type `ValueView`, and state.ts describes the fields. */
export abstract class BaseValue implements ValueState, ValueView<unknown> {
	declare public Changed: Signal1<unknown>;
	declare public _value: unknown;
	declare public _isEqual: ValueState["_isEqual"];
	public _version = 0;
	public _previousVersion: number = Tick.Never;
	public _lastDestroyedAt: number = Tick.Never;
	public _heard: unknown = false;
	public _heardVersion: number | false = false;
	public _thread: thread | false = false;
	public _isDue = false;
	public _afterNextTurn: ValueState["_afterNextTurn"] = false;
	public _endOldScopes: ValueState["_endOldScopes"] = false;
	public _needsQueue = false;
	public _dependents: Edge[] | false = false;
	public _markedAt = 0;
	public _checkedAt: number = Tick.Always;

	/** Sets the fields that differ from one new value to the next. */
	protected _setUp(changed: Signal1<unknown>, value: unknown, isEqual: ValueState["_isEqual"]): void {
		this.Changed = changed;
		this._value = value;
		this._isEqual = isEqual;
		if (isEqual) this._needsQueue = true;
		if (announcer.thread) (this as ValueState)._madeAt = clock.now;
	}

	public abstract Get(): unknown;
	public abstract _isDestroyed(): boolean;

	public Observe(listener: (value: unknown) => unknown): SignalConnection<[unknown]> {
		checkValue(this, "Observe");
		if (!typeIs(listener, "function")) checkFunction("Observe", "listener", listener);
		return startObserver(createObserver(this, listener)) as never;
	}

	public ObserveScoped(listener: (value: unknown, scope: Scope) => unknown): SignalConnection<[unknown]> {
		checkValue(this, "ObserveScoped");
		checkFunction("ObserveScoped", "listener", listener);
		return observeScoped(this, listener) as never;
	}

	public WaitUntil(test: (value: unknown) => boolean, seconds = math.huge): boolean {
		checkValue(this, "WaitUntil");
		checkFunction("WaitUntil", "test", test);
		checkSeconds("WaitUntil", seconds);
		return waitUntil(this, test, seconds);
	}
}
