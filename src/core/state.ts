// The tables that the core works on. list.ts draws a list, and docs/architecture.md defines the terms.
//
// A listener is the function that the user gave. Its handler is the function that a fire really calls: usually the
// listener itself, but for `Once`, say, a function that disconnects first.

/**
 * Numbers the joins (a listener connecting or reconnecting) of all signals. A fire that notes the latest number as
 * it begins can tell later which listeners came after it.
 */
export const sequence = { latest: 0 };

/**
 * Counts what may need to hear of a join on any signal: the monitor, and each signal's pending fires. At 0, `Connect`
 * takes a short cut. Reading this is much faster than asking the signal, which would have to ask its class.
 */
export const joinWatchers = { count: 0 };

/** One `DisconnectAll` or `Destroy`, as a connection's `_onEnd` is told of it. */
export interface Clearing {
	/** The latest sequence number at the time. */
	readonly sequence: number;
	/** Whether calls that are already queued for the connection still happen, as they do after `Destroy`. */
	readonly keepsQueuedCalls: boolean;
}

/**
 * A connection from the inside. Most store only the first four fields, and get the rest from their metatable.
 *
 * These files add fields to some connections, and describe them. Give a new field a name that is not in this list.
 *
 *     core/keys.ts                        _hasLostKey, _lingeringPredecessor
 *     core/internal-connection.ts         _isSilent
 *     scheduling/cancelled-waiters.ts     _thread, _waiterList
 *     scheduling/waiting.ts               _replayed
 *     signals/parallel.ts                 _parallelCall, _dropCount
 *     views/view-state.ts                 _isRelay, _input, _after
 *     monitor/tracer.ts                   _tracer
 *     values/observing.ts                 _state, _heard, _isOwedCall
 *     values/scoped-observing.ts          _endScopes
 */
export interface ConnectionState {
	Connected: boolean;
	/** The listener. */
	readonly Callback: Callback;
	readonly Signal: SignalState;
	/** Where its handler is in the signal's list. */
	_slot: number;

	/** Its handler, if that is not the listener. */
	_handler?: Callback;
	/** Whether `Destroy` has removed it, and deferred fires from before that are still to reach it. */
	_isLingering: boolean;
	/** Whether an error in its handler is reported. */
	_reportsErrors: boolean;

	/** False once any field below differs from its default. Hot code reads this one field in place of them all. */
	_isPlain: boolean;
	Paused: boolean;
	_priority: number;
	/** The sequence number of its join. It stays 0 where no fire from before the join can meet the connection. */
	_joinedAt: number;
	/** What fires call in place of the handler, even during a pause. */
	_substitute?: Callback;
	/** Hook: supplies the handler. A fire that asks through a snapshot says when it began, and which kept fire it is. */
	_getHandler?: (connection: ConnectionState, upTo?: number, keptFire?: object | false) => Callback;
	/** Hook: called at every `Disconnect`, and with `clearing` after the signal is cleared. So it can be called more than once. */
	_onEnd?: (connection: ConnectionState, clearing?: Clearing) => void;

	Disconnect(): void;
}

/** What a fire walks: a signal, or a snapshot of its listeners. */
export interface DispatchTarget {
	/** Nobody (`false`), a single connection, or a list. A list is made only when a second listener joins. */
	_listeners: false | ConnectionState | List;
	/** The handler of the single connection, or `false` if `_listeners` is anything else. */
	_singleHandler: Callback | false;
}

/** A signal from the inside. */
export interface SignalState extends DispatchTarget {
	/** Whether its class has the hooks below, and so needs every join numbered. `trackJoins` sets it for a class. */
	readonly _tracksJoins: boolean;
	/** Set while fires are queued for later. They need to know whether anybody has joined since. */
	_pendingFires: { lastJoin: number } | false;
	/** For a class that replays: which kept fire its running fires are. The core only hands it on to snapshots. */
	readonly _keptFire: object | false;
	_errorHandler?: Callback;
	_signalName?: string;
	/** Hook: called after a listener has joined. */
	_onJoin?(connection: ConnectionState): void;
	/** Hook: called after one or more listeners have left. */
	_onLeave?(): void;
}

/** The positions in a list. */
export const enum Slot {
	/** The slot of the last handler. It is `false` while the list is unsorted, and then no fire is walking it. */
	Last = 1,
	/** The number of connections. */
	Count = 2,
	/** The priority of the last listener, which tells whether a new listener can simply be appended. */
	LowestPriority = 3,
	/** From here on, each listener has two slots: its handler, then its connection. */
	First = 4,
}

/** The slot of any handler. It is typed as a constant so that roblox-ts does not test it for 0 and NaN in `a || b`. */
export type HandlerSlot = Slot.First;

/** A Luau array, indexed from 1. It is not typed as an array, because roblox-ts would add 1 to every index. */
export interface List {
	[Slot.Last]: HandlerSlot | false;
	[Slot.Count]: number;
	[Slot.LowestPriority]: number;
	[slot: number]: unknown;
}

export function asList(array: unknown[]): List {
	return array as unknown as List;
}

/** The handler of a listener that has left or is paused. Calling it is cheaper than testing each slot in the loop. */
export function noop(): void {}
