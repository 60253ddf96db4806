import { CONNECTION } from "./connection";
import { Clearing, ConnectionState, noop } from "./state";

// The library connects to signals too, on behalf of waiting threads, Promises, streams and views.

export interface MaybeSilent extends ConnectionState {
	/** Whether the listener only passes fires on, so that a `Query` must not take its result as an answer. */
	_isSilent?: boolean;
}

/** Marks a connection as one that gives a `Query` no answer. */
export function silence(connection: MaybeSilent): void {
	connection._isSilent = true;
}

/** `Disconnect` without calling `_onEnd`, for a caller that tells the connection's owner in another way. */
export function disconnectWithoutHook(connection: ConnectionState): void {
	const onEnd = connection._onEnd;
	connection._onEnd = noop;
	connection.Disconnect();
	connection._onEnd = onEnd;
}

/** Gives a connection an `_onEnd` hook, after the one that it has. Returns a function that takes the hook off again. */
export function addEndHook(connection: ConnectionState, hook: (clearing?: Clearing) => void): () => void {
	const earlierHook = connection._onEnd ?? noop;
	connection._isPlain = false;
	connection._onEnd = (_, clearing) => {
		earlierHook(connection, clearing);
		hook(clearing);
	};
	return () => (connection._onEnd = earlierHook);
}

/** A metatable for one kind of the library's own connections. `defaults` saves each connection from storing them. */
export function defineInternalConnection(defaults: object): object {
	// Users can reach these connections through `GetConnections`. Reconnecting one would call an owner that has finished.
	const metatable = { ...CONNECTION, _isPlain: false, _isSilent: true, Reconnect: () => {}, ...defaults };
	metatable.__index = metatable;
	// This link to the ordinary metatable is for `instanceof Connection`.
	return setmetatable(metatable, { __index: CONNECTION as never });
}

export const INTERNAL_CONNECTION = defineInternalConnection({});
