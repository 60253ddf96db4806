import {
	callFor,
	clock,
	Connection,
	deferFire,
	fireOne,
	firePacked,
	getConnections,
	Roster,
	snapshot,
} from "../core/operations";
import { guardMethods } from "../support/checks";
import { applyWith, defineVariadic, Packed } from "../support/variadic";
import { emitAny } from "./any-arity";
import { Signal } from "./signal";

/** @internal A function that hands kept arguments to a listener that has just joined, for as long as it stays. */
export function replayTo(connection: Connection): (kept: Packed) => void {
	const audience = { upTo: connection._since };
	return (kept) => {
		if (connection.Connected) fireOne(connection, callFor(connection, audience), kept);
	};
}

/**
 * A `Signal<T>` that keeps its last arguments and hands them at once to each new listener, `Once` and `Wait`.
 *
 * That call comes before `Connect` returns, so the listener cannot use its own connection yet. That breaks
 * helpers that disconnect from inside it, such as `useEventListener(replay, f, { once: true })`: use `Once`.
 * A loop around `Wait` never yields while there is something to replay.
 *
 * @example
 * const phase = new ReplaySignal<string>();
 * phase.Fire("lobby");
 * phase.Connect((name) => print(name)); // lobby
 */
export class ReplaySignal<T = void> extends Signal<T> {
	/** @internal */
	public override _notesJoins = true;
	/** @internal */
	public _last: Packed | undefined;
	/** @internal Whether a view has listened. A view must know which fire it hears, to run its function once. */
	public _feedsViews = false;

	/** Drops the kept arguments, so that new listeners wait for the next fire. */
	public Forget(): void {
		this._last = undefined;
	}

	/** Also drops the kept arguments, which `DisconnectAll` leaves. */
	public override Destroy(): void {
		this.Forget();
		super.Destroy();
	}

	/** @internal */
	public _onJoin(connection: Connection): void {
		if (connection._callWithin) this._feedsViews = true;
		else this._replay(replayTo(connection));
	}

	/** @internal */
	public _replay(receive: (kept: Packed) => void): void {
		if (this._last) receive(this._last);
	}
}

/** Kept at the call, so that whoever joins too late for a fire gets it as a replay. */
function keep(signal: ReplaySignal, kept: Packed): Roster {
	signal._last = kept;
	return signal._feedsViews ? snapshot(getConnections(signal), { upTo: clock.now, kept }) : signal;
}

defineVariadic(ReplaySignal, "emit", 0, (args, signal: ReplaySignal) => applyWith(emitAny, keep(signal, args), args));
defineVariadic(ReplaySignal, "Fire", 0, (args, signal: ReplaySignal) => firePacked(keep(signal, args), args));
defineVariadic(ReplaySignal, "FireDeferred", 0, (args, signal: ReplaySignal) => {
	signal._last = args;
	deferFire(signal, firePacked, args, undefined, undefined, args);
});

guardMethods(ReplaySignal, "signal");
