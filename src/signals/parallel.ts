import { callReporting, Connection, createConnection, Listeners } from "../core/operations";
import { spawnOwned } from "../support/threads";
import { apply, Packed, packing } from "../support/variadic";

function callInParallel(connection: Connection, args: Packed): void {
	const since = connection._since;
	// A deferred fire still reaches those whom `Destroy` removed.
	const outlivedDestroy = !connection.Connected;
	let isParallel = false;
	const call = (): void => {
		task.desynchronize();
		isParallel = true;
		if (connection._since !== since || connection.Paused || !(connection.Connected || outlivedDestroy)) return;
		apply(connection._tracer?.wrap(connection.Callback) ?? connection.Callback, args);
	};
	callReporting(call, () => {
		// An error handler expects the serial phase.
		if (isParallel) task.synchronize();
		return connection;
	});
}

/** A connection, not yet on its signal, whose listener runs on a thread of its own in the parallel phase. */
export function createParallel(signal: Listeners, listener: Callback): Connection {
	const connection = createConnection(signal, listener);
	connection._silent = true;
	connection._isParallel = true;
	connection._call = packing((args) => spawnOwned(callInParallel, connection, args));
	return connection;
}
