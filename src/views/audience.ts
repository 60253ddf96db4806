import { getConnections } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import type { DispatchTarget, SignalState } from "../core/state";
import type { MaybeRelay } from "../signals/replay-signal";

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
export function selectListeners(view: SignalState, audience: Audience): DispatchTarget {
	const after = getAfter(audience);
	// An old relay may serve newer listeners, so it gets the fire and its own view selects again.
	const isSelected = (connection: MaybeRelay): boolean => connection._isRelay || connection._joinedAt > after;
	return createSnapshot(getConnections(view).filter(isSelected), getUpTo(audience));
}
