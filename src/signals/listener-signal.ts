import type { SignalConnection, Waited } from "../types";
import type { BaseSignal, Firing } from "./base-signal";
import { Signal } from "./signal";

/** What the default export's `Connect` takes. With `Generic`, a listener may choose its own arguments. */
export type ListenerOf<Listener, Generic, Chosen extends unknown[]> = Generic extends true
	? (...args: Chosen) => void
	: Listener;

export interface ListenerSignal<Listener extends Callback = () => void, Generic extends boolean = false>
	extends BaseSignal<Parameters<Listener>>, Firing<Parameters<Listener>> {
	/** Adds a listener. Higher priorities run first, and ties run in connection order. */
	Connect<Chosen extends unknown[] = Parameters<Listener>>(
		listener: ListenerOf<Listener, Generic, Chosen>,
		priority?: number,
	): SignalConnection<Parameters<Listener>>;
	Connect(
		listener: (...args: Parameters<Listener>) => unknown,
		priority?: number,
	): SignalConnection<Parameters<Listener>>;
	/** Like `Connect`, but disconnects just before its only call. */
	Once<Chosen extends unknown[] = Parameters<Listener>>(
		listener: ListenerOf<Listener, Generic, Chosen>,
		priority?: number,
	): SignalConnection<Parameters<Listener>>;
	Once(
		listener: (...args: Parameters<Listener>) => unknown,
		priority?: number,
	): SignalConnection<Parameters<Listener>>;
	/** Like `Connect`, but the listener runs in the parallel phase. It needs a script under an Actor. */
	ConnectParallel<Chosen extends unknown[] = Parameters<Listener>>(
		listener: ListenerOf<Listener, Generic, Chosen>,
	): SignalConnection<Parameters<Listener>>;
	ConnectParallel(listener: (...args: Parameters<Listener>) => unknown): SignalConnection<Parameters<Listener>>;
	/** Yields until the next fire and returns its arguments as a tuple. `DisconnectAll` and `Destroy` close the thread. */
	Wait(): LuaTuple<Parameters<Listener>>;
	Wait(): Waited<Parameters<Listener>>;
	Wait(): LuaTuple<Parameters<Listener>>;
}

/**
 * The class `Signal`, typed by its listener as an engine event is. It takes the place of `@rbxts/signal` and
 * `@rbxts/goodsignal`. In the named export, `Signal<() => void>` means one argument that is a function.
 *
 * @example
 * import Signal from "@rbxts/arity-signal";
 * const damaged = new Signal<(amount: number) => void>();
 */
export const ListenerSignal = Signal as unknown as Pick<typeof Signal, "Wrap" | "Is"> &
	(new <Listener extends Callback = () => void, Generic extends boolean = false>() => ListenerSignal<
		Listener,
		Generic
	>);
