//!native
//!optimize 2
import { flatten } from "./classes";
import { Link, nextMoment, Unlisted } from "./link";
import type { ListenerList } from "./listener-list";

export type Ending = "cleared" | "timeout";

/** A subscription of the library's own. Its owner is told when it ends by any hand but its own. */
export class Watcher extends Link {
	declare private onEnd: ((ending: Ending) => void) | false;
	declare private timer: thread | false;

	/** Made apart from `start`, because a replaying signal calls `listener` before `start` returns. */
	public static create(list: ListenerList, listener: Callback, onEnd: (ending: Ending) => void): Watcher {
		const fields = {
			Connected: true,
			Callback: listener,
			Signal: list,
			slot: 0,
			since: nextMoment(),
			onEnd,
			timer: false,
		};
		return setmetatable(fields, Watcher as never) as unknown as Watcher;
	}

	public start(timeout?: number): void {
		if (timeout !== undefined && timeout !== math.huge) this.endAfter(timeout, "timeout");
		this.Signal._attach(this, this.Callback, 0);
	}

	/** Leaves the list and cancels the timer, without telling the owner. */
	public stop(): void {
		this.onEnd = false;
		this.cancelTimer();
		super.Disconnect();
	}

	public override Disconnect(): void {
		this.finish("cleared");
	}

	/** Reachable through `GetConnections`, but its owner has moved on. */
	public override Reconnect(): void {}

	public override onCleared(): void {
		const deferredAt = this.Signal._deferredAt;
		const awaitsDelivery = this.slot === Unlisted.Destroyed && deferredAt !== undefined && deferredAt > this.since;
		// A timer, because the engine drops a `task.defer` that nests too deep.
		if (awaitsDelivery) this.endAfter(0, "cleared");
		else this.finish("cleared");
	}

	private finish(ending: Ending): void {
		const onEnd = this.onEnd;
		this.stop();
		if (onEnd) onEnd(ending);
	}

	private endAfter(seconds: number, ending: Ending): void {
		this.cancelTimer();
		this.timer = task.delay(seconds, () => {
			this.timer = false;
			this.finish(ending);
		});
	}

	private cancelTimer(): void {
		if (!this.timer) return;
		task.cancel(this.timer);
		this.timer = false;
	}
}

flatten(Watcher);
