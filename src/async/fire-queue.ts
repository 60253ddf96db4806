import { SerialQueue } from "../signals/serial-queue";
import { checkFireable, checkSeconds, guardMethods } from "../support/checks";
import { delayOwned } from "../support/threads";
import type { Fireable } from "../support/types";
import { applyMethod, defineVariadic, Packed } from "../support/variadic";

export interface FireQueue {
	/** Adds a `Fire` of `signal`. On a started queue it runs at once, unless an earlier one is still running. */
	Push<Args extends unknown[]>(signal: Fireable<Args>, ...args: NoInfer<Args>): void;
	/** Fires `signal` after a time, whatever the queue is doing. Returns a function that cancels it. */
	Delay<Args extends unknown[]>(seconds: number, signal: Fireable<Args>, ...args: NoInfer<Args>): () => void;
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
	private readonly _starters = new Set<object>();
	private readonly _timers = new Set<thread>();
	private _started = false;
	private _leftToFlush = 0;

	/** Fires what is queued, and from then on each fire as it is pushed. */
	public Start(): void {
		this._started = true;
		this._starters.clear();
		this._drain();
	}

	/** Holds fires back again. From a listener, it takes effect after the current fire, and ends a `Flush`. */
	public Pause(): void {
		this._started = false;
		this._leftToFlush = 0;
	}

	/** Fires what is queued now. A paused queue stays paused. */
	public Flush(): void {
		this._leftToFlush = this._queue.fires.length;
		this._drain();
	}

	/** Drops what is queued. Delayed fires are not in the queue, and still come. */
	public Clear(): void {
		this._queue.fires.empty();
		this._leftToFlush = 0;
	}

	/** Starts the queue when a fire of `signal` is next pushed. Any start ends the arrangement. */
	public StartWhen(signal: Fireable<never>): void {
		checkFireable("StartWhen", signal);
		this._starters.add(signal);
	}

	/** Drops what is queued and cancels what is delayed. The queue is then as a new one. */
	public Destroy(): void {
		this.Pause();
		this.Clear();
		this._starters.clear();
		for (const timer of this._timers) task.cancel(timer);
		this._timers.clear();
	}

	/** @internal */
	public _push(signal: object, args: Packed): void {
		checkFireable("Push", signal);
		this._queue.add("Push", () => applyMethod(signal, "Fire", args));
		if (this._starters.has(signal)) this.Start();
		else this._drain();
	}

	/** @internal */
	public _delay(seconds: number, signal: object, args: Packed): () => void {
		checkSeconds("Delay", seconds);
		checkFireable("Delay", signal);
		const timer: thread = delayOwned(seconds, () => {
			this._timers.delete(timer);
			applyMethod(signal, "Fire", args);
		});
		this._timers.add(timer);
		return () => {
			if (this._timers.delete(timer)) task.cancel(timer);
		};
	}

	private _drain(): void {
		this._queue.drain(() => {
			if (this._leftToFlush === 0) return this._started;
			this._leftToFlush -= 1;
			return true;
		});
	}
}

defineVariadic(FireQueue, "Push", 1, (args, queue: FireQueue, signal: object) => queue._push(signal, args));
defineVariadic(FireQueue, "Delay", 2, (args, queue: FireQueue, seconds: number, signal: object) =>
	queue._delay(seconds, signal, args),
);

guardMethods(FireQueue, "queue");
