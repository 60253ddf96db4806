import { callFire, checkSignal } from "../core/base-signal";
import { checkSeconds } from "../core/checks";
import type { Fireable } from "../core/types";
import { defineVariadic, Packed } from "../core/variadic";
import { SerialQueue } from "./serial-queue";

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
	private readonly queue = new SerialQueue();
	private readonly starters = new Set<object>();
	private readonly timers = new Set<thread>();
	private started = false;
	private leftToFlush = 0;

	/** Fires what is queued, and from then on each fire as it is pushed. */
	public Start(): void {
		this.started = true;
		this.starters.clear();
		this.drain();
	}

	/** Holds fires back again. From a listener, it takes effect after the current fire, and ends a `Flush`. */
	public Pause(): void {
		this.started = false;
		this.leftToFlush = 0;
	}

	/** Fires what is queued now. A paused queue stays paused. */
	public Flush(): void {
		this.leftToFlush = this.queue.fires.length;
		this.drain();
	}

	/** Drops what is queued. Delayed fires are not in the queue, and still come. */
	public Clear(): void {
		this.queue.fires.empty();
		this.leftToFlush = 0;
	}

	/** Starts the queue when a fire of `signal` is next pushed. Any start ends the arrangement. */
	public StartWhen(signal: Fireable<never>): void {
		checkSignal("StartWhen", signal);
		this.starters.add(signal);
	}

	/** Drops what is queued and cancels what is delayed. The queue is then as a new one. */
	public Destroy(): void {
		this.Pause();
		this.Clear();
		this.starters.clear();
		for (const timer of this.timers) task.cancel(timer);
		this.timers.clear();
	}

	/** @internal */
	public _push(signal: object, args: Packed): void {
		checkSignal("Push", signal);
		this.queue.add("Push", () => callFire(signal, args));
		if (this.starters.has(signal)) this.Start();
		else this.drain();
	}

	/** @internal */
	public _delay(seconds: number, signal: object, args: Packed): () => void {
		checkSeconds("Delay", seconds);
		checkSignal("Delay", signal);
		const timer: thread = task.delay(seconds, () => {
			this.timers.delete(timer);
			callFire(signal, args);
		});
		this.timers.add(timer);
		return () => {
			if (this.timers.delete(timer)) task.cancel(timer);
		};
	}

	private drain(): void {
		this.queue.drain(() => {
			if (this.leftToFlush === 0) return this.started;
			this.leftToFlush -= 1;
			return true;
		});
	}
}

defineVariadic(FireQueue, "Push", 1, (args, queue: FireQueue, signal: object) => queue._push(signal, args));
defineVariadic(FireQueue, "Delay", 2, (args, queue: FireQueue, seconds: number, signal: object) =>
	queue._delay(seconds, signal, args),
);
