//!native
//!optimize 2
import { fireAny, fireOne, fireStored } from "../core/fire";
import { getHandler } from "../core/snapshot";
import type { ConnectionState, DispatchTarget } from "../core/state";
import { deferFire } from "../scheduling/deferred";
import { overwrite, unpackAll } from "../support/arguments";
import { checkSignal, trackJoins } from "./base-signal";
import { borrowForNextFire, createKeptFire, dropKeptFire, giveBack, KeptFire } from "./kept-fire";
import { Signal } from "./signal";

/** @internal Calls one listener with a kept fire, as `Fire` would. */
export function replayTo(connection: ConnectionState, kept: KeptFire): void {
	fireOne(connection, getHandler(connection), unpackAll(kept));
}

function deliverDeferred(recipients: DispatchTarget, kept: KeptFire): void {
	fireStored(recipients, kept);
	giveBack(kept);
}

/**
 * A `Signal<T>` that keeps its last arguments and hands them at once to each new listener, `Once` and `Wait`.
 *
 * That call comes before `Connect` returns, so the listener cannot use its own connection yet. That breaks
 * helpers that disconnect from inside it, such as `useEventListener(replay, f, { once: true })`: use `Once`.
 * A loop around `Wait` never yields while there is something to replay.
 *
 * It is not state: if a listener fires it again, the later listeners end on the older value. Use a `Value` for that.
 *
 * `ReplaySignal<Player[]>` means any number of players. For one array, write `ReplaySignal<[Player[]]>`.
 *
 * @example
 * const phase = new ReplaySignal<string>();
 * phase.Fire("lobby");
 * phase.Connect((name) => print(name)); // lobby
 */
export class ReplaySignal<T = void> extends Signal<T> {
	static {
		trackJoins(this);
	}

	/** @internal */
	public static _canReplay = true;

	/** @internal The latest fire. */
	public override _keptFire: KeptFire | false = false;
	/**
	 * @internal Whether a view has ever listened. Until then nobody reads the kept fire during a fire, so the next one
	 * can simply overwrite it.
	 */
	public _feedsViews = false;

	/** @internal */
	public override emit(...args: unknown[]): void {
		if (getmetatable(this) !== ReplaySignal) checkSignal(this, "emit");
		if (this._feedsViews) {
			const kept = borrowForNextFire(this);
			overwrite(kept, ...args);
			super.emit(...args);
			return giveBack(kept);
		}
		overwrite((this._keptFire ||= createKeptFire()), ...args);
		// The first branch is that of `super.emit`, written out because the call is measurably slower.
		const singleHandler = this._singleHandler;
		if (singleHandler) singleHandler(...args);
		else super.emit(...args);
	}

	/** @internal */
	public override Fire(...args: unknown[]): void {
		if (getmetatable(this) !== ReplaySignal) checkSignal(this, "Fire");
		if (this._feedsViews) {
			const kept = borrowForNextFire(this);
			overwrite(kept, ...args);
			fireAny(this, ...args);
			return giveBack(kept);
		}
		overwrite((this._keptFire ||= createKeptFire()), ...args);
		fireAny(this, ...args);
	}

	/** @internal The fire is kept from the call on, so that a listener who joins too late for it gets it as a replay. */
	public override FireDeferred(...args: unknown[]): void {
		checkSignal(this, "FireDeferred");
		if (this._feedsViews) {
			const kept = borrowForNextFire(this);
			overwrite(kept, ...args);
			return this._listeners === false ? giveBack(kept) : deferFire(this, deliverDeferred, kept);
		}
		overwrite((this._keptFire ||= createKeptFire()), ...args);
		super.FireDeferred(...args);
	}

	/** Drops the kept arguments, so that new listeners wait for the next fire. */
	public Forget(): void {
		checkSignal(this, "Forget");
		dropKeptFire(this);
	}

	/** Also drops the kept arguments, which `DisconnectAll` leaves. */
	public override Destroy(): void {
		checkSignal(this, "Destroy");
		this.Forget();
		super.Destroy();
	}

	/** @internal */
	public _onJoin(connection: ConnectionState & { _isRelay?: boolean }): void {
		// A view asks for its replay itself, through `_catchUp`.
		if (connection._isRelay) this._feedsViews = true;
		else if (this._keptFire) replayTo(connection, this._keptFire);
	}

	/** @internal */
	public _catchUp(liveSince: number, onReplay: (kept: KeptFire) => void): void {
		if (this._keptFire && this._keptFire.upTo < liveSince) onReplay(this._keptFire);
	}
}
