//!native
//!optimize 2
import { removeAll } from "../core/list";
import { Clearing, ConnectionState, sequence, SignalState } from "../core/state";
import { disconnectWithoutHook } from "../core/internal-connection";
import { startLingering } from "./pending-fires";

// `DisconnectAll` and `Destroy` take two steps. First every listener is removed. Only then are the connections told
// that they have ended, because that wakes waiting threads, and the user's code must find the signal empty.

/** A connection that is still to be told that it has ended. */
export interface Notice {
	readonly connection: ConnectionState;
	readonly clearing: Clearing;
}

/**
 * Removes every listener, and returns the notices for `sendNotices`, if there are any. Only `Destroy` leaves queued
 * fires alone. `upTo` is the sequence number at which the signal counts as cleared, if that is not now.
 */
export function clear(signal: SignalState, isDestroy: boolean, upTo?: number): Notice[] | undefined {
	if (isDestroy && signal._pendingFires) startLingering(signal, upTo ?? sequence.latest);
	const removed = removeAll(signal);
	if (!removed) return undefined;

	let notices: Notice[] | undefined;
	for (const connection of removed) {
		// A lingering connection is told later, after its last fire.
		if (connection._onEnd && !connection._isLingering) {
			const clearing = { sequence: upTo ?? sequence.latest, keepsQueuedCalls: isDestroy && !connection.Paused };
			(notices ??= []).push({ connection, clearing });
		}
		if (connection.Paused) connection.Paused = false;
	}
	signal._onLeave?.();
	return notices;
}

export function sendNotices(notices: readonly Notice[]): void {
	for (const { connection, clearing } of notices) connection._onEnd!(connection, clearing);
}

/** A clearing that comes late, and so ends only those of a signal's connections that were there at its time. */
export function endConnections(
	connections: ReadonlyArray<ConnectionState & { _isRelay?: boolean }>,
	clearing: Clearing,
): void {
	for (const connection of connections) if (!connection._onEnd) connection.Disconnect();
	// The connections with a hook come last, because waking a waiting thread runs the user's code.
	for (const connection of connections) {
		if (!connection._onEnd) continue;
		// A view's connection may serve newer listeners too, so that view decides whether it goes.
		if (!connection._isRelay) disconnectWithoutHook(connection);
		connection._onEnd(connection, clearing);
	}
}
