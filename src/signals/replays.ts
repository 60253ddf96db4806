import { fireOne } from "../core/fire";
import { getHandler } from "../core/snapshot";
import type { Connection } from "../core/state";
import { createStore, StoredArguments, unpackAll } from "../support/arguments";

// What a `ReplaySignal` shares with the views that are built on it.

/**
 * A fire that is kept to be replayed. It also serves as the fire's scope, which tells a view which fire it is hearing.
 * The table is reused for the next fire, so a fire is identified by `stored` and `version` together.
 */
export interface KeptFire {
	readonly stored: StoredArguments;
	version: number;
	/** The latest sequence number when the fire began. */
	upTo: number;
	/** Whether a view or a deferred fire may still read it. The next fire then gets a new table. */
	isInUse: boolean;
}

export interface MaybeRelay extends Connection {
	/** Whether this is a view's connection to one of its sources. */
	readonly _isRelay?: boolean;
}

export function createKeptFire(): KeptFire {
	return { stored: createStore(), version: 0, upTo: 0, isInUse: false };
}

/** Calls one listener with a kept fire, as `Fire` would. */
export function replayTo(connection: Connection, kept: KeptFire): void {
	fireOne(connection, getHandler(connection), unpackAll(kept.stored));
}
