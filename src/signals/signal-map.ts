//!native
//!optimize 2
import type { Connection } from "../core/connection";
import { clear, sendNotices } from "../scheduling/clearing";
import { checkBoolean, checkFunction, checkOptions, checkPriority, isNumber, rejectArgument } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";
import type { SignalView } from "../types";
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

const checkMap = createSelfCheck("map", "_signals");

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
	constructor(options?: { readonly replay?: boolean });
	constructor(...args: unknown[]) {
		const [options] = withoutClass(SignalMap, ...args) as LuaTuple<[{ replay?: boolean }?]>;
		checkOptions("SignalMap", options);
		this._replays = options?.replay ?? false;
		checkBoolean("SignalMap", "replay", this._replays);
	}

	/** That event's signal, made on first use. */
	public Get<Name extends keyof Events>(name: Name): Signal<Parameters<Events[Name]>> {
		checkMap(this, "Get");
		return this._find("Get", name) as never;
	}

	public Connect<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority = 0,
	): Connection<Parameters<Events[Name]>> {
		checkMap(this, "Connect");
		return this._subscribe("Connect", name, listener, priority) as never;
	}

	public Once<Name extends keyof Events>(
		name: Name,
		listener: Events[Name],
		priority = 0,
	): Connection<Parameters<Events[Name]>> {
		checkMap(this, "Once");
		return this._subscribe("Once", name, listener, priority) as never;
	}

	/** `Fire` on that event. For `emit` and `FireDeferred`, go through `Get`. */
	public Fire<Name extends keyof Events>(name: Name, ...args: Parameters<Events[Name]>): void;
	public Fire(name: keyof Events, ...args: unknown[]): void {
		if (getmetatable(this) !== SignalMap) checkMap(this, "Fire");
		const signal = this._signals.get(name) ?? this._find("Fire", name);
		signal.Fire(...args);
	}

	public GetNames(): Array<keyof Events> {
		checkMap(this, "GetNames");
		return [...this._names];
	}

	/** Sets the error handler of every event, present and future. It is also told the event's name. */
	public SetErrorHandler(handler?: SignalMapErrorHandler<keyof Events>): void {
		checkMap(this, "SetErrorHandler");
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		this._handler = handler;
		for (const [name, signal] of this._signals) this._shareHandler(name, signal);
	}

	/** `DisconnectAll` on every event. */
	public DisconnectAll(): void {
		checkMap(this, "DisconnectAll");
		this._clearAll(false);
	}

	/** `Destroy` on every event, which also drops replayed arguments. The map stays usable. */
	public Destroy(): void {
		checkMap(this, "Destroy");
		for (const [, signal] of this._signals) if (signal instanceof ReplaySignal) signal.Forget();
		this._clearAll(true);
	}

	/** The event's signal, which is made if the name is new. */
	private _find(method: string, name: keyof Events): Signal<unknown[]> {
		const known = this._signals.get(name);
		if (known) return known;
		if (!typeIs(name, "string") && !isNumber(name)) rejectArgument(method, "an event's name", name);

		const signal = this._replays ? new ReplaySignal<unknown[]>() : new Signal<unknown[]>();
		signal.SetName(tostring(name));
		this._shareHandler(name, signal);
		this._signals.set(name, signal);
		this._names.push(name);
		return signal;
	}

	/** Clears every event before any waiting thread is woken, so that the woken code finds the whole map empty. */
	private _clearAll(isDestroy: boolean): void {
		const noticesByEvent = this._names.map((name) => clear(this._signals.get(name)!, isDestroy) ?? []);
		for (const notices of noticesByEvent) sendNotices(notices);
	}

	private _subscribe(
		method: "Connect" | "Once",
		name: keyof Events,
		listener: Callback,
		priority: number,
	): Connection {
		// These checks come before `_find`, so that bad input does not add the name.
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
