//!native
//!optimize 2
import { FIRE_BY_COUNT, fireMany, fireStored } from "../core/fire";
import { getConnections } from "../core/list";
import { createSnapshot, DRAINING_SNAPSHOT } from "../core/snapshot";
import { DispatchTarget, sequence } from "../core/state";
import { deferFire } from "../scheduling/deferred";
import { SerialQueue } from "../scheduling/serial-queue";
import { pack, StoredArguments } from "../support/arguments";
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

	/** @internal */
	public override Fire(...args: unknown[]): void {
		if (getmetatable(this) !== AtomicSignal) checkSignal(this, "Fire");
		const queue = this._queue;
		if (this._isEmitting || queue.thread || queue.fires.length > 0)
			return this._holdBack("Fire", this, pack(...args));
		const fire = FIRE_BY_COUNT[select("#", ...args)] ?? fireMany;
		queue.thread = coroutine.running();
		queue.cascade = false;
		// Listeners' errors never come here. The `pcall` is for a stack overflow, which must not leave the queue busy.
		const [ok, thrown] = pcall(fire as Callback, this, ...args);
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
			if (queue.isBusy()) return this._holdBack("emit", this, pack(...args));
		}
		const progress = this._progress;
		const thread = coroutine.running();
		this._isEmitting = true;
		queue.thread = thread;
		queue.cascade = false;
		const [ok, thrown] = pcall(emitWithProgress, this, progress, ...args);
		// If this emit was suspended, another thread may have the queue now, or have an emit of its own to finish.
		if (queue.thread === thread) queue.thread = false;
		this._isEmitting = false;
		if (progress.list) endEmit(progress);
		if (queue.fires.length > 0 || this._progress.list) this._runQueued();
		if (!ok) error(thrown, 0);
	}

	/** @internal */
	public override FireDeferred(...args: unknown[]): void {
		checkSignal(this, "FireDeferred");
		const stored = pack(...args);
		deferFire(this, (recipients: DispatchTarget) => {
			// A suspended emit is finished first, and a listener that joins during that must not hear this fire.
			if (recipients === this)
				recipients = createSnapshot(getConnections(this), sequence.latest, DRAINING_SNAPSHOT);
			this._holdBack("FireDeferred", recipients, stored);
		});
	}

	/** Also drops the fires that are held back. */
	public override Destroy(): void {
		checkSignal(this, "Destroy");
		this._queue.fires.clear();
		super.Destroy();
	}

	/** @internal Queues a fire, and delivers the queue unless a fire is running. */
	private _holdBack(method: string, target: DispatchTarget, stored: StoredArguments): void {
		this._queueRestOfEmit();
		this._queue.add(method, () => fireStored(target, stored), this);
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
