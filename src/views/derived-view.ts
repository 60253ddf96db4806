import {
	Audience,
	clock,
	Connection,
	createWatch,
	endListenerWith,
	fireOne,
	firePacked,
	getConnections,
	Listeners,
	open,
	snapshot,
	stopWatching,
	subscribe,
} from "../core/operations";
import { fireAny } from "../signals/any-arity";
import { BaseSignal } from "../signals/base-signal";
import { replayTo } from "../signals/replay-signal";
import { apply, applyPacked, createStage, Packed, packing } from "../support/variadic";
import { createWeakMap } from "../support/weak-map";
import type { Upstream } from "./event-source";

// A view has one relay on each source, which all its listeners share. Each listener must still hear only what a
// connection of its own would. So a fire or a clearing travels down with the moment at which it began, and
// leaves out whoever joined since. While nobody has, a fire needs no moment and takes the short way.

/** What a view does to a fire. With no function, it passes it on. */
export interface Step {
	readonly transform?: Callback;
	readonly accept?: Callback;
	/** Whether `deliver` may keep the fire for later, and so needs its arguments and its audience. */
	readonly holds?: boolean;
}

interface Input {
	readonly source: Upstream;
	relay?: Connection;
	/** When the source was cleared, if it has been since the view last was. */
	clearedAt?: number;
}

/** From this height on, views take turns at one depth instead of nesting, so that no chain is too long. */
const MAX_NESTED_HEIGHT = 32;

/** Relays its sources, and watches them only while it has listeners. */
export class DerivedView<Args extends unknown[]> extends BaseSignal<Args> {
	public override _notesJoins = true;
	public readonly _height: number = 1;
	/** When somebody last joined this view, or one built on it. */
	public _lastJoin = 0;

	private readonly inputs: Input[];
	/** Those of the inputs, and older ones that wait for a destroyed source's last deferred fires. */
	private readonly relays = new Set<Connection>();
	/** What the step made of each kept fire, so that a replay does not run it again. `true` is the fire itself. */
	private results: Map<Packed, Packed | boolean> | undefined;

	constructor(
		sources: ReadonlyArray<Upstream>,
		private readonly step: Step,
	) {
		super();
		this.inputs = sources.map((source) => ({ source }));
		for (const source of sources) this._height = math.max(this._height, (source._height ?? 0) + 1);
	}

	public _onJoin(connection: Connection): void {
		// A relay's own view does this for the listener that it serves.
		if (connection._callWithin) return;
		const [ok, thrown] = pcall(() => {
			this._exclude(connection._since);
			this._replay(replayTo(connection));
		});
		if (ok) return;
		if (connection._onEnd) stopWatching(connection);
		else connection.Disconnect();
		error(thrown, 0);
	}

	public _onLeave(): void {
		if (this.HasConnections()) return;
		const relays = [...this.relays];
		this.relays.clear();
		this.results = undefined;
		for (const input of this.inputs) [input.relay, input.clearedAt] = [undefined, undefined];
		for (const relay of relays) stopWatching(relay);
	}

	public _exclude(moment: number): void {
		this._lastJoin = moment;
		for (const { source, relay } of this.inputs) {
			if ((source as Listeners)._lastJoin !== moment) source._exclude?.(moment);
			if (relay?.Connected) open(source, moment - 1);
		}
	}

	public _replay(receive: (kept: Packed) => void): void {
		for (const input of this.inputs) {
			// A replay from the source before may have used up a `Once`.
			if (!this.HasConnections()) return;
			const relay = input.relay?.Connected ? input.relay : this.watch(input);
			if (relay.Connected) input.source._replay?.((kept) => this.replayThrough(relay, kept, receive));
		}
	}

	/** Fires the view with what its step gave. */
	protected deliver(results: Packed, audience: Audience): void {
		const isForAll = this._lastJoin <= audience.upTo && audience.after === undefined && !audience.kept;
		firePacked(isForAll ? this : snapshot(getConnections(this), audience), results);
	}

	/** Ends the listeners who had joined by the moment at which the last source was cleared. */
	protected endUpTo(moment: number): void {
		const ended = getConnections(this).filter((connection) => connection._since <= moment);
		for (const connection of ended) {
			if (!connection._onEnd) connection.Disconnect();
		}
		// Only now, because waking a waiter runs the user's code.
		for (const connection of ended) {
			const onEnd = connection._onEnd;
			if (!onEnd) continue;
			connection._clearedAt = moment;
			if (connection._callWithin) onEnd(connection);
			else connection.Disconnect();
		}
	}

	private watch(input: Input): Connection {
		// Those who were here when the source was cleared are not connected to it again.
		const after = input.relay && (input.relay._clearedAt ?? this._lastJoin - 1);
		const isTall = (input.source._height ?? 0) >= MAX_NESTED_HEIGHT;
		const pass = (args: Packed, { upTo, after: earlier, kept }: Audience): void => {
			const results = this.runStep(args, kept);
			if (!results) return;
			const latest = after === undefined ? earlier : math.max(after, earlier ?? after);
			const send = (): void => this.deliver(results, { upTo, after: latest, kept: kept && results });
			if (isTall) endListenerWith(send);
			else send();
		};
		const call =
			this.step.holds || isTall || after !== undefined
				? packing((args) => pass(args, { upTo: clock.now }))
				: createStage(fireAny, clock, this, this.step, (upTo, results) => this.deliver(results, { upTo }));

		const relay = createWatch(input.source, call, () => this.onSourceCleared(input, relay));
		relay._callWithin = (audience) => packing((args) => pass(args, audience));
		input.relay = relay;
		this.relays.add(relay);
		return subscribe(relay, call, 0);
	}

	private onSourceCleared(input: Input, relay: Connection): void {
		const moment = (relay._clearedAt ??= clock.now);
		// A view that is a source leaves the relay on, for those who have joined since.
		if (this._lastJoin <= moment) stopWatching(relay);
		if (relay.Connected) relay._clearedAt = undefined;
		else this.relays.delete(relay);

		input.clearedAt = math.max(moment, input.clearedAt ?? 0);
		if (this.inputs.some(({ clearedAt }) => clearedAt === undefined)) return;
		// An older relay still has deferred fires to bring, and will come here after them.
		if ([...this.relays].some(({ Connected }) => !Connected)) return;
		const last = this.inputs.reduce((latest, { clearedAt }) => math.max(latest, clearedAt!), 0);
		for (const other of this.inputs) other.clearedAt = undefined;
		this.endUpTo(last);
	}

	private runStep(args: Packed, kept: Packed | undefined): Packed | false {
		const { transform, accept } = this.step;
		if (!transform && !accept) return kept ?? args;
		const results = kept && (this.results ??= createWeakMap());
		const result =
			(kept && results!.get(kept)) ?? (transform ? applyPacked(transform, args) : isTrue(apply(accept!, args)));
		if (kept) results!.set(kept, result);
		return result === true ? (kept ?? args) : result;
	}

	private replayThrough(relay: Connection, kept: Packed, receive: (kept: Packed) => void): void {
		const run = (): void => {
			const results = this.runStep(kept, kept);
			if (!results) return;
			if (this._height > MAX_NESTED_HEIGHT) endListenerWith(() => receive(results));
			else receive(results);
		};
		// The step is a listener of the source, and may throw or yield.
		fireOne(relay, run, kept);
	}
}

/** Luau's own truth, in which 0 and "" are true. */
function isTrue(value: unknown): boolean {
	return value !== undefined && value !== false;
}
