import { deferDispatch } from "../core/deferred";
import { skip } from "../core/link";
import { walkPacked } from "../core/runner";
import { firePacked, Signal } from "../core/signal";
import type { Roster } from "../core/snapshot";
import { apply, defineVariadic, Packed } from "../core/variadic";
import { SerialQueue } from "./serial-queue";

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
	private readonly queue = new SerialQueue();
	private mayBeSuspended = false;

	/** Also drops the fires that are held back. */
	public override Destroy(): void {
		this.queue.fires.empty();
		super.Destroy();
	}

	/** @internal */
	public _fireInOrder(method: string, roster: Roster, args: Packed): void {
		this.queue.add(method, () => firePacked(roster, args));
		if (this.mayBeSuspended) {
			// The emit that holds the queue may yield and never come back.
			this.mayBeSuspended = false;
			task.defer(() => this.queue.drain());
		}
		this.queue.drain();
	}

	/** @internal */
	public _emitInOrder(args: Packed): void {
		const queue = this.queue;
		queue.drain();
		if (queue.isHeld()) return this._fireInOrder("emit", this, args);

		const [calls, links] = [this._calls || this._rebuild(), table.clone(this._links)];
		let reached = 0;
		// First in the queue, for whoever drains it while this emit is suspended.
		queue.add("emit", () => {
			const done = reached;
			if (done === links.size()) return;
			reached = links.size();
			const rest = setmetatable([], {
				__index: (_, slot) => ((slot as number) > done ? calls[(slot as number) - 1] : skip),
			});
			firePacked({ _count: reached - done, _links: links, _calls: rest }, args);
		});

		let failure: { thrown: unknown } | undefined;
		this.mayBeSuspended = true;
		queue.hold(() => {
			const [ok, thrown] = pcall(() => {
				while (reached < links.size()) apply(calls[reached++], args);
			});
			if (!ok) failure = { thrown };
		});
		this.mayBeSuspended = false;
		reached = links.size();
		queue.drain();
		if (failure) error(failure.thrown, 0);
	}
}

defineVariadic(AtomicSignal, "emit", 0, (args, signal: AtomicSignal) => signal._emitInOrder(args));
defineVariadic(AtomicSignal, "Fire", 0, (args, signal: AtomicSignal) => signal._fireInOrder("Fire", signal, args));
defineVariadic(AtomicSignal, "FireDeferred", 0, (args, signal: AtomicSignal) =>
	deferDispatch(signal, walkPacked, args, undefined, undefined, (recipients) =>
		signal._fireInOrder("FireDeferred", recipients, args),
	),
);
