import type { Packed } from "../support/variadic";

// The tables that the core works on. A lone listener sits on the signal itself; more share an array, the list.

/** A connection from the inside. Most have only four fields, which fill Luau's 176-byte table. */
export interface Connection {
	Connected: boolean;
	readonly Callback: Callback;
	readonly Signal: Listeners;
	/** Where its call is in the list. A lone one does without. */
	_slot: number;

	/** What to call in place of `Callback`. */
	_call?: Callback;

	/** Whether all the fields below have their defaults, which are slow to read. */
	_plain: boolean;
	Paused: boolean;
	_priority: number;
	/** The moment it joined. Only set where a dispatch from before then could meet it. */
	_since: number;
	/** Makes the call of a view's relay, which hands the audience on to that view's own listeners. */
	_callWithin?: (audience: Audience) => Callback;
	/** Tells the library's own subscriber that it has ended. `false` once it has, or nobody needs telling. */
	_onEnd?: ((connection: Connection) => void) | false;
	/** The thread that waits, until it is woken. */
	_thread?: thread | false;
	/** Whether it only passes fires on, and so has no answer for a query. */
	_silent?: boolean;
	/** Whether `_call` only starts the listener on another thread, and so is not what a tracer should time. */
	_isParallel?: boolean;
	_tracer?: Tracer;
	/** The moment its signal was cleared, for `_onEnd`. */
	_clearedAt?: number;

	Disconnect(): void;
}

/** What the monitor puts around a listener. */
export interface Tracer {
	readonly line: string;
	readonly wrap: (call: Callback) => Callback;
	readonly onRename: () => void;
}

/** What a dispatch walks: a signal, or a snapshot of one. */
export interface Roster {
	/** The call of a lone listener, whose connection is then `_list`. */
	_lone: Callback | false;
	_list: Connection | List | false;
}

/** A signal from the inside. */
export interface Listeners extends Roster {
	/** Whether a newcomer needs more than a slot: its moment noted, and `_onJoin`. */
	_notesJoins: boolean;
	/** Set while it has deferred fires queued. */
	_backlog?: object;
	/** When somebody last joined it or a view that is built on it. Kept by a view, and while there is a backlog. */
	_lastJoin?: number;
	_errorHandler?: Callback;
	_signalName?: string;
	_onJoin?(connection: Connection): void;
	_onLeave?(): void;
}

/** Whom a fire is for, when that is not simply whoever is connected now. */
export interface Audience {
	/** Those who joined up to this moment, */
	readonly upTo: number;
	/** and after this one. */
	readonly after?: number;
	readonly outlivesDestroy?: boolean;
	/** The fire's arguments, if its source keeps them to replay. */
	readonly kept?: Packed;
}

export const enum Slot {
	/** The `_slot` of a connection that `Destroy` removed, and that queued fires still reach. */
	Owed = -1,
	/** The last call's slot, or `false` while the list is open: no dispatch has it, and it may be out of order. */
	End = 1,
	Count = 2,
	/** The priority of the last listener. An array that is no longer a signal's list has its audience here. */
	Floor = 3,
	/** From here on, a call and then its connection for each listener. A hole is `skip` and `false`. */
	First = 4,
}

/** Any call's slot. Typed as the first, so that roblox-ts does not also test it for 0 and NaN. */
export type Place = Slot.First;

export interface List {
	[Slot.End]: Place | false;
	[Slot.Count]: number;
	[Slot.Floor]: number;
	[slot: number]: unknown;
}
