import type { ConnectionState } from "../core/state";
import type { LinkedSignal } from "../foreign/event-link";
import { createWeakMap } from "../support/weak-map";

// Each view of an engine event has a signal of its own for that event, so a leak there is spread over many signals.
// They cannot be sorted by event in a map: two reads of one engine event are equal, but may differ as table keys.
// So counting one event's listeners means comparing with all of the line's. To keep the time linear, each join earns
// a fixed number of comparisons, and the event that was just joined is counted whenever enough have been saved up.

const COMPARISONS_PER_JOIN = 100;

/** The listeners that one line has on engine events and other libraries' signals, held weakly. */
export class EventListeners {
	private readonly connections = createWeakMap<ConnectionState, true>();
	private readonly leakingEvents = createWeakMap<object, true>();
	/** How many connections there are at most. Those that have left are noticed only by a count. */
	private size = 0;
	private savedComparisons = 0;

	constructor(private readonly leakLimit: number) {}

	/** Notes a listener, and returns true if its event is now first found to have too many. */
	public add(connection: ConnectionState, event: object): boolean {
		this.connections.set(connection, true);
		this.size += 1;
		this.savedComparisons += COMPARISONS_PER_JOIN;
		if (this.size <= this.leakLimit || this.savedComparisons < this.size) return false;
		this.savedComparisons -= this.size;
		if (this.count(event) <= this.leakLimit) return false;
		// An event may be stored under several keys, so that it is remembered for as long as one of its listeners lives.
		let isKnown = false;
		for (const [leaking] of this.leakingEvents) isKnown ||= leaking === event;
		this.leakingEvents.set(event, true);
		return !isKnown;
	}

	/** Counts the listeners on one event, and forgets those that have left any event. */
	private count(event: object): number {
		let count = 0;
		this.size = 0;
		// The loop allocates nothing, so the collector cannot shrink the map under it.
		for (const [connection] of this.connections) {
			if (!connection.Connected) {
				this.connections.delete(connection);
				continue;
			}
			this.size += 1;
			if ((connection.Signal as LinkedSignal)._event === event) count += 1;
		}
		return count;
	}
}
