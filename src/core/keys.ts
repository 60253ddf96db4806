import { createWeakMap } from "../support/weak-map";
import { Connection, Listeners, Slot } from "./shapes";

// The index behind `on`, `once` and `off`. It is weak, so leaving costs a connection nothing here.

interface Keyed extends Connection {
	/** Whether it came from `on` or `once`, and another has taken its key since. */
	_lostKey?: boolean;
	/** The one whose key it took, if `Destroy` left fires queued for that. */
	_owedBefore?: Keyed;
}

interface Indexed extends Listeners {
	_byListener?: Map<Callback, Keyed>;
}

/** The latest connection that `on` or `once` made for a function, connected or not. */
export function findKeyed(signal: Indexed, listener: Callback): Keyed | undefined {
	return signal._byListener?.get(listener);
}

export function takeKey(connection: Keyed): void {
	const signal: Indexed = connection.Signal;
	const earlier = findKeyed(signal, connection.Callback);
	(signal._byListener ??= createWeakMap("both")).set(connection.Callback, connection);
	if (!earlier) return;
	earlier._lostKey = true;
	if (earlier._owedBefore?._slot !== Slot.Owed) earlier._owedBefore = undefined;
	const owed = earlier._slot === Slot.Owed ? earlier : earlier._owedBefore;
	if (owed && owed !== connection) connection._owedBefore = owed;
}

/** Whether a connection may reconnect: not while another holds its key. */
export function reclaimKey(connection: Keyed): boolean {
	if (!connection._lostKey) return true;
	if (findKeyed(connection.Signal, connection.Callback)?.Connected) return false;
	takeKey(connection);
	connection._lostKey = false;
	return true;
}

/** `off`, which also drops the fires that were queued for the function before a `Destroy`. */
export function releaseKey(signal: Indexed, listener: Callback): void {
	let connection = findKeyed(signal, listener);
	while (connection) {
		const earlier: Keyed | undefined = connection._owedBefore;
		if (earlier) connection._owedBefore = undefined;
		connection.Disconnect();
		connection = earlier;
	}
}
