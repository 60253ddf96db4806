import { Cascade, extendCascade, startCascade } from "../core/cascade";
import { Fifo } from "./fifo";

/** Runs fires one at a time, in the order they were added. A fire must not yield. */
export class SerialQueue {
	public readonly fires = new Fifo<{ readonly run: () => void; readonly cascade: Cascade }>();
	/** A thread and not a flag, so that one which yields, fails or is cancelled lets go by itself. */
	private holder: thread | undefined;
	private running: Cascade | undefined;

	public isHeld(): boolean {
		const status = this.holder && coroutine.status(this.holder);
		return status === "running" || status === "normal";
	}

	public add(method: string, run: () => void): void {
		const cascade = this.running && this.isHeld() ? extendCascade(method, this.running) : startCascade();
		if (cascade) this.fires.add({ run, cascade });
	}

	/** Keeps what `action` adds from running meanwhile. */
	public hold(action: () => void): void {
		const thread = coroutine.running();
		this.holder = thread;
		action();
		if (this.holder !== thread) return;
		this.holder = undefined;
		this.running = undefined;
	}

	/** Runs the fires for as long as `mayRun` allows. Inside one of them it does nothing: the outer call goes on. */
	public drain(mayRun?: () => boolean): void {
		if (this.isHeld()) return;
		this.hold(() => {
			while (this.fires.length > 0 && (!mayRun || mayRun())) {
				const { run, cascade } = this.fires.take()!;
				this.running = cascade;
				run();
			}
		});
	}
}
