import { getConnections } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import { DispatchTarget, sequence, SignalState } from "../core/state";
import type { MaybeRelay } from "../signals/replay-signal";
import type { Relay } from "./view-state";

/**
 * Whom a fire is for, by the sequence numbers at which listeners joined.
 *
 * A number means those who joined up to it, which is when the fire began. The table also leaves out those who joined
 * up to `after`: they lost the fire's source when it was cleared, and are only still there for a `merge`'s other sources
 * or for a last deferred fire.
 */
export type Audience = number | { readonly after: number; readonly upTo: number };

export function getUpTo(audience: Audience): number {
	return typeIs(audience, "number") ? audience : audience.upTo;
}

function getAfter(audience: Audience): number {
	return typeIs(audience, "number") ? 0 : audience.after;
}

/** The audience without those who joined up to `after`. */
export function withoutEarlier(audience: Audience, after: number): Audience {
	return { after: math.max(after, getAfter(audience)), upTo: getUpTo(audience) };
}

/** A target that reaches those of a view's listeners who are in the audience. */
export function selectListeners(view: SignalState, audience: Audience, isKept: boolean): DispatchTarget {
	const [after, upTo] = [getAfter(audience), getUpTo(audience)];
	const isSelected = (connection: MaybeRelay): boolean => {
		if (!connection._isRelay) return connection._joinedAt > after && connection._joinedAt <= upTo;
		// A relay may serve newer listeners too, so `after` is left to the relay's own view. And a relay joins later than
		// the listener that it is made for. A kept fire from in between is replayed, but any other has to pass now.
		return (isKept ? connection._joinedAt : (connection as Relay)._input.connectedFor) <= upTo;
	};
	return createSnapshot(getConnections(view).filter(isSelected), sequence.latest);
}
