import { getConnections, Roster, snapshot } from "../core/operations";
import { fireAny } from "../signals/any-arity";
import { BaseSignal } from "../signals/base-signal";
import { afterQueuedEvents, callOwned } from "../signals/engine";
import { checkEvent, hasMethod } from "../support/checks";
import type { Connectable } from "../support/types";
import { createRelay, Packed } from "../support/variadic";

/** One of our signals, as the views that are built on it see it. */
export interface Upstream extends BaseSignal<unknown[]> {
	/** How many views lie between it and the farthest signal that feeds it. */
	readonly _height?: number;
	/** Keeps the fires that are on their way to it from whoever joined further down at this moment. */
	_exclude?(moment: number): void;
	/** Somebody joined further down: it connects to what it lacks, and hands `receive` what it replays. */
	_replay?(receive: (kept: Packed) => void): void;
}

const NOBODY = snapshot([], { upTo: 0 });

function letGo(handle: unknown): void {
	if (typeIs(handle, "function")) handle();
	else if (typeIs(handle, "RBXScriptConnection") || hasMethod(handle, "Disconnect"))
		(handle as RBXScriptConnection).Disconnect();
}

/** Stands in for an event that is not ours. It has one listener at most, and is connected only while it has. */
class EventSource extends BaseSignal<unknown[]> implements Upstream {
	public override _notesJoins = true;
	/** A new one for each connection, since some signals still make a queued call after `Disconnect`. */
	private outlet: { roster: Roster; handle?: unknown; lastJoin?: number } = { roster: NOBODY };

	constructor(private readonly event: Connectable<unknown[]>) {
		super();
	}

	public _onJoin(): void {
		const outlet: typeof this.outlet = { roster: this };
		this.outlet = outlet;
		callOwned(() => {
			outlet.handle = this.event.Connect(createRelay(fireAny, outlet) as never);
			// A replay has used up the listener.
			if (outlet.roster === NOBODY) letGo(outlet.handle);
		});
	}

	public _onLeave(): void {
		this.outlet.roster = NOBODY;
		letGo(this.outlet.handle);
	}

	public _exclude(moment: number): void {
		const outlet = this.outlet;
		if (outlet.roster === NOBODY || !typeIs(this.event, "RBXScriptSignal")) return;
		const admitUpTo = (upTo: number): Roster => snapshot(getConnections(this), { upTo });
		if (outlet.roster === this) outlet.roster = admitUpTo(moment - 1);
		outlet.lastJoin = moment;
		afterQueuedEvents(() => {
			if (outlet.roster !== NOBODY) outlet.roster = outlet.lastJoin === moment ? this : admitUpTo(moment);
		});
	}
}

/** One of our signals that fires when the source does. Throws for what is no source. */
export function toUpstream(method: string, source: unknown): Upstream {
	if (source instanceof BaseSignal) return source;
	checkEvent(method, source, "Connect", "a signal or a view, or an event that has Connect");
	return new EventSource(source as Connectable<unknown[]>);
}
