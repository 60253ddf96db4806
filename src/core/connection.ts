//!native
//!optimize 2
import { throwAtCaller } from "../support/callers";
import type { SignalConnection, SignalParams } from "../types";
import { reclaimKey } from "./keys";
import { append, checkConnection, disconnect, replaceHandler } from "./list";
import { describeConnection } from "./names";
import { getHandler } from "./snapshot";
import { ConnectionState, joinWatchers, noop, sequence, SignalState } from "./state";

/** @internal Something that follows all signals, as the monitor does. */
export interface Observer {
	readonly onJoin: (connection: ConnectionState) => void;
	readonly onRename: (signal: SignalState) => void;
}

/** @internal */
export const observer: { current?: Observer } = {};

/** @internal Sets who is told of every join. */
export function setObserver(newObserver: Observer | undefined): void {
	joinWatchers.count += (newObserver ? 1 : 0) - (observer.current ? 1 : 0);
	observer.current = newObserver;
}

/** @internal Whether a join of this signal gets a sequence number, and is told to the hooks. */
export function needsNumber(signal: SignalState): boolean {
	if (signal._tracksJoins) return true;
	return joinWatchers.count > 0 && (signal._pendingFires !== false || observer.current !== undefined);
}

/** @internal Gives a join the next sequence number. */
export function numberJoin(connection: ConnectionState): void {
	sequence.latest += 1;
	connection._isPlain = false;
	connection._joinedAt = sequence.latest;
}

/** @internal Puts a connection on its signal. */
export function subscribe(connection: ConnectionState, handler: Callback, priority: number): ConnectionState {
	const signal = connection.Signal;
	const isNumbered = needsNumber(signal);
	if (signal._listeners === false) {
		signal._singleHandler = handler;
		signal._listeners = connection;
	} else {
		append(signal, connection, handler, priority);
	}
	connection.Connected = true;
	if (isNumbered) {
		numberJoin(connection);
		if (signal._pendingFires) signal._pendingFires.lastJoin = sequence.latest;
		observer.current?.onJoin(connection);
		signal._onJoin?.(connection);
	}
	return connection;
}

function setPaused(method: string, connection: ConnectionState, isPaused: boolean): void {
	checkConnection(connection, method);
	if (!connection.Connected) throwAtCaller(`${method}: the connection is disconnected. Call Reconnect first.`);
	connection._isPlain = false;
	// This write comes first so that a frozen signal throws before `Paused` changes.
	replaceHandler(connection, noop);
	connection.Paused = isPaused;
	replaceHandler(connection, getHandler(connection));
}

function reconnect(connection: ConnectionState): void {
	checkConnection(connection, "Reconnect");
	if (connection.Connected || !reclaimKey(connection)) return;
	if (connection._isLingering) connection._isLingering = false;
	// A snapshot may still hold this connection. The new number makes the fire on that snapshot skip it.
	numberJoin(connection);
	subscribe(connection, getHandler(connection), connection._priority);
}

/** @internal The metatable of a connection: its methods, and the defaults of the fields that it does not store. */
export const CONNECTION = {
	__index: {},
	__tostring: describeConnection,
	_slot: 0,
	_isLingering: false,
	_reportsErrors: true,
	_isPlain: true,
	_priority: 0,
	_joinedAt: 0,
	Paused: false,
	Disconnect: disconnect,
	Destroy: disconnect,
	Reconnect: reconnect,
	Pause: (connection: ConnectionState) => setPaused("Pause", connection, true),
	Resume: (connection: ConnectionState) => setPaused("Resume", connection, false),
};
CONNECTION.__index = CONNECTION;

/** @internal `setmetatable`, typed for making a connection out of the fields that it stores. */
export const makeConnection = setmetatable as <Fields extends Partial<ConnectionState>>(
	fields: Fields,
	metatable: object,
) => Fields & ConnectionState;

/** @internal A plain connection, not yet on its signal. */
export function createConnection(signal: SignalState, listener: Callback): ConnectionState {
	return makeConnection({ Connected: true, Callback: listener, Signal: signal, _slot: 0 }, CONNECTION);
}

/** @internal A connection with room for its sequence number, since resizing the table later is measurably slower. */
export function createNumbered(signal: SignalState, listener: Callback): ConnectionState {
	const fields = { Connected: true, Callback: listener, Signal: signal, _slot: 0, _isPlain: false, _joinedAt: 0 };
	return makeConnection(fields, CONNECTION);
}

/** @internal A connection that disconnects just before its call, not yet on its signal. */
export function createOnce(signal: SignalState, listener: Callback): ConnectionState {
	// Luau sizes a table literal once, but resizes for a field added later. A single listener needs no `_slot`,
	// and without it the table fits the smallest size.
	const fields =
		signal._listeners === false
			? { Connected: true, Callback: listener, Signal: signal, _handler: listener }
			: { Connected: true, Callback: listener, Signal: signal, _handler: listener, _slot: 0 };
	const connection = makeConnection(fields, CONNECTION);
	connection._handler = (...args: unknown[]) => {
		disconnect(connection);
		return listener(...args);
	};
	return connection;
}

/**
 * What every subscription returns. `Connection<T>` belongs to a `Signal<T>`, and a bare `Connection`
 * holds one from any signal.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any, roblox-ts/no-any -- only `any` takes them all
export type Connection<T = any> = SignalConnection<SignalParams<T>>;

/** For `instanceof`. Connections come from a signal, never from `new`. */
export const Connection = CONNECTION as unknown as abstract new () => Connection;
