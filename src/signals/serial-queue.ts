import {
	Chain,
	deliverInChain,
	Delivery,
	extendChain,
	getRunningConnection,
	isUnderWay,
	Listeners,
} from "../core/operations";
import { Fifo } from "./fifo";

interface QueuedFire {
	readonly run: () => void;
	readonly chain: Chain | undefined;
	readonly round: number;
}

/** Runs fires one at a time, in the order they were added. A fire must not yield. */
export class SerialQueue {
	public readonly fires = new Fifo<QueuedFire>();
	private delivery: Delivery | undefined;
	/** How many fires are running inside each other, while it is held. */
	private depth = 0;
	/** Counts the drains. A fire that outlasts one did not keep it going, so it is no part of a runaway. */
	private round = 0;

	/** `cost` is what each fire takes from a runaway's budget, so that slow ones are ended as soon. */
	constructor(private readonly cost = 1) {}

	/** Read from a thread and not a flag, so that one which yields, fails or is cancelled lets go by itself. */
	public isHeld(): boolean {
		return isUnderWay(this.delivery);
	}

	/** `signal` is the one that a runaway's report names. */
	public add(method: string, run: () => void, signal?: Listeners): void {
		const chain = this.isHeld() ? extendChain(method, getRunningConnection, signal, this.cost) : undefined;
		if (chain !== false) this.fires.add({ run, chain, round: this.round });
	}

	/** Runs a fire, and keeps what it adds from running meanwhile. */
	public hold(run: () => void, chain?: Chain): void {
		const [outer, depth] = this.isHeld() ? [this.delivery, this.depth] : [undefined, 0];
		deliverInChain(chain, (delivery) => {
			[this.delivery, this.depth] = [delivery, depth + 1];
			run();
		});
		if (outer) [this.delivery, this.depth] = [outer, depth];
	}

	/**
	 * Runs the fires for as long as `mayRun` allows. Inside `maxDepth` of them it does nothing: an outer call goes on.
	 */
	public drain(mayRun?: () => boolean, maxDepth = 1): void {
		const isNested = this.isHeld();
		if (isNested && this.depth >= maxDepth) return;
		while (this.fires.length > 0 && (!mayRun || mayRun())) {
			const { run, chain, round } = this.fires.take()!;
			this.hold(run, round === this.round ? chain : undefined);
		}
		if (!isNested) this.round += 1;
	}
}
