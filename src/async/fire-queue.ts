import { SerialQueue } from "../scheduling/serial-queue";
import { pack, unpackAll } from "../support/arguments";
import { checkFireable, checkSeconds } from "../support/checks";
import { createSelfCheck } from "../support/classes";
import { delayOnLibraryThread } from "../support/threads";
import type { Fireable } from "../types";

const checkQueue = createSelfCheck("queue", "_starters");

function fire(signal: Fireable<unknown[]>, ...args: unknown[]): void {
	signal.Fire(...args);
}

/**
 * Holds fires back, and keeps their order across signals. A new queue is paused, and keeps all it is given.
 *
 * @example
 * const queue = new FireQueue();
 * queue.Push(coinsChanged, 10);
 * queue.Start(); // once the interface is ready
 */
export class FireQueue {
	private readonly _queue = new SerialQueue();
	/** The signals that were given to `StartWhen`. */
	private readonly _starters = new Set<object>();
	private readonly _timers = new Set<thread>();
	private _isStarted = false;
	/** How many more fires a `Flush` lets through. */
	private _leftToFlush = 0;

	/**
	 * Adds a `Fire` of `signal`. On a started queue it runs at once, unless an earlier one is still running.
	 * If the target's own `Fire` throws, that reaches the caller when it ran at once, and else the error output.
	 */
	public Push<Args extends unknown[]>(signal: Fireable<Args>, ...args: NoInfer<Args>): void;
	public Push(signal: Fireable<unknown[]>, ...args: unknown[]): void {
		checkQueue(this, "Push");
		checkFireable("Push", signal);
		const isIdle = this._queue.fires.length === 0 && !this._queue.isBusy();
		if (!isIdle || !this._isStarted || this._starters.has(signal)) {
			const stored = pack(...args);
			this._queue.add("Push", () => fire(signal, unpackAll(stored)));
			if (this._starters.has(signal)) this.Start();
			else this._runQueued();
			return;
		}
		const [ok, thrown] = this._queue.runDirectly(fire, signal, ...args);
		if (this._queue.fires.length > 0) this._runQueued();
		if (!ok) error(thrown, 0);
	}

	/** Fires `signal` after a time, whatever the queue is doing. Returns a function that cancels it. */
	public Delay<Args extends unknown[]>(seconds: number, signal: Fireable<Args>, ...args: NoInfer<Args>): () => void;
	public Delay(seconds: number, signal: Fireable<unknown[]>, ...args: unknown[]): () => void {
		checkQueue(this, "Delay");
		checkSeconds("Delay", seconds);
		checkFireable("Delay", signal);
		const stored = pack(...args);
		const timer: thread = delayOnLibraryThread(seconds, () => {
			this._timers.delete(timer);
			fire(signal, unpackAll(stored));
		});
		this._timers.add(timer);
		return () => {
			if (this._timers.delete(timer)) task.cancel(timer);
		};
	}

	/** Fires what is queued, and from then on each fire as it is pushed. */
	public Start(): void {
		checkQueue(this, "Start");
		this._isStarted = true;
		this._starters.clear();
		this._runQueued();
	}

	/** Holds fires back again. From a listener, it takes effect after the current fire, and ends a `Flush`. */
	public Pause(): void {
		checkQueue(this, "Pause");
		this._isStarted = false;
		this._leftToFlush = 0;
	}

	/** Fires what is queued now. A paused queue stays paused. */
	public Flush(): void {
		checkQueue(this, "Flush");
		this._leftToFlush = this._queue.fires.length;
		this._runQueued();
	}

	/** Drops what is queued. Delayed fires are not in the queue, and still come. */
	public Clear(): void {
		checkQueue(this, "Clear");
		this._queue.fires.clear();
		this._leftToFlush = 0;
	}

	/** Starts the queue when a fire of `signal` is next pushed. Any start ends the arrangement. */
	public StartWhen(signal: Fireable<never>): void {
		checkQueue(this, "StartWhen");
		checkFireable("StartWhen", signal);
		this._starters.add(signal);
	}

	/** Drops what is queued and cancels what is delayed. The queue is then as a new one. */
	public Destroy(): void {
		checkQueue(this, "Destroy");
		this.Pause();
		this.Clear();
		this._starters.clear();
		for (const timer of this._timers) task.cancel(timer);
		this._timers.clear();
	}

	private _runQueued(): void {
		this._queue.runQueued(() => {
			if (this._leftToFlush === 0) return this._isStarted;
			this._leftToFlush -= 1;
			return true;
		});
	}
}
