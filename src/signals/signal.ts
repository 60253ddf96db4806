//!native
//!optimize 2
import { FIRE_BY_COUNT, fireAny } from "../core/fire";
import { sort } from "../core/list";
import { List, Slot } from "../core/state";
import { destroyLinked, EventLink, LinkedSignal } from "../foreign/event-link";
import { deferFire, deferMany } from "../scheduling/deferred";
import { checkEvent } from "../support/checks";
import { withoutClass } from "../support/classes";
import type { Connectable, SignalParams, SignalWait, Source, Waited } from "../types";
import { BaseSignal, checkSignal, Firing } from "./base-signal";
import { makeFast } from "./fast-class";

// This interface gives the firing methods their public types, which depend on `T`.
export interface Signal<T = void> extends Firing<SignalParams<T>> {
	/** Yields until the next fire and returns its arguments. `DisconnectAll` and `Destroy` close the thread. */
	Wait(): SignalWait<T>;
	Wait(): Waited<SignalParams<T>>;
	Wait(): LuaTuple<SignalParams<T>>;
}

/**
 * A signal with any number of arguments: `Signal<void>`, `Signal<number>`, `Signal<[text: string, count: number]>`.
 *
 * `Signal<Player[]>` means any number of players. For one array, write `Signal<[Player[]]>`.
 *
 * @example
 * const chatted = new Signal<[player: Player, text: string]>();
 * chatted.Connect((player, text) => print(player.Name, text));
 */
export class Signal<T = void> extends BaseSignal<SignalParams<T>> {
	/** @internal The connection to the event, for a signal that `Wrap` made. */
	declare public _link?: EventLink;

	static {
		makeFast(this, fireAny);
	}

	/** A signal that fires whenever an engine event does, until its `Destroy`. */
	public static Wrap<Listener extends Callback>(
		this: void,
		event: RBXScriptSignal<Listener>,
	): Signal<Parameters<Listener>>;
	/** A signal that fires whenever another library's signal does, until its `Destroy`. */
	public static Wrap<Args extends unknown[]>(this: void, source: Source<Args>): Signal<Args>;
	public static Wrap(this: void, ...args: unknown[]): unknown {
		const [event] = withoutClass(Signal, ...args);
		checkEvent("Signal.Wrap", event);
		const signal = new Signal();
		(signal as LinkedSignal)._event = event as object;
		signal._link = new EventLink(event as Connectable<unknown[]>, signal);
		signal._link.connect();
		return signal;
	}

	/** Whether a value is a `Signal`, one of `Signal0` to `Signal3`, or of a class that extends them. */
	public static Is(this: void, value: unknown): value is Signal<unknown[]>;
	public static Is(this: void, ...args: unknown[]): boolean {
		const [value] = withoutClass(Signal, ...args);
		return value instanceof BaseSignal && (value as Partial<Signal>).FireDeferred !== undefined;
	}

	/** @internal */
	public emit(...args: unknown[]): void {
		const singleHandler = this._singleHandler;
		if (singleHandler) {
			singleHandler(...args);
			return;
		}
		const list = this._listeners as List | false;
		if (list === false) return;
		for (const slot of $range(Slot.First, list[Slot.Last] || sort(list), 2)) (list[slot] as Callback)(...args);
	}

	/** @internal */
	public FireDeferred(...args: unknown[]): void {
		if (getmetatable(this) !== Signal) checkSignal(this, "FireDeferred");
		const fire = FIRE_BY_COUNT[select("#", ...args)] as Callback | undefined;
		if (fire) (deferFire as Callback)(this, fire, ...args);
		else deferMany(this, ...args);
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered, and a wrapped event is
	 * let go. Safe to repeat, and the signal stays usable.
	 */
	public override Destroy(): void {
		if (!this) checkSignal(this, "Destroy");
		if (!this._link) return super.Destroy();
		(this as LinkedSignal)._event = undefined;
		destroyLinked(this, this._link);
	}
}
