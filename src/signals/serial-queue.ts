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
	/** Counts the drains. A fire that outlasts one did not keep it going, so it is no part of a runaway. */
	private round = 0;

	/** Read from a thread and not a flag, so that one which yields, fails or is cancelled lets go by itself. */
	public isHeld(): boolean {
		return isUnderWay(this.delivery);
	}

	/** `signal` is the one that a runaway's report names. */
	public add(method: string, run: () => void, signal?: Listeners): void {
		const chain = this.isHeld() ? extendChain(method, getRunningConnection, signal) : undefined;
		if (chain !== false) this.fires.add({ run, chain, round: this.round });
	}

	/** Runs a fire, and keeps what it adds from running meanwhile. */
	public hold(run: () => void, chain?: Chain): void {
		const outer = this.isHeld() ? this.delivery : undefined;
		deliverInChain(chain, (delivery) => {
			this.delivery = delivery;
			run();
		});
		if (outer) this.delivery = outer;
	}

	/** Runs the fires for as long as `mayRun` allows. Inside one of them it does nothing: the outer call goes on. */
	public drain(mayRun?: () => boolean): void {
		if (this.isHeld()) return;
		this.runAhead(mayRun);
		this.round += 1;
	}

	/** Runs the fires now, even inside one of them. */
	public runAhead(mayRun?: () => boolean): void {
		while (this.fires.length > 0 && (!mayRun || mayRun())) {
			const { run, chain, round } = this.fires.take()!;
			this.hold(run, round === this.round ? chain : undefined);
		}
	}
}
