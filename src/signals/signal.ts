//!native
//!optimize 2
import { holdListeners, Roster, silence } from "../core/operations";
import { allowColon, checkEvent, rejectReceiver } from "../support/checks";
import type { SignalParams, SignalWait, Waited } from "../support/types";
import { createRelay } from "../support/variadic";
import { deferAny, emitAny, fireAny } from "./any-arity";
import { BaseSignal, Firing } from "./base-signal";
import { afterQueuedEvents } from "./engine";
import { flatten } from "./flatten";

export interface Signal<T = void> extends Firing<SignalParams<T>> {
	/** Yields until the next fire and returns its arguments. Clearing the signal closes the thread. */
	Wait(): SignalWait<T>;
	Wait(): Waited<SignalParams<T>>;
	Wait(): LuaTuple<SignalParams<T>>;
}

/**
 * A signal with any number of arguments: `Signal<void>`, `Signal<number>`, `Signal<[text: string, count: number]>`.
 * An array type is read as the argument list, so write `Signal<[string[]]>` for one array.
 *
 * @example
 * const chatted = new Signal<[player: Player, text: string]>();
 * chatted.Connect((player, text) => print(player.Name, text));
 */
export class Signal<T = void> extends BaseSignal<SignalParams<T>> {
	/** @internal */
	declare public _wrapped:
		{ readonly connection: RBXScriptConnection; readonly outlet: { roster: Roster } } | undefined;

	/** A signal that fires whenever an engine event does, until its `Destroy`. */
	public static Wrap<Listener extends Callback>(
		this: void,
		event: RBXScriptSignal<Listener>,
	): Signal<Parameters<Listener>> {
		checkEvent("Signal.Wrap", event, "Connect");
		const signal = new Signal<Parameters<Listener>>();
		const outlet = { roster: signal };
		signal._wrapped = { outlet, connection: silence(event.Connect(createRelay(fireAny, outlet) as Listener)) };
		return signal;
	}

	/** Whether a value is a `Signal`, one of `Signal0` to `Signal3`, or of a class that extends them. */
	public static Is(this: void, value: unknown): value is Signal<unknown[]> {
		return value instanceof BaseSignal && (value as Partial<Signal>).FireDeferred !== undefined;
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered, and a wrapped event is
	 * let go. Safe to repeat, and the signal stays usable.
	 */
	public override Destroy(): void {
		if (!this) rejectReceiver("Destroy", this, "signal");
		const wrapped = this._wrapped;
		if (!wrapped) return super.Destroy();
		this._wrapped = undefined;
		const { connection, outlet } = wrapped;
		if (!typeIs(connection, "RBXScriptConnection") || connection.Connected || !this.HasConnections()) {
			connection.Disconnect();
			return super.Destroy();
		}

		// The event's instance was destroyed. Its last calls may still be queued, and `Disconnect` would drop them.
		const { recipients, release } = holdListeners(this);
		outlet.roster = recipients;
		super.Destroy();
		afterQueuedEvents(release);
	}
}

allowColon(Signal, ["Wrap", "Is"]);
flatten(Signal, { emit: emitAny, Fire: fireAny, FireDeferred: deferAny });
