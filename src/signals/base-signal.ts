//!native
//!optimize 2
import {
	CONNECTION,
	createConnection,
	createNumbered,
	createOnce,
	needsNumber,
	observer,
	subscribe,
} from "../core/connection";
import { disconnectByKey, findByKey, takeKey } from "../core/keys";
import { append, countConnections, getConnections } from "../core/list";
import { describeSignal } from "../core/names";
import { ConnectionState, joinWatchers, List, SignalState, Slot } from "../core/state";
import { clear, sendNotices } from "../scheduling/clearing";
import { waitForFire, waitWithTimeout } from "../scheduling/waiting";
import { unpackAll } from "../support/arguments";
import { throwAtCaller } from "../support/callers";
import { checkFunction, checkPriority, checkSeconds, checkYieldable, rejectArgument } from "../support/checks";
import { createSelfCheck } from "../support/classes";
import type { ErrorHandler, ReceivedValues, SignalConnection, View, Waited } from "../types";
import { createParallel } from "./parallel";

// Methods return connections `as never`, because the public type of a connection hides its inner fields.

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
	 *
	 * A listener's error is only reported, so an `expect` that fails inside one does not fail the spec.
	 */
	Fire(...args: Args): void;
	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	FireDeferred(...args: Args): void;
}

/** @internal */
export const checkSignal = createSelfCheck("signal", "_singleHandler");

/** The signal is checked first, because in `signal.Connect(listener)` the missing colon is the real mistake. */
function checkSignalAndListener(signal: unknown, method: string, listener: unknown): void {
	checkSignal(signal, method);
	checkFunction(method, "listener", listener);
}

function subscribeAt(
	method: string,
	connection: ConnectionState,
	handler: Callback,
	priority: number | undefined,
): ConnectionState {
	if (priority === undefined || priority === 0) return subscribe(connection, handler, 0);
	checkPriority(method, priority);
	connection._isPlain = false;
	connection._priority = priority;
	return subscribe(connection, handler, priority);
}

/** `Connect`, without the short cuts of the method. */
function connect(signal: SignalState, listener: Callback, priority: number | undefined): ConnectionState {
	if (!typeIs(listener, "function")) checkSignalAndListener(signal, "Connect", listener);
	// Without a priority, only a join that needs a number comes here.
	if (priority === undefined) return subscribe(createNumbered(signal, listener), listener, 0);
	return subscribeAt("Connect", createConnection(signal, listener), listener, priority);
}

/** @internal For the static block of a class that has the hook `_onJoin` or `_onLeave`. */
export function trackJoins(signalClass: { _tracksJoins: boolean }): void {
	signalClass._tracksJoins = true;
	(signalClass as object as Map<string, Callback>).set("Connect", connect);
}

function connectByKey(
	method: string,
	signal: SignalState,
	listener: Callback,
	create: typeof createOnce,
): ConnectionState {
	checkSignal(signal, method);
	if (!typeIs(listener, "function")) checkFunction(method, "listener", listener);
	const existing = findByKey(signal, listener);
	if (existing?.Connected) return existing;
	const connection = create(signal, listener);
	takeKey(connection);
	// If a frozen signal refuses the connection, the key must not lead to one that reads as connected.
	connection.Connected = false;
	return subscribe(connection, connection._handler ?? listener, 0);
}

/**
 * All of a signal but the firing: connecting, waiting and clearing. Members that are not public start with `_`,
 * so that a subclass does not overwrite them.
 */
export abstract class BaseSignal<Args extends unknown[], Answer = unknown> implements View<Args, Answer> {
	/** @internal */
	public _singleHandler: Callback | false = false;
	/** @internal */
	public _listeners: false | ConnectionState | List = false;
	/** @internal */
	declare public _tracksJoins: boolean;
	/** @internal */
	declare public _pendingFires: SignalState["_pendingFires"];
	/** @internal */
	declare public _keptFire: object | false;

	/** @internal In Luau an instance inherits its class's static fields, so these are the defaults of the fields above. */
	public static _tracksJoins = false;
	/** @internal */
	public static _pendingFires = false;
	/** @internal */
	public static _keptFire = false;
	/** @internal Lets the argument checks tell a signal's class, which has every method of a signal, from a signal. */
	public static _isSignalClass = true;
	/** @internal Only a call on the class itself, such as `Signal:Fire()`, reads this. So a real signal pays for no check. */
	public static _listeners = setmetatable(
		{},
		{
			__index: () =>
				throwAtCaller("This is a class. Make a signal first, as in Signal.new(), and call the method on that."),
		},
	);

	constructor() {
		// Luau does not inherit metamethods, so each subclass needs a `__tostring` of its own.
		const subclass = getmetatable(this) as { __tostring?: Callback };
		if (rawget(subclass, "__tostring") === undefined) subclass.__tostring = describeSignal;
	}

	public Connect(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) return connect(this, listener, priority) as never;
		if (priority !== undefined) return connect(this, listener, priority) as never;
		if (joinWatchers.count !== 0 && needsNumber(this)) return connect(this, listener, priority) as never;
		// This is `createConnection` and the two commonest cases of `subscribe`, written out because each call is
		// measurably slower.
		const fields: Partial<ConnectionState> = { Connected: true, Callback: listener, Signal: this, _slot: 0 };
		const connection = setmetatable(fields, CONNECTION as never) as ConnectionState;
		const list = this._listeners as List | false;
		if (!list) {
			this._singleHandler = listener;
			this._listeners = connection;
			return connection as never;
		}
		const last = !this._singleHandler && list[Slot.Last];
		if (last && list[Slot.LowestPriority] === 0) {
			const slot = last + 2;
			list[slot] = listener;
			list[slot + 1] = connection;
			list[Slot.Last] = slot;
			list[Slot.Count] += 1;
			connection._slot = slot;
		} else {
			append(this, connection, listener, 0);
		}
		return connection as never;
	}

	public Once(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) checkSignalAndListener(this, "Once", listener);
		const connection = createOnce(this, listener);
		return subscribeAt("Once", connection, connection._handler!, priority) as never;
	}

	public ConnectParallel(listener: (...args: Args) => unknown): SignalConnection<Args, Answer> {
		checkSignalAndListener(this, "ConnectParallel", listener);
		const connection = createParallel(this, listener);
		return subscribe(connection, connection._handler!, 0) as never;
	}

	public on(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		return connectByKey("on", this, listener, createConnection) as never;
	}

	public once(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		return connectByKey("once", this, listener, createOnce) as never;
	}

	public off(listener: (...args: Args) => Answer): void {
		checkSignal(this, "off");
		if (!typeIs(listener, "function")) checkFunction("off", "listener", listener);
		disconnectByKey(this, listener);
	}

	public Wait(): Waited<Args>;
	public Wait(): LuaTuple<Args>;
	public Wait(): unknown {
		if (!this) checkSignal(this, "Wait");
		if (!coroutine.isyieldable()) checkYieldable("Wait");
		return waitForFire(this);
	}

	public WaitFor(seconds: number): LuaTuple<ReceivedValues<Args>> {
		checkSignal(this, "WaitFor");
		checkSeconds("WaitFor", seconds);
		checkYieldable("WaitFor");
		const stored = waitWithTimeout(this, seconds);
		if (!stored) return false as never;
		return select(1, true, unpackAll(stored)) as never;
	}

	public GetConnectionCount(): number {
		if (!this) checkSignal(this, "GetConnectionCount");
		return countConnections(this);
	}

	public HasConnections(): boolean {
		if (!this) checkSignal(this, "HasConnections");
		return countConnections(this) > 0;
	}

	/** A new array of the connections in calling order, those of waiting threads too. */
	public GetConnections(): Array<SignalConnection<Args, Answer>> {
		checkSignal(this, "GetConnections");
		return getConnections(this) as never;
	}

	/**
	 * Names the signal for `tostring`, for error and runaway reports and for `SignalMonitor`, and returns it.
	 * Name the kind of signal and not the instance, `"Enemy.Died"` and not `"Enemy 4711"`: the monitor keeps a row
	 * for each name.
	 */
	public SetName(name: string): this {
		checkSignal(this, "SetName");
		if (!typeIs(name, "string")) rejectArgument("SetName", "a string as the name", name);
		(this as SignalState)._signalName = name;
		observer.current?.onRename(this);
		return this;
	}

	/**
	 * Sets the function that gets each error a listener throws under `Fire` or `FireDeferred`. It runs on
	 * its own thread. Without one, errors go to Roblox's error output. Errors under `emit` go to the caller.
	 *
	 * It does not see the error of an `async` listener, which is a rejected Promise: catch that in the listener.
	 */
	public SetErrorHandler(handler?: ErrorHandler<Args>): void {
		checkSignal(this, "SetErrorHandler");
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		(this as SignalState)._errorHandler = handler;
	}

	/**
	 * Disconnects everything, which also drops deferred fires not yet delivered. Threads in `Wait` are
	 * closed, and threads in `WaitFor` get `false`.
	 */
	public DisconnectAll(): void {
		if (!this) checkSignal(this, "DisconnectAll");
		const notices = clear(this, false);
		if (notices) sendNotices(notices);
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered. Safe to repeat, and
	 * the signal stays usable.
	 */
	public Destroy(): void {
		if (!this) checkSignal(this, "Destroy");
		const notices = clear(this, true);
		if (notices) sendNotices(notices);
	}
}
