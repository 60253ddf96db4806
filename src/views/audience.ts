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

export function getAfter(audience: Audience): number {
	return typeIs(audience, "number") ? 0 : audience.after;
}

/** The audience without those who joined up to `after`. */
export function withoutEarlier(audience: Audience, after: number): Audience {
	return { after: math.max(after, getAfter(audience)), upTo: getUpTo(audience) };
}
