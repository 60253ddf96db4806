import { BaseSignal } from "../signals/base-signal";
import { checkEvent } from "../support/checks";
import type { Connectable } from "../types";
import { EventSource } from "./event-source";
import type { Upstream } from "./view-state";

/** One of our signals that fires when the source does. It throws, in the name of `method`, for what is no source. */
export function toUpstream(method: string, source: unknown): Upstream {
	if (source instanceof BaseSignal) return source;
	checkEvent(method, source, "a signal or a view, or an event that has Connect");
	return new EventSource(source as Connectable<unknown[]>);
}
