//!native
//!optimize 2
import { BaseSignal, Firing } from "./base-signal";
import { checkEvent } from "./checks";
import { setDefaults, streamline } from "./classes";
import { deferDispatch } from "./deferred";
import { dispatch, sendPacked, WALK_BY_COUNT, walkPacked } from "./runner";
import type { Roster } from "./snapshot";
import type { SignalParams, SignalWait, Waited } from "./types";
import { bind, createFire, defineVariadic, emitVariadic, Packed } from "./variadic";

const fire = createFire(dispatch, WALK_BY_COUNT, walkPacked);

/** @internal `Fire`, for arguments that were stored. */
export function firePacked(roster: Roster, args: Packed): void {
	if (roster._count > 0) sendPacked(dispatch, roster, args);
}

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
	declare private wrapped: RBXScriptConnection | undefined;

	/** A signal that fires whenever an engine event does, until its `Destroy`. */
	public static Wrap<Listener extends Callback>(
		this: void,
		event: RBXScriptSignal<Listener>,
	): Signal<Parameters<Listener>> {
		checkEvent("Signal.Wrap", event, "Connect");
		const signal = new Signal<Parameters<Listener>>();
		signal.wrapped = event.Connect(bind(fire, signal) as Listener);
		return signal;
	}

	/** Whether a value is a `Signal`, one of `Signal0` to `Signal3`, or of a class that extends them. */
	public static Is(this: void, value: unknown): value is Signal<unknown[]> {
		return value instanceof BaseSignal;
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered, and a wrapped event is
	 * let go. Safe to repeat, and the signal stays usable.
	 */
	public override Destroy(): void {
		if (this.wrapped) {
			this.wrapped.Disconnect();
			this.wrapped = undefined;
		}
		super.Destroy();
	}
}

setDefaults<object>(Signal, { emit: emitVariadic, Fire: fire });
defineVariadic(Signal, "FireDeferred", 0, (args, signal: Signal) => sendPacked(deferDispatch, signal, args));
streamline(Signal);
