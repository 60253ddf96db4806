import type { Connection } from "../core/connection";
import { clear, endAll } from "../core/operations";
import { checkFunction, checkOptions, checkPriority, rejectArgument, guardMethods } from "../support/checks";
import type { SignalView } from "../support/types";
import { applyMethod, defineVariadic } from "../support/variadic";
import { ReplaySignal } from "./replay-signal";
import { Signal } from "./signal";

/** What the events of a `SignalMap` must be: a listener type for each name. */
export type SignalMapEvents<Events> = Record<keyof Events, (...args: never[]) => unknown>;

/** An `ErrorHandler` that is also told the event's name. */
export type SignalMapErrorHandler<Name> = (
	thrown: unknown,
	traceback: string,
	connection: Connection,
	name: Name,
) => void;

/** The listening half of a `SignalMap`. */
export interface SignalMapView<Events extends SignalMapEvents<Events>> {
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
export class SignalMap<Events extends SignalMapEvents<Events>> implements SignalMapView<Events> {
	private readonly _signals = new Map<keyof Events, Signal<unknown[]>>();
	private readonly _names: Array<keyof Events> = [];
	private readonly _replays: boolean;
	private _handler: SignalMapErrorHandler<keyof Events> | undefined;

	/** With `replay`, each event is a `ReplaySignal`. */
	constructor(options?: { readonly replay?: boolean }) {
		checkOptions("SignalMap", options);
		const replay: unknown = options?.replay ?? false;
		if (!typeIs(replay, "boolean")) rejectArgument("SignalMap", "true or false for replay", replay);
		this._replays = replay;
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
		return this._subscribe("Connect", name, listener, priority) as never;
	}

	public Once<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority = 0,
	): Connection<Parameters<Events[Name]>> {
		return this._subscribe("Once", name, listener, priority) as never;
	}

	public GetNames(): Array<keyof Events> {
		return [...this._names];
	}

	/** Sets the error handler of every event, present and future. It is also told the event's name. */
	public SetErrorHandler(handler?: SignalMapErrorHandler<keyof Events>): void {
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		this._handler = handler;
		for (const [name, signal] of this._signals) this._shareHandler(name, signal);
	}

	/** `DisconnectAll` on every event. */
	public DisconnectAll(): void {
		this._clearAll(false);
	}

	/** `Destroy` on every event, which also drops replayed arguments. The map stays usable. */
	public Destroy(): void {
		for (const [, signal] of this._signals) if (signal instanceof ReplaySignal) signal.Forget();
		this._clearAll(true);
	}

	/** @internal */
	public _find(method: string, name: keyof Events): Signal<unknown[]> {
		const known = this._signals.get(name);
		if (known) return known;
		const key: unknown = name;
		if (!typeIs(key, "string") && !(typeIs(key, "number") && key === key))
			rejectArgument(method, "an event's name", name);

		const signal = this._replays ? new ReplaySignal<unknown[]>() : new Signal<unknown[]>();
		this._shareHandler(name, signal.SetName(tostring(name)));
		this._signals.set(name, signal);
		this._names.push(name);
		return signal;
	}

	/** Clears every event before any waiter is told, since that runs the user's code. */
	private _clearAll(isDestroy: boolean): void {
		this._names.map((name) => clear(this._signals.get(name)!, isDestroy) ?? []).forEach(endAll);
	}

	private _subscribe(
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

	private _shareHandler(name: keyof Events, signal: Signal<unknown[]>): void {
		const handler = this._handler;
		signal.SetErrorHandler(
			handler && ((thrown, traceback, connection) => handler(thrown, traceback, connection, name)),
		);
	}
}

defineVariadic(SignalMap, "Fire", 1, (args, events: SignalMap<Record<string, Callback>>, name: string) =>
	applyMethod(events._find("Fire", name), "Fire", args),
);

guardMethods(SignalMap, "map");
