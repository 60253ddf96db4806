import { createWeakMap } from "../support/weak-map";
import { ConnectionState, SignalState } from "./state";

// `on`, `once` and `off` find a connection by its listener, which serves as its key. The map from keys to
// connections is weak, so `Disconnect` does not have to update it.

interface KeyedConnection extends ConnectionState {
	/** Whether a newer connection has taken this one's key. */
	_hasLostKey?: boolean;
	/** An earlier connection with the same key that is still lingering, so that `off` can reach it too. */
	_lingeringPredecessor?: KeyedConnection;
}

interface KeyedSignal extends SignalState {
	_connectionsByKey?: Map<Callback, KeyedConnection>;
}

/** The latest connection that `on` or `once` made for a listener, connected or not. */
export function findByKey(signal: KeyedSignal, listener: Callback): KeyedConnection | undefined {
	return signal._connectionsByKey?.get(listener);
}

export function takeKey(connection: KeyedConnection): void {
	const signal: KeyedSignal = connection.Signal;
	const earlier = findByKey(signal, connection.Callback);
	signal._connectionsByKey ??= createWeakMap("both");
	signal._connectionsByKey.set(connection.Callback, connection);
	if (!earlier) return;
	earlier._hasLostKey = true;
	if (!earlier._lingeringPredecessor?._isLingering) earlier._lingeringPredecessor = undefined;
	const lingering = earlier._isLingering ? earlier : earlier._lingeringPredecessor;
	if (lingering && lingering !== connection) connection._lingeringPredecessor = lingering;
}

/** Gives a reconnecting connection its key back. Returns false if another connection is using the key. */
export function reclaimKey(connection: KeyedConnection): boolean {
	if (!connection._hasLostKey) return true;
	if (findByKey(connection.Signal, connection.Callback)?.Connected) return false;
	takeKey(connection);
	connection._hasLostKey = false;
	return true;
}

/** `off`. It also drops the deferred fires that were queued for the listener before a `Destroy`. */
export function disconnectByKey(signal: KeyedSignal, listener: Callback): void {
	let connection = findByKey(signal, listener);
	while (connection) {
		const earlier: KeyedConnection | undefined = connection._lingeringPredecessor;
		if (earlier) connection._lingeringPredecessor = undefined;
		connection.Disconnect();
		connection = earlier;
	}
}
