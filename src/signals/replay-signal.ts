//!native
//!optimize 2
import { fireStored } from "../core/fire";
import { limitRunningFires } from "../core/list";
import { sequence } from "../core/state";
import { deferFire } from "../scheduling/deferred";
import { overwrite } from "../support/arguments";
import { checkSignal } from "./base-signal";
import { createKeptFire, KeptFire, MaybeRelay, replayTo } from "./replays";
import { Signal } from "./signal";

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
	public static override _tracksJoins = true;
	/** @internal */
	public static _canReplay = true;

	/** @internal The latest fire. */
	declare public _currentScope?: KeptFire;
	/** @internal Whether a view has ever listened. Only a view needs to be told which fire it is hearing. */
	public _feedsViews = false;

	/** @internal */
	public override emit(...args: unknown[]): void {
		if (getmetatable(this) !== ReplaySignal) checkSignal(this, "emit");
		let kept = this._currentScope;
		if (!kept || kept.isInUse || this._feedsViews) kept = this._beginFire();
		overwrite(kept.stored, ...args);
		super.emit(...args);
		kept.isInUse = false;
	}

	/** @internal */
	public override Fire(...args: unknown[]): void {
		if (getmetatable(this) !== ReplaySignal) checkSignal(this, "Fire");
		let kept = this._currentScope;
		if (!kept || kept.isInUse || this._feedsViews) kept = this._beginFire();
		overwrite(kept.stored, ...args);
		super.Fire(...args);
		kept.isInUse = false;
	}

	/** @internal */
	public override FireDeferred(...args: unknown[]): void {
		checkSignal(this, "FireDeferred");
		// The fire is kept from the call on, so that a listener who joins too late for it gets it as a replay.
		// Its table is new and is never reused, because the delivery reads it later.
		this._dropKept();
		const kept = this._beginFire();
		kept.isInUse = true;
		overwrite(kept.stored, ...args);
		deferFire(this, fireStored, kept.stored);
	}

	/** Drops the kept arguments, so that new listeners wait for the next fire. */
	public Forget(): void {
		checkSignal(this, "Forget");
		this._dropKept();
	}

	/** Also drops the kept arguments, which `DisconnectAll` leaves. */
	public override Destroy(): void {
		checkSignal(this, "Destroy");
		this.Forget();
		super.Destroy();
	}

	/** @internal */
	public _onJoin(connection: MaybeRelay): void {
		const kept = this._currentScope;
		if (!connection._isRelay) {
			if (kept) replayTo(connection, kept);
		} else if (!this._feedsViews) {
			// A view asks for its replay itself, through `_catchUp`. A fire that is running now has not marked its table.
			this._feedsViews = true;
			if (kept) kept.isInUse = true;
		}
	}

	/** @internal */
	public _catchUp(onReplay: (kept: KeptFire) => void): void {
		if (this._currentScope) onReplay(this._currentScope);
	}

	/** @internal The table for a new fire. It is that of the last fire, unless somebody may still read that. */
	private _beginFire(): KeptFire {
		if (this._currentScope?.isInUse) this._dropKept();
		const kept = (this._currentScope ??= createKeptFire());
		kept.version += 1;
		kept.upTo = sequence.latest;
		kept.isInUse = this._feedsViews;
		return kept;
	}

	/** @internal */
	private _dropKept(): void {
		// A fire that is still running must go on telling views of its own scope. It gets a snapshot that holds that scope.
		if (this._feedsViews && this._currentScope?.isInUse) limitRunningFires(this, sequence.latest);
		this._currentScope = undefined;
	}
}
