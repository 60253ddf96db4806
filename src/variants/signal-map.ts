import { callFire } from "../core/base-signal";
import { checkFunction, checkOptions, checkPriority, rejectArgument } from "../core/checks";
import type { Connection } from "../core/connection";
import { Signal } from "../core/signal";
import type { SignalView } from "../core/types";
import { defineVariadic } from "../core/variadic";
import { ReplaySignal } from "./replay-signal";

type Listeners<Events> = Record<keyof Events, (...args: never[]) => unknown>;
type Handler<Name> = (thrown: unknown, traceback: string, connection: Connection, name: Name) => void;

/** The listening half of a `SignalMap`. */
export interface SignalMapView<Events extends Listeners<Events>> {
	/** That event's view. */
	Get<Name extends keyof Events>(name: Name): SignalView<Parameters<Events[Name]>>;
	/** `Connect` on that event. */
	Connect<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority?: number,
	): Connection<Parameters<Events[Name]>>;
	/** `Once` on that event. */
	Once<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority?: number,
	): Connection<Parameters<Events[Name]>>;
	/** A new array of the names used so far, in order of first use. */
	GetNames(): Array<keyof Events>;
}

export interface SignalMap<Events> {
	/** `Fire` on that event. For `emit` and `FireDeferred`, go through `Get`. */
	Fire<Name extends keyof Events>(name: Name, ...args: Parameters<Events[Name]>): void;
}

/**
 * Named events from one interface of listener types. A name keeps its signal for the life of the map, so
 * do not make names from data that keeps changing.
 *
 * @example
 * const events = new SignalMap<{ scored: (points: number) => void }>();
 * events.Connect("scored", (points) => print(points));
 * events.Fire("scored", 3);
 */
export class SignalMap<Events extends Listeners<Events>> implements SignalMapView<Events> {
	private readonly signals = new Map<keyof Events, Signal<unknown[]>>();
	private readonly names: Array<keyof Events> = [];
	private readonly replays: boolean;
	private handler: Handler<keyof Events> | undefined;

	/** With `replay`, each event is a `ReplaySignal`. */
	constructor(options?: { readonly replay?: boolean }) {
		checkOptions("SignalMap", options);
		const replay: unknown = options?.replay ?? false;
		if (!typeIs(replay, "boolean")) rejectArgument("SignalMap", "true or false for replay", replay);
		this.replays = replay;
	}

	/** That event's signal, made on first use. */
	public Get<Name extends keyof Events>(name: Name): Signal<Parameters<Events[Name]>> {
		return this._find("Get", name) as never;
	}

	public Connect<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority = 0,
	): Connection<Parameters<Events[Name]>> {
		return this.subscribe("Connect", name, listener, priority) as never;
	}

	public Once<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority = 0,
	): Connection<Parameters<Events[Name]>> {
		return this.subscribe("Once", name, listener, priority) as never;
	}

	public GetNames(): Array<keyof Events> {
		return [...this.names];
	}

	/** Sets the error handler of every event, present and future. It is also told the event's name. */
	public SetErrorHandler(handler?: Handler<keyof Events>): void {
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		this.handler = handler;
		for (const [name, signal] of this.signals) this.shareHandler(name, signal);
	}

	/** `DisconnectAll` on every event. */
	public DisconnectAll(): void {
		for (const name of this.GetNames()) this.signals.get(name)!.DisconnectAll();
	}

	/** `Destroy` on every event, which also drops replayed arguments. The map stays usable. */
	public Destroy(): void {
		for (const name of this.GetNames()) this.signals.get(name)!.Destroy();
	}

	/** @internal */
	public _find(method: string, name: keyof Events): Signal<unknown[]> {
		const known = this.signals.get(name);
		if (known) return known;
		const key: unknown = name;
		if (!typeIs(key, "string") && !(typeIs(key, "number") && key === key))
			rejectArgument(method, "an event's name", name);

		const signal = this.replays ? new ReplaySignal<unknown[]>() : new Signal<unknown[]>();
		this.shareHandler(name, signal);
		this.signals.set(name, signal);
		this.names.push(name);
		return signal;
	}

	private subscribe(
		method: "Connect" | "Once",
		name: keyof Events,
		listener: Callback,
		priority: number,
	): Connection {
		// Before the name is added, so that bad input changes nothing.
		checkFunction(method, "listener", listener);
		checkPriority(method, priority);
		return this._find(method, name)[method](listener, priority);
	}

	private shareHandler(name: keyof Events, signal: Signal<unknown[]>): void {
		const handler = this.handler;
		signal.SetErrorHandler(
			handler && ((thrown, traceback, connection) => handler(thrown, traceback, connection, name)),
		);
	}
}

defineVariadic(SignalMap, "Fire", 1, (args, events: SignalMap<Record<string, Callback>>, name: string) =>
	callFire(events._find("Fire", name), args),
);
