import { callFor, clock, deferFire, firePacked, getConnections, Roster, snapshot } from "../core/operations";
import { guardMethods } from "../support/checks";
import { takeThread } from "../support/threads";
import { apply, defineVariadic, Packed } from "../support/variadic";
import { SerialQueue } from "./serial-queue";
import { Signal } from "./signal";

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
	private readonly _queue = new SerialQueue();
	private _mayBeSuspended = false;

	/** Also drops the fires that are held back. */
	public override Destroy(): void {
		this._queue.fires.empty();
		super.Destroy();
	}

	/** @internal */
	public _fireInOrder(method: string, roster: Roster, args: Packed): void {
		this._queue.add(method, () => firePacked(roster, args), this);
		if (this._mayBeSuspended) {
			// The emit that holds the queue may yield and never come back.
			this._mayBeSuspended = false;
			task.defer(takeThread(), () => this._queue.drain());
		}
		this._queue.drain();
	}

	/** @internal */
	public _emitInOrder(args: Packed): void {
		const queue = this._queue;
		queue.drain();
		if (queue.isHeld()) return this._fireInOrder("emit", this, args);

		const [connections, audience] = [getConnections(this), { upTo: clock.now }];
		let reached = 0;
		// First in the queue, for whoever drains it while this emit is suspended.
		queue.add("emit", () => {
			const rest = connections.filter((_, index) => index >= reached);
			reached = connections.size();
			if (!rest.isEmpty()) firePacked(snapshot(rest, audience), args);
		});

		this._mayBeSuspended = true;
		const [ok, thrown] = pcall(() =>
			queue.hold(() => {
				while (reached < connections.size()) apply(callFor(connections[reached++], audience), args);
			}),
		);
		this._mayBeSuspended = false;
		reached = connections.size();
		queue.drain();
		if (!ok) error(thrown, 0);
	}
}

defineVariadic(AtomicSignal, "emit", 0, (args, signal: AtomicSignal) => signal._emitInOrder(args));
defineVariadic(AtomicSignal, "Fire", 0, (args, signal: AtomicSignal) => signal._fireInOrder("Fire", signal, args));
defineVariadic(AtomicSignal, "FireDeferred", 0, (args, signal: AtomicSignal) =>
	deferFire(signal, (recipients: Roster) => {
		// A suspended emit is finished first, and whoever joins in that must not hear this.
		const audience = { upTo: clock.now, outlivesDestroy: true };
		signal._fireInOrder(
			"FireDeferred",
			recipients === signal ? snapshot(getConnections(signal), audience) : recipients,
			args,
		);
	}),
);

guardMethods(AtomicSignal, "signal");
