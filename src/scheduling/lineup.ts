import { ConnectionState, sequence } from "../core/state";

// Tells a series of deferred fires who had joined by the time of each. Searching all the listeners for every fire would
// take quadratic time where each fire comes with a `Once` of its own.

export interface Lineup {
	/** The latest sequence number when it was made. It knows of no later join. */
	readonly madeAt: number;
	/** Each connection's place in the calling order. */
	readonly places: Map<ConnectionState, number>;
	/** The connections that joined after every fire so far, newest first. */
	readonly waiting: Array<{ readonly connection: ConnectionState; readonly joinedAt: number }>;
	/** The other connections, in calling order. */
	joined: ConnectionState[];
}

/** `connections` are in calling order. */
export function createLineup(connections: readonly ConnectionState[]): Lineup {
	const places = new Map(connections.map((connection, place) => [connection, place]));
	const waiting = connections.map((connection) => ({ connection, joinedAt: connection._joinedAt }));
	return { madeAt: sequence.latest, places, waiting: waiting.sort((a, b) => a.joinedAt > b.joinedAt), joined: [] };
}

/** The connections that had joined by `upTo`, and that fires can still reach, in calling order. */
export function findJoinedBy(lineup: Lineup, upTo: number): readonly ConnectionState[] {
	const { places, waiting } = lineup;
	const joined = lineup.joined.filter(({ Connected, _isLingering }) => Connected || _isLingering);
	const knownCount = joined.size();
	while (!waiting.isEmpty() && waiting[waiting.size() - 1].joinedAt <= upTo) joined.push(waiting.pop()!.connection);
	if (joined.size() > knownCount) joined.sort((a, b) => places.get(a)! < places.get(b)!);
	lineup.joined = joined;
	return joined;
}
