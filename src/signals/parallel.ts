import { CONNECTION, makeConnection } from "../core/connection";
import { callAndReport } from "../core/report";
import type { Clearing, ConnectionState, SignalState } from "../core/state";
import type { MaybeSilent } from "../core/internal-connection";
import { pack, StoredArguments, unpackAll } from "../support/arguments";
import { spawnOnLibraryThread } from "../support/threads";

// `ConnectParallel`. The connection's handler only starts a thread, and that thread calls the listener later.

export interface ParallelConnection extends MaybeSilent {
	/** What the thread calls in the parallel phase. The monitor wraps this and not the handler. */
	_parallelCall: Callback;
	/** How often the connection has dropped its queued calls. A call is made only if this has not changed meanwhile. */
	_dropCount: number;
}

function callInParallel(connection: ParallelConnection, stored: StoredArguments): void {
	const { _joinedAt: joinedAt, _dropCount: dropCount } = connection;
	let isParallel = false;
	const call = (): void => {
		task.desynchronize();
		isParallel = true;
		const hasLeft = connection._dropCount !== dropCount || connection._joinedAt !== joinedAt;
		if (!hasLeft && !connection.Paused) connection._parallelCall(unpackAll(stored));
	};
	callAndReport(call, () => {
		// An error handler expects the serial phase.
		if (isParallel) task.synchronize();
		return connection;
	});
}

function dropQueuedCalls(connection: ConnectionState, clearing?: Clearing): void {
	if (!clearing?.keepsQueuedCalls) (connection as ParallelConnection)._dropCount += 1;
}

/** A connection whose listener runs on a thread of its own in the parallel phase. It is not yet on its signal. */
export function createParallel(signal: SignalState, listener: Callback): ConnectionState {
	const fields = {
		Connected: true,
		Callback: listener,
		Signal: signal,
		_isPlain: false,
		_isSilent: true,
		_parallelCall: listener,
		_dropCount: 0,
		_onEnd: dropQueuedCalls,
		_handler: (...args: unknown[]): void => spawnOnLibraryThread(callInParallel, connection, pack(...args)),
	};
	const connection: ParallelConnection = makeConnection(fields, CONNECTION);
	return connection;
}
