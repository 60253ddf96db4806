import type { SignalState } from "../core/state";
import { BaseSignal } from "../signals/base-signal";
import type { KeptFire } from "../signals/replays";
import { checkEvent } from "../support/checks";
import type { Connectable } from "../types";
import { EventSource } from "./event-source";

/** A source, as the views that are built on it see it. A plain signal has none of the optional members. */
export interface Upstream extends SignalState, Pick<BaseSignal<unknown[]>, "Connect" | "Once"> {
	/** For a view: how many views, itself included, lie between it and its farthest signal. */
	readonly _height?: number;
	/** Whether it is a `ReplaySignal`, or is built on one. */
	readonly _canReplay?: boolean;
	/** A listener has joined a view further down. The fires that are already on their way must not reach that listener. */
	_excludeNewcomer?(joinedAt: number): void;
	/** Called after `_excludeNewcomer`. It connects to the sources that it lacks, and hands over what it replays. */
	_catchUp?(onReplay: (kept: KeptFire) => void): void;
}

/** One of our signals that fires when the source does. It throws, in the name of `method`, for what is no source. */
export function toUpstream(method: string, source: unknown): Upstream {
	if (source instanceof BaseSignal) return source;
	checkEvent(method, source, "a signal or a view, or an event that has Connect");
	return new EventSource(source as Connectable<unknown[]>);
}
