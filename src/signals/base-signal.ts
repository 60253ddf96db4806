//!native
//!optimize 2
import { CONNECTION, createConnection, createOnce, joins, subscribe } from "../core/connection";
import { clear, endAll } from "../core/deferred";
import { findKeyed, releaseKey, takeKey } from "../core/keys";
import { add, countConnections, getConnections } from "../core/list";
import { describeSignal } from "../core/names";
import { Connection, List, Listeners, Slot } from "../core/shapes";
import { waitForFire, waitWithin } from "../core/waiting";
import { throwAtCaller } from "../support/callers";
import {
	checkFunction,
	checkPriority,
	checkSeconds,
	checkYieldable,
	rejectArgument,
	rejectReceiver,
} from "../support/checks";
import type { ErrorHandler, Received, SignalConnection, View, Waited } from "../support/types";
import { prepend } from "../support/variadic";
import { createParallel } from "./parallel";

/** The three ways to fire. */
export interface Firing<Args extends unknown[]> {
	/**
	 * Calls the listeners on this thread: the fastest way to fire. A listener's error reaches the caller
	 * and ends the emit, and a listener's yield suspends it, so use `Fire` for listeners you do not control.
	 */
	emit(...args: Args): void;
	/**
	 * Starts every listener, in order, before it returns. It never yields or throws, whatever they do.
	 * Listeners share pooled threads, so one should not keep `coroutine.running()` past its return.
	 */
	Fire(...args: Args): void;
	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	FireDeferred(...args: Args): void;
}

function checkSignal(method: string, receiver: unknown): void {
	if (!typeIs(receiver, "table") || rawget(receiver, "_lone") === undefined)
		rejectReceiver(method, receiver, "signal");
}

function rejectListener(method: string, receiver: unknown, listener: unknown): void {
	checkSignal(method, receiver);
	checkFunction(method, "listener", listener);
}

function prioritise(method: string, connection: Connection, priority: number | undefined): number {
	if (priority === undefined) return 0;
	checkPriority(method, priority);
	if (priority !== 0) [connection._plain, connection._priority] = [false, priority];
	return priority;
}

function connectKeyed(method: string, signal: Listeners, listener: Callback, create: typeof createOnce): Connection {
	if (!typeIs(listener, "function")) rejectListener(method, signal, listener);
	checkSignal(method, signal);
	const held = findKeyed(signal, listener);
	if (held?.Connected) return held;
	const connection = create(signal, listener);
	takeKey(connection);
	// So that a signal which refuses it does not seem to hold it.
	connection.Connected = false;
	return subscribe(connection, connection._call ?? listener, 0);
}

/**
 * Subscribing, waiting and clearing: all of a signal but the firing. Members that are not public start with `_`,
 * so that a subclass does not overwrite them.
 */
export abstract class BaseSignal<Args extends unknown[], Answer = unknown> implements View<Args, Answer> {
	/** @internal */
	public _lone: Callback | false = false;
	/** @internal */
	public _list: Connection | List | false = false;
	/** @internal */
	declare public _notesJoins: boolean;

	constructor() {
		// Metamethods are not inherited, and only a subclass comes through here.
		const kind = getmetatable(this) as { __tostring?: Callback };
		if (rawget(kind, "__tostring") === undefined) kind.__tostring = describeSignal;
	}

	public Connect(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) rejectListener("Connect", this, listener);
		// `createConnection` and the commonest cases of `subscribe`, spelled out: each call would show in the time.
		const connection = setmetatable(
			{ Connected: true, Callback: listener, Signal: this, _slot: 0 },
			CONNECTION as never,
		) as unknown as Connection;
		const list = this._list as List | false;
		if (priority !== undefined || this._notesJoins) {
			subscribe(connection, listener, prioritise("Connect", connection, priority));
		} else if (list === false) {
			this._lone = listener;
			this._list = connection;
		} else if (!this._lone && list[Slot.Floor] === 0 && list[Slot.End]) {
			const slot = (list[Slot.End] as number) + 2;
			list[slot] = listener;
			list[slot + 1] = connection;
			list[Slot.End] = slot;
			list[Slot.Count] += 1;
			connection._slot = slot;
		} else {
			add(this, connection, listener, 0);
		}
		return connection as never;
	}

	public Once(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) rejectListener("Once", this, listener);
		const connection = createOnce(this, listener);
		return subscribe(
			connection,
			connection._call!,
			priority === undefined ? 0 : prioritise("Once", connection, priority),
		) as never;
	}

	public ConnectParallel(listener: (...args: Args) => unknown): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) rejectListener("ConnectParallel", this, listener);
		const connection = createParallel(this, listener);
		return subscribe(connection, connection._call!, 0) as never;
	}

	public on(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		return connectKeyed("on", this, listener, createConnection) as never;
	}

	public once(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		return connectKeyed("once", this, listener, createOnce) as never;
	}

	public off(listener: (...args: Args) => Answer): void {
		if (!typeIs(listener, "function")) rejectListener("off", this, listener);
		checkSignal("off", this);
		releaseKey(this, listener);
	}

	public Wait(): Waited<Args>;
	public Wait(): LuaTuple<Args>;
	public Wait(): unknown {
		if (!this) checkSignal("Wait", this);
		if (!coroutine.isyieldable()) checkYieldable("Wait");
		return waitForFire(this);
	}

	public WaitFor(seconds: number): Received<Args> {
		checkSignal("WaitFor", this);
		checkSeconds("WaitFor", seconds);
		checkYieldable("WaitFor");
		const args = waitWithin(this, seconds);
		if (args) return prepend(true, args) as Received<Args>;
		return false as never;
	}

	public GetConnectionCount(): number {
		if (!this) checkSignal("GetConnectionCount", this);
		return countConnections(this);
	}

	public HasConnections(): boolean {
		if (!this) checkSignal("HasConnections", this);
		return countConnections(this) > 0;
	}

	/** A new array of the connections in calling order, those of waiting threads too. */
	public GetConnections(): Array<SignalConnection<Args, Answer>> {
		checkSignal("GetConnections", this);
		return getConnections(this) as never;
	}

	/**
	 * Names the signal for `tostring`, for error and runaway reports and for `SignalMonitor`, and returns it.
	 * Name the kind of signal and not the instance, `"Enemy.Died"` and not `"Enemy 4711"`: each name is a row.
	 */
	public SetName(name: string): this {
		checkSignal("SetName", this);
		if (!typeIs(name, "string")) rejectArgument("SetName", "a string as the name", name);
		(this as Listeners)._signalName = name;
		if (joins.observer) for (const connection of getConnections(this)) connection._tracer?.onRename();
		return this;
	}

	/**
	 * Sets the function that gets each error a listener throws under `Fire` or `FireDeferred`. It runs on
	 * its own thread. Without one, errors go to Roblox's error output. Errors under `emit` go to the caller.
	 *
	 * It does not see the error of an `async` listener, which is a rejected Promise: catch that in the listener.
	 */
	public SetErrorHandler(handler?: ErrorHandler<Args>): void {
		checkSignal("SetErrorHandler", this);
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		(this as Listeners)._errorHandler = handler;
	}

	/**
	 * Disconnects everything, which also drops deferred fires not yet delivered. Threads in `Wait` are
	 * closed, and threads in `WaitFor` get `false`.
	 */
	public DisconnectAll(): void {
		if (!this) checkSignal("DisconnectAll", this);
		const ended = clear(this, false);
		if (ended) endAll(ended);
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered. Safe to repeat, and
	 * the signal stays usable.
	 */
	public Destroy(): void {
		if (!this) checkSignal("Destroy", this);
		const ended = clear(this, true);
		if (ended) endAll(ended);
	}
}

const defaults = BaseSignal as unknown as Listeners;
defaults._notesJoins = false;
// Only the class itself has this list, so a call on the class fails at no cost to a signal.
defaults._list = setmetatable({} as List, {
	__index: () =>
		throwAtCaller("This is a class. Make a signal first, as in Signal.new(), and call the method on that."),
});
