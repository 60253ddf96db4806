//!native
//!optimize 2
import { fireAny, fireStored } from "../core/fire";
import { getConnections } from "../core/list";
import { createSnapshot, LINGERING_SNAPSHOT } from "../core/snapshot";
import { DispatchTarget, sequence } from "../core/state";
import { deferFire } from "../scheduling/deferred";
import { expectQueuedCalls } from "../scheduling/pending-fires";
import { SerialQueue } from "../scheduling/serial-queue";
import { overwrite, pack, recycleStore, StoredArguments, takeStore } from "../support/arguments";
import { takeLibraryThread } from "../support/threads";
import { checkSignal } from "./base-signal";
import { createProgress, emitWithProgress, endEmit, fireTheRest } from "./resumable-emit";
import { Signal } from "./signal";

/**
 * A `Signal<T>` whose listeners all see events in one order. A fire from inside a listener returns at once,
 * and is delivered as a `Fire` when the current one has reached everyone.
 *
 * If a listener suspends an `emit`, the next fire first finishes that one, as a `Fire`.
 *
 * `AtomicSignal<Player[]>` means any number of players. For one array, write `AtomicSignal<[Player[]]>`.
 *
 * @example
 * const level = new AtomicSignal<number>();
 * level.Connect((value) => value === 1 && level.Fire(2));
 * level.Connect((value) => print(value)); // 1, then 2
 * level.Fire(1);
 */
export class AtomicSignal<T = void> extends Signal<T> {
	// The typings keep this member, so that TypeScript can tell an `AtomicSignal` from a `Signal`.
	private readonly _queue = new SerialQueue();
	/** @internal How far the running or suspended `emit` has come. */
	private _progress = createProgress();
	/** @internal Whether an `emit` has begun and not returned, with no fire held back since. */
	private _isEmitting = false;
	/** @internal Whom the fires that are held back now will reach. `Destroy` puts the listeners that it removes here. */
	private _held: { target: DispatchTarget } = { target: this };

	/** @internal */
	public override Fire(...args: unknown[]): void {
		if (getmetatable(this) !== AtomicSignal) checkSignal(this, "Fire");
		const queue = this._queue;
		if (this._isEmitting || queue.thread || queue.fires.length > 0)
			return this._holdBack("Fire", this._held, pack(...args));
		// This is `queue.runDirectly`, written out because the call is measurably slower. Listeners' errors never
		// come here: the `pcall` is for a stack overflow, which must not leave the queue busy.
		queue.thread = coroutine.running();
		queue.cascade = false;
		const [ok, thrown] = pcall(fireAny as Callback, this, ...args);
		queue.thread = false;
		if (queue.fires.length > 0) this._runQueued();
		if (!ok) error(thrown, 0);
	}

	/** @internal */
	public override emit(...args: unknown[]): void {
		if (getmetatable(this) !== AtomicSignal) checkSignal(this, "emit");
		const queue = this._queue;
		if (this._isEmitting || queue.thread || queue.fires.length > 0) {
			this._runQueued();
			if (queue.isBusy()) return this._holdBack("emit", this._held, pack(...args));
		}
		const progress = this._progress;
		const singleHandler = this._singleHandler;
		this._isEmitting = true;
		let ok: boolean, thrown: unknown;
		// A single listener leaves nothing for anybody to finish, so it needs no record of progress.
		if (singleHandler) [ok, thrown] = queue.runDirectly(singleHandler, ...args);
		else [ok, thrown] = queue.runDirectly(emitWithProgress, this, progress, ...args);
		this._isEmitting = false;
		if (progress.list) endEmit(progress);
		// If this emit was suspended, another one may be unfinished now.
		if (queue.fires.length > 0 || this._progress.list) this._runQueued();
		if (!ok) error(thrown, 0);
	}

	/** @internal */
	public override FireDeferred(...args: unknown[]): void {
		checkSignal(this, "FireDeferred");
		if (this._listeners === false) return;
		const stored = takeStore();
		overwrite(stored, ...args);
		deferFire(this, AtomicSignal._deliverDeferred, this, stored);
	}

	/** The fires that are held back still reach the listeners that it removes, as deferred fires do. */
	public override Destroy(): void {
		checkSignal(this, "Destroy");
		const queue = this._queue;
		if (queue.fires.length > 0) {
			const { recipients, finish } = expectQueuedCalls(this, sequence.latest);
			this._held.target = recipients;
			this._held = { target: this };
			queue.add("Destroy", finish, this);
		}
		// An emit that was cancelled has left its arguments here, for listeners that are about to go.
		endEmit(this._progress);
		super.Destroy();
	}

	/** @internal */
	private static _deliverDeferred(
		this: void,
		recipients: DispatchTarget,
		signal: AtomicSignal<unknown[]>,
		stored: StoredArguments,
	): void {
		const queue = signal._queue;
		if (!signal._isEmitting && queue.fires.length === 0) {
			const [ok, thrown] = queue.runDirectly(fireStored, recipients, stored);
			recycleStore(stored);
			if (queue.fires.length > 0) signal._runQueued();
			if (!ok) error(thrown, 0);
			return;
		}
		// A suspended emit is finished first, and a listener that joins during that must not hear this fire.
		if (recipients === signal)
			recipients = createSnapshot(getConnections(signal), sequence.latest, LINGERING_SNAPSHOT);
		signal._holdBack("FireDeferred", { target: recipients }, stored);
	}

	/** @internal Queues a fire, and delivers the queue unless a fire is running. */
	private _holdBack(method: string, held: { target: DispatchTarget }, stored: StoredArguments): void {
		this._queueRestOfEmit();
		this._queue.add(method, () => fireStored(held.target, stored), this);
		if (this._isEmitting) {
			// The running emit would deliver the queue, but one of its listeners may yield and never come back.
			this._isEmitting = false;
			task.defer(takeLibraryThread(), () => this._runQueued());
		}
		this._queue.runQueued();
	}

	/** @internal */
	private _runQueued(): void {
		this._queueRestOfEmit();
		this._queue.runQueued();
	}

	/** @internal Puts the listeners that an unfinished `emit` has not reached ahead of any later fire. */
	private _queueRestOfEmit(): void {
		const progress = this._progress;
		if (!progress.list) return;
		this._progress = createProgress();
		this._queue.add("emit", () => fireTheRest(progress));
	}
}
