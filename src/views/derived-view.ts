//!native
//!optimize 2
import { subscribe } from "../core/connection";
import { FIRE_BY_COUNT, fireMany } from "../core/fire";
import { disconnect, getConnections } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import { Clearing, Connection, DispatchTarget, noop, sequence } from "../core/state";
import { markFiresAsEarlier } from "../scheduling/pending-fires";
import { BaseSignal } from "../signals/base-signal";
import { KeptFire, MaybeRelay, replayTo } from "../signals/replays";
import { pack, unpackAll } from "../support/arguments";
import { createRelay, Relay } from "./relay";
import { createResultCache, ResultCache } from "./result-cache";
import type { Send, Step, ViewScope } from "./step";
import { runOnFiringThread } from "./unnest";
import type { Upstream } from "./upstream";

// The class behind `map`, `filter` and the other operators. A fire takes this path:
//
//     source -> relay (relay.ts) -> the operator's step -> `_send` -> the view's listeners
//
// The rule is that a listener on a view hears what it would hear if it were connected to the source itself. But all
// the listeners share one relay, so a listener that joins while a fire is on its way would hear that fire too. To
// prevent this, each fire carries a scope, which says which listeners it is for.

/** One source of a view. */
interface Input {
	readonly source: Upstream;
	/** The relay to the source. After the source's `Destroy` it may be disconnected and still draining. */
	relay: Relay | false;
	/** The sequence number of the newest listener that has had a relay to the source. */
	newestServed: number | false;
	/** The sequence number at which the source was cleared, if it has been since the view last ended its listeners. */
	clearedAt: number | false;
	/** The `_onEnd` hook of its relays. It is kept because a `Wait` loop makes a new relay for each fire. */
	onRelayEnd: ((relay: Relay, clearing?: Clearing) => void) | false;
}

/**
 * Each view in a chain fires from inside a listener of the one before, and fires nest at most 100 deep. So a view
 * that is further down its chain than this fires without nesting (see unnest.ts).
 */
const MAX_NESTED_HEIGHT = 32;

/** A signal that its sources fire through a step. It is connected to them only while it has listeners. */
export class DerivedView<Args extends unknown[]> extends BaseSignal<Args> implements Upstream {
	public static override _tracksJoins = true;

	public readonly _height: number = 1;
	public readonly _canReplay: boolean = false;
	/** The scope of the fire that the view is sending. The relays of views further down read it. */
	public _currentScope: ViewScope = 0;
	/** The sequence number of the newest listener of this view, or of a view that is built on it. */
	private _newestListener = 0;

	private readonly _inputs: Input[];
	private _clearedInputCount = 0;
	/** Relays that a new relay has replaced, and that are still draining. */
	private readonly _replacedRelays = new Set<Relay>();
	protected _step: Step;
	private readonly _results: ResultCache | undefined;
	/** It is a function and not a method, since steps are given it to call. */
	protected readonly _send: Send;

	/** With `replaysBypassStep`, a replay goes to its listener unchanged and the step does not see it. */
	constructor(sources: readonly Upstream[], step: Step, { replaysBypassStep = false } = {}) {
		super();
		this._inputs = sources.map((source) => ({
			source,
			relay: false,
			newestServed: false,
			clearedAt: false,
			onRelayEnd: false,
		}));
		for (const source of sources) {
			this._height = math.max(this._height, (source._height ?? 0) + 1);
			if (source._canReplay) this._canReplay = true;
		}
		this._send = this._height > MAX_NESTED_HEIGHT ? withoutNesting(this._createSend()) : this._createSend();
		this._results = this._canReplay && !replaysBypassStep ? createResultCache(step, this._send) : undefined;
		this._step = this._results?.step ?? step;
	}

	private _createSend(): Send {
		return (scope, ...args) => {
			const isForAll = typeIs(scope, "number")
				? scope >= this._newestListener
				: scope.upTo >= this._newestListener && scope.after === undefined;
			const target = isForAll ? this : this._selectListeners(scope);
			const fire: Callback = FIRE_BY_COUNT[select("#", ...args)] ?? fireMany;
			const outerScope = this._currentScope;
			this._currentScope = scope;
			fire(target, ...args);
			this._currentScope = outerScope;
		};
	}

	private _selectListeners(scope: ViewScope): DispatchTarget {
		const after = typeIs(scope, "number") ? 0 : (scope.after ?? 0);
		// An old relay may serve newer listeners, so it gets the fire and its own view applies the scope.
		const isSelected = (connection: MaybeRelay): boolean => connection._isRelay || connection._joinedAt > after;
		return createSnapshot(getConnections(this).filter(isSelected), scope);
	}

	// Joining and leaving

	public _onJoin(connection: MaybeRelay): void {
		// The relay's own view makes these calls, for the listener that joined there.
		if (connection._isRelay) return;
		const [ok, thrown] = pcall(admit, this, connection);
		if (ok) return;
		// A foreign source refused the connection. The caller gets that error, so a waiter or a Promise is not told as well.
		const onEnd = connection._onEnd;
		connection._onEnd = noop;
		connection.Disconnect();
		connection._onEnd = onEnd;
		error(thrown, 0);
	}

	public _excludeNewcomer(joinedAt: number): void {
		// A view can be reached by several paths through a `merge`.
		if (this._newestListener === joinedAt) return;
		this._newestListener = joinedAt;
		for (const { source, relay } of this._inputs) {
			if (source._excludeNewcomer !== undefined) source._excludeNewcomer(joinedAt);
			else if (relay && relay.Connected) markFiresAsEarlier(source, joinedAt);
		}
	}

	public _catchUp(onReplay: (kept: KeptFire) => void): void {
		for (const input of this._inputs) {
			// A replay from the previous source may have used up a `Once`, and left nobody to connect for.
			if (this._listeners === false) return;
			const relay = input.relay && input.relay.Connected ? input.relay : this._connect(input);
			input.newestServed = this._newestListener;
			if (!relay.Connected) continue;
			const results = this._results;
			input.source._catchUp?.(results ? (kept) => results.replay(relay, kept, onReplay) : onReplay);
		}
	}

	private _connect(input: Input): Relay {
		input.onRelayEnd ||= (ended, clearing) => this._onRelayEnd(input, ended, clearing);
		const relay = createRelay(input.source, this._step, this._send, input.onRelayEnd);
		// The listeners of the previous relay were connected when the source was cleared, so they no longer hear it.
		relay._after = input.newestServed;
		if (input.relay) this._replacedRelays.add(input.relay);
		input.relay = relay;
		subscribe(relay, relay.Callback, 0);
		return relay;
	}

	public _onLeave(): void {
		if (this._listeners !== false) return;
		this._results?.clear();
		if (this._clearedInputCount > 0) this._resetClearedInputs();
		for (const relay of this._replacedRelays) {
			this._replacedRelays.delete(relay);
			relay.Disconnect();
		}
		for (const input of this._inputs) {
			const relay = input.relay;
			input.relay = false;
			input.newestServed = false;
			if (relay) relay.Disconnect();
			// Another library's `Disconnect` can run the user's code, which may join again and use the other relays.
			if (this._listeners !== false) return;
		}
	}

	// Ending, once every source has been cleared
	//
	// A clearing ends only the listeners that had joined by then, and deferred fires can delay it. For example:
	// 1. A joins. The source gets a `FireDeferred` and a `Destroy`, so the relay is disconnected but still draining.
	// 2. B joins. `_connect` puts the old relay in `_replacedRelays`, and makes a new one whose `_after` leaves A out.
	// 3. The deferred fire comes through the old relay, and reaches A alone.
	// 4. The old relay ends. `_onRelayEnd` notes `clearedAt`, and `_endListeners` disconnects A. B stays.

	private _onRelayEnd(input: Input, relay: Relay, clearing: Clearing | undefined): void {
		// The view has let go of this relay already.
		if (input.relay !== relay && !this._replacedRelays.has(relay)) return;
		const clearedAt = clearing?.sequence ?? sequence.latest;
		if (relay.Connected && this._newestListener > clearedAt) {
			// The source is a view, and has left the relay connected for the listeners that joined after the clearing.
			relay._after = later(clearedAt, relay._after);
		} else {
			if (input.relay === relay) input.relay = false;
			this._replacedRelays.delete(relay);
			relay.Disconnect();
		}
		if (input.clearedAt === false) this._clearedInputCount += 1;
		input.clearedAt = later(clearedAt, input.clearedAt);

		if (this._clearedInputCount < this._inputs.size()) return;
		// A relay that is draining still has deferred fires to bring, and will come here after them.
		if (!this._replacedRelays.isEmpty() || this._inputs.some((other) => other.relay && !other.relay.Connected))
			return;
		const upTo = this._inputs.reduce((latest, other) => later(latest, other.clearedAt), 0);
		this._resetClearedInputs();
		this._endListeners({ sequence: upTo, keepsQueuedCalls: clearing?.keepsQueuedCalls ?? false });
	}

	private _resetClearedInputs(): void {
		this._clearedInputCount = 0;
		for (const input of this._inputs) input.clearedAt = false;
	}

	/** Disconnects the listeners that had joined by the time of the clearing. */
	protected _endListeners(clearing: Clearing): void {
		const ended: MaybeRelay[] = getConnections(this).filter(({ _joinedAt }) => _joinedAt <= clearing.sequence);
		for (const connection of ended) if (!connection._onEnd) connection.Disconnect();
		// The connections with a hook come last, because waking a waiting thread runs the user's code.
		for (const connection of ended) {
			if (connection._isRelay) connection._onEnd!(connection, clearing);
			else if (connection._onEnd) disconnect(connection, clearing);
		}
		// The listeners that the remaining relays had to leave out are gone now.
		for (const { relay } of this._inputs) {
			if (relay && relay._after !== false && relay._after <= clearing.sequence) relay._after = false;
		}
	}
}

/** Connects a view to its sources for a listener that has just joined, and replays to that listener. */
function admit(view: DerivedView<unknown[]>, connection: Connection): void {
	const joinedAt = connection._joinedAt;
	view._excludeNewcomer(joinedAt);
	if (!view._canReplay) return view._catchUp(noop);
	view._catchUp((kept) => {
		if (connection.Connected && connection._joinedAt === joinedAt) replayTo(connection, kept);
	});
}

/** The later of two sequence numbers, of which the second may be missing. */
function later(first: number, second: number | false): number {
	return second === false ? first : math.max(first, second);
}

function withoutNesting(send: Send): Send {
	return (scope, ...args) => {
		const stored = pack(...args);
		runOnFiringThread(() => send(scope, unpackAll(stored)));
	};
}
