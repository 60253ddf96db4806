import { deferDispatch } from "../core/deferred";
import type { Link } from "../core/link";
import { dispatchOne, sendPacked } from "../core/runner";
import { firePacked, Signal } from "../core/signal";
import { applyWith, defineVariadic, emitVariadic, Packed } from "../core/variadic";

/** @internal A list that has something to tell a new listener. */
export interface Replaying {
	_replay?(receive: (args: Packed) => void): void;
}

/**
 * A `Signal<T>` that keeps its last arguments and hands them at once to each new listener, `Once` and `Wait`.
 *
 * That call comes before `Connect` returns, so the listener cannot use its own connection yet. A loop
 * around `Wait` never yields while there is something to replay.
 *
 * @example
 * const phase = new ReplaySignal<string>();
 * phase.Fire("lobby");
 * phase.Connect((name) => print(name)); // lobby
 */
export class ReplaySignal<T = void> extends Signal<T> {
	/** @internal */
	public _last: Packed | undefined;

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
	public override _attach(link: Link, call: Callback, priority: number): void {
		super._attach(link, call, priority);
		this._replay((args) => dispatchOne(link, call, args));
	}

	/** @internal */
	public _replay(receive: (args: Packed) => void): void {
		if (this._last) receive(this._last);
	}
}

function defineKeeping(method: string, send: (signal: ReplaySignal, args: Packed) => void): void {
	defineVariadic(ReplaySignal, method, 0, (args, signal: ReplaySignal) => {
		// Kept at the call, so that whoever joins too late for this fire gets it as a replay.
		signal._last = args;
		send(signal, args);
	});
}

defineKeeping("emit", (signal, args) => applyWith(emitVariadic, signal, args));
defineKeeping("Fire", firePacked);
defineKeeping("FireDeferred", (signal, args) => sendPacked(deferDispatch, signal, args));
