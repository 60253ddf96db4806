import type { Clearing, ConnectionState, SignalState } from "../core/state";
import type { BaseSignal } from "../signals/base-signal";
import type { KeptFire } from "../signals/kept-fire";
import type { Audience } from "./audience";

// The tables that the files of this folder work on. "Views and replay" in docs/architecture.md explains them.
//
// Sequence numbers decide who hears a fire. Every join takes the next one, a relay's too. Here `view` is a `merge` of
// `source` and another signal, so its listeners stay when `source` is cleared:
//
//     event               number   view._newestJoin   input.connectedFor   input.servedUpTo   input.clearedAt   relay._after
//     A joins               1             1                   1                   1                 0
//     the two relays join   2, 3          1                   1                   1                 0                0
//     B joins               4             4                   1                   4                 0                0
//     `source` is cleared                 4                   1                   4                 4             no relay
//     C joins               5             5                   5                   5                 4
//     a new relay joins     6             5                   5                   5                 4                4
//
// The next fire of `source` carries the latest number as its `upTo`, which is 6. It reaches those who joined after
// `_after` and no later than `upTo`: C, but not A or B. `_newestListener` differs from `_newestJoin` only when a view is
// built on this one.

/** Passes a fire on, with whom it is for and which kept fire it is. A fire that cannot be replayed has `false`. */
export type Pass = (audience: Audience, kept: KeptFire | false, ...args: unknown[]) => void;

/**
 * What an operator does with each fire: drop it unless `accept` accepts it, and pass on what `transform` returns.
 * Either may be left out. A step only answers and the view does the firing, so one fire in is at most one fire out.
 *
 * A step runs once for each fire, however many listeners that fire is replayed to. What it keeps in a closure is shared
 * by all listeners, and is never reset. On a `ReplaySignal`, a step that keeps state has two hazards:
 *
 * - Only the latest fire is replayed. If the step dropped that one, a new listener gets no replay at all.
 * - A view forgets its result when its last listener leaves. The next listener's replay shows the step the same fire
 *   again, so a counter counts it twice, and a test for repeats drops it.
 */
export interface Step {
	readonly accept?: (...args: unknown[]) => boolean;
	readonly transform?: (...args: unknown[]) => unknown;
}

/** A source, as the views that are built on it see it. A plain signal has none of the optional members. */
export interface Upstream extends SignalState, Pick<BaseSignal<unknown[]>, "Connect" | "Once"> {
	/** For a view: how many views, itself included, lie between it and its farthest signal. */
	readonly _height?: number;
	/** For a view: whether it has several sources, or is built on a view that has. */
	readonly _hasMerge?: boolean;
	/** The engine event or other library's signal that fires it. */
	readonly _event?: object;
	/** For a view: whether it is built on a source that has an `_event`. */
	readonly _hasEvent?: boolean;
	/** Whether it is a `ReplaySignal`, or is built on one. */
	readonly _canReplay?: boolean;
	/** A listener has joined a view further down. The fires that are already on their way must not reach that listener. */
	_excludeNewcomer?(joinedAt: number): void;
	/**
	 * Called after `_excludeNewcomer`. It connects to the sources that it lacks, and hands `onReplay` the kept fires that
	 * began before the sequence number `liveSince`. A fire that is made during the join, by an earlier replay's listener
	 * for example, reaches the new listener as an ordinary fire.
	 */
	_catchUp?(liveSince: number, onReplay: (kept: KeptFire) => void): void;
}

/** A connection that may be a relay. */
export interface MaybeRelay extends ConnectionState {
	readonly _isRelay?: boolean;
}

/** A view's connection to one of its sources. All the view's listeners share it. */
export interface Relay extends MaybeRelay {
	readonly _input: Input;
	/** The listeners who joined up to this sequence number no longer hear the source. It is 0 if they all do. */
	_after: number;
}

/** One source of a view. It outlasts its relays. */
export interface Input {
	readonly view: ViewState;
	readonly source: Upstream;
	/** After the source's `Destroy`, the relay may be disconnected and still lingering. */
	relay: Relay | false;
	/** The sequence number of the listener, on this view or further down, whose join made that relay. */
	connectedFor: number;
	/** The sequence number of the newest listener that has had a relay to the source, or 0. */
	servedUpTo: number;
	/** The sequence number at which the source was cleared, or 0 if it has not been since the view last ended listeners. */
	clearedAt: number;
}

/** A derived view from the inside. */
export interface ViewState extends Upstream {
	readonly _height: number;
	readonly _inputs: readonly Input[];

	/**
	 * With `false`, replays pass through the view unchanged, as for `throttle`. The empty step of a `merge` changes no
	 * argument either, but its results are kept fires of their own, so a view further down tells them from the source's.
	 */
	readonly _step: Step | false;
	/** The view's key among a kept fire's results. It is replaced when the last listener leaves. */
	_resultKey: object;
	/** What the relays call with each fire of a source. */
	readonly _receive: Pass;
	/** The fire that the view is sending now. The relays of the views further down read these. */
	_audience: Audience;
	_keptFire: KeptFire | false;

	/** The sequence number of the newest join on this view, or on a view that is built on it. */
	_newestJoin: number;
	/** Like `_newestJoin`, but counting only listeners and not relays. */
	_newestListener: number;

	_clearedInputCount: number;
	/** The relays that a new one has replaced, and that are still lingering. */
	readonly _replacedRelays: Set<Relay>;
	/** Hook: called before a clearing ends the listeners. */
	_onCleared?(clearing: Clearing): void;
}

export function isView(source: Upstream): source is ViewState {
	return source._height !== undefined;
}
