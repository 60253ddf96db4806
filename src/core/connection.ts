//!native
//!optimize 2
import { throwAtCaller } from "../support/callers";
import { rejectReceiver } from "../support/checks";
import type { SignalConnection, SignalParams } from "../support/types";
import { after } from "../support/variadic";
import { callFor, clock, skip } from "./audience";
import { reclaimKey } from "./keys";
import { add, disconnect, refresh } from "./list";
import { describeConnection } from "./names";
import { Connection as Inside, Tracer } from "./shapes";

/** @internal Who is told of each join to a signal that notes them. */
export const joins: { observer?: (connection: Inside) => void } = {};

function noteJoin(connection: Inside): void {
	clock.now += 1;
	connection._plain = false;
	connection._since = clock.now;
}

/** @internal Puts any connection on its signal. Only the plainest `Connect` takes a shorter way. */
export function subscribe(connection: Inside, call: Callback, priority: number): Inside {
	const signal = connection.Signal;
	const notesJoins = signal._notesJoins;
	if (signal._list === false) {
		signal._lone = call;
		signal._list = connection;
	} else {
		add(signal, connection, call, priority);
	}
	connection.Connected = true;
	if (notesJoins) {
		noteJoin(connection);
		if (signal._backlog) signal._lastJoin = clock.now;
		joins.observer?.(connection);
		signal._onJoin?.(connection);
	}
	return connection;
}

/** @internal Puts a tracer around a listener that is connected and not plain, or takes it off. */
export function trace(connection: Inside, tracer: Tracer | undefined): void {
	connection._tracer = tracer;
	refresh(connection, callFor(connection));
}

function setPaused(method: string, connection: Inside, paused: boolean): void {
	if (!connection?.Signal) rejectReceiver(method, connection, "connection");
	if (!connection.Connected) throwAtCaller(`${method}: the connection is disconnected. Call Reconnect first.`);
	connection._plain = false;
	// First, so that a frozen signal refuses before `Paused` changes.
	refresh(connection, skip);
	connection.Paused = paused;
	refresh(connection, callFor(connection));
}

/** @internal The metatable of a connection: its methods, and the defaults of the fields that it lacks. */
export const CONNECTION = {
	__index: {},
	__tostring: describeConnection,
	_plain: true,
	_slot: 0,
	_priority: 0,
	_since: 0,
	Paused: false,
	Disconnect: disconnect,
	Destroy: disconnect,
	Pause: (connection: Inside) => setPaused("Pause", connection, true),
	Resume: (connection: Inside) => setPaused("Resume", connection, false),
	Reconnect: (connection: Inside) => {
		if (!connection?.Signal) rejectReceiver("Reconnect", connection, "connection");
		// One of the library's own is reachable through `GetConnections`, but its owner has moved on.
		if (connection.Connected || connection._onEnd !== undefined) return;
		if (!reclaimKey(connection)) return;
		connection._slot = 0;
		noteJoin(connection);
		subscribe(connection, callFor(connection), connection._priority);
	},
};
CONNECTION.__index = CONNECTION;

/** @internal A plain connection, not yet on its signal. */
export function createConnection(signal: Inside["Signal"], listener: Callback): Inside {
	return setmetatable(
		{ Connected: true, Callback: listener, Signal: signal, _slot: 0 },
		CONNECTION as never,
	) as Inside;
}

/** @internal A connection that leaves just before its call. */
export function createOnce(signal: Inside["Signal"], listener: Callback): Inside {
	// A literal is sized once, where a field that is added later would rehash the table.
	const fields =
		signal._list === false
			? { Connected: true, Callback: listener, Signal: signal, _call: listener }
			: { Connected: true, Callback: listener, Signal: signal, _call: listener, _slot: 0 };
	const connection = setmetatable(fields, CONNECTION as never) as Inside;
	connection._call = after(disconnect, connection, listener);
	return connection;
}

/** @internal Marks a connection, if it is one of ours, as one that only passes fires on. */
export function silence<Made>(connection: Made): Made {
	if (typeIs(connection, "table") && getmetatable(connection) === CONNECTION)
		(connection as unknown as Inside)._silent = true;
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
