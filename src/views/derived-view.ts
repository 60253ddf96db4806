import { Link, Unlisted } from "../core/link";
import { Listenable } from "../core/listenable";
import type { ListenerList } from "../core/listener-list";
import { dispatchOne } from "../core/runner";
import { firePacked } from "../core/signal";
import { Packed, packing } from "../core/variadic";
import { Watcher } from "../core/watcher";
import type { Replaying } from "../variants/replay-signal";

/** Turns a source's arguments into the view's, or into nothing to drop the fire. */
type Step = (args: Packed) => Packed | undefined;

/** @internal A list that relays its sources, and watches them only while it has listeners. */
export class DerivedView<Args extends unknown[]> extends Listenable<Args> implements Replaying {
	private readonly watchers = new Map<ListenerList, Watcher>();

	constructor(
		private readonly sources: ReadonlyArray<ListenerList>,
		private readonly step: Step,
	) {
		super();
	}

	public override _attach(link: Link, call: Callback, priority: number): void {
		super._attach(link, call, priority);
		for (const source of this.sources) {
			// A replay from the source before may have used up a `Once`.
			if (!link.Connected) return;
			if (this.watchers.has(source)) {
				this.replayFrom(source, (args) => link.Connected && dispatchOne(link, link.createCall(), args));
			} else {
				this.watch(source);
			}
		}
	}

	public override _detach(link: Link): void {
		super._detach(link);
		if (this._count === 0) this.stopWatching();
	}

	public override _clear(fate: Unlisted): void {
		this.stopWatching();
		super._clear(fate);
	}

	public _replay(receive: (args: Packed) => void): void {
		for (const source of this.sources) this.replayFrom(source, receive);
	}

	/** The shared watcher had its replay when it started, so a later listener needs its own. */
	private replayFrom(source: ListenerList, receive: (args: Packed) => void): void {
		const watcher = this.watchers.get(source);
		if (watcher) (source as Replaying)._replay?.((args) => dispatchOne(watcher, this.relayTo(receive), args));
	}

	private relayTo(receive: (args: Packed) => void): Callback {
		return packing((args) => {
			const result = this.step(args);
			if (result) receive(result);
		});
	}

	private stopWatching(): void {
		for (const [, watcher] of this.watchers) watcher.stop();
		this.watchers.clear();
	}

	private watch(source: ListenerList): void {
		const relay = this.relayTo((args) => firePacked(this, args));
		const watcher = Watcher.create(source, relay, () => {
			this.watchers.delete(source);
			// Nothing can fire this view now, so its waiters must not be left waiting.
			if (this.watchers.isEmpty()) this._clear(Unlisted.Disconnected);
		});
		this.watchers.set(source, watcher);
		watcher.start();
	}
}
