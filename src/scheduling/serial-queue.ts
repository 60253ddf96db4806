//!native
//!optimize 2
import { reportError } from "../core/report";
import type { SignalState } from "../core/state";
import { Cascade, continueCascade, current, deliver, Delivery, isUnderWay, NO_DELIVERY } from "./cascade";
import { Fifo } from "../support/fifo";

interface QueuedFire {
	readonly run: () => void;
	readonly cascade: Cascade | undefined;
	/** The queue's `runCount` when the fire was added. */
	readonly runCount: number;
}

/**
 * Runs fires one at a time, in the order in which they were added. Most fires find it idle, and run without being queued.
 * The queue serves as the `Delivery` of such a direct fire, so that it allocates nothing. A queued fire gets its own.
 */
export class SerialQueue implements Delivery {
	public readonly fires = new Fifo<QueuedFire>();
	/** The thread that is running a fire. */
	public thread: thread | false = false;
	/** The cascade of the fire that `runDirectly` is running. */
	public cascade: Cascade | false = false;
	public readonly firstFireCount = 1;
	/** How many calls of `runQueued` are running inside each other. */
	private depth = 0;
	/** How many calls of `runQueued` have finished. */
	private runCount = 0;

	/** `cost` is what each fire takes from a cascade's budget. A higher cost ends a runaway of slow fires sooner. */
	constructor(private readonly cost = 1) {}

	/** Whether a fire is running. This is read from its thread, so a fire that yields or is cancelled blocks nothing. */
	public isBusy(): boolean {
		return isUnderWay(this);
	}

	/**
	 * Runs a fire at once, which allocates nothing, and returns what `pcall` does. It is for a queue that is empty and
	 * not busy. Call `runQueued` afterwards, for what the listeners have added.
	 */
	public runDirectly(run: Callback, ...args: unknown[]): LuaTuple<[boolean, unknown]> {
		const thread = coroutine.running();
		this.thread = thread;
		this.cascade = false;
		const [ok, thrown] = pcall(run, ...args);
		// If the fire was suspended, another thread may have the queue now.
		if (this.thread === thread) this.thread = false;
		return $tuple(ok, thrown);
	}

	/** Adds a fire, unless it belongs to a runaway. `signal` is named in the report of a runaway. */
	public add(method: string, run: () => void, signal?: SignalState): void {
		let cascade: Cascade | "dropped" | undefined;
		if (this.isBusy()) {
			// A direct fire becomes the start of a cascade only now, when one of its listeners queues something.
			if (!isUnderWay(current.delivery)) current.delivery = this;
			cascade = continueCascade(method, signal, this.cost);
		}
		if (cascade !== "dropped") this.fires.add({ run, cascade, runCount: this.runCount });
	}

	/**
	 * Runs the waiting fires for as long as `mayRun` allows, and reports those that throw. From inside a fire it does
	 * nothing, since the outer call goes on afterwards. A `maxDepth` above 1 lets that many calls nest.
	 */
	public runQueued(mayRun?: () => boolean, maxDepth = 1): void {
		const outerThread = this.isBusy() && this.thread;
		const outerDepth = outerThread ? math.max(this.depth, 1) : 0;
		if (outerDepth >= maxDepth) return;
		// The direct fire is over, so the fires below must not be taken for part of it.
		if (current.delivery === this) current.delivery = NO_DELIVERY;
		while (this.fires.length > 0 && (!mayRun || mayRun())) {
			const { run, cascade, runCount } = this.fires.take()!;
			this.thread = coroutine.running();
			this.depth = outerDepth + 1;
			// A fire that an earlier run left waiting did not keep that run going, so it leaves its cascade.
			const [ok, thrown] = deliver(runCount === this.runCount ? cascade : undefined, run);
			this.thread = outerThread;
			if (!ok) reportError(false, thrown, debug.traceback());
		}
		this.depth = outerDepth;
		this.runCount += 1;
	}
}
