//!native
//!optimize 2
import { Link, nextMoment, skip, Unlisted } from "./link";

/** A list's links by slot, with `false` where one was removed. */
export type Links = Array<Link | false>;

/** What a dispatch walks: a signal's own list, or a snapshot of it. */
export interface Roster {
	/** 0 when there is nobody to call. A snapshot may count holes too. */
	readonly _count: number;
	readonly _links: Links;
	/** The function to call for each slot, or `false` until `_rebuild` has sorted the links. */
	readonly _calls: Callback[] | false;
	_rebuild?(): Callback[];
}

/** What to call for a link that was on the list at the moment `takenAt`. */
export function askLink(link: Link | false | undefined, takenAt: number, outlivesDestroy: boolean): Callback {
	if (!link || link.since > takenAt) return skip;
	return link.Connected || (outlivesDestroy && link.slot === Unlisted.Destroyed) ? link.createCall() : skip;
}

/**
 * Makes an array that its list has let go answer each read by asking that slot's link. That is slower,
 * but a dispatch still walking it sees later removals and pauses with nobody keeping it up to date.
 */
export function retire(calls: Callback[], links: Links): void {
	const takenAt = nextMoment();
	calls.clear();
	setmetatable(calls, { __index: (_, slot) => askLink(links[(slot as number) - 1], takenAt, false) });
}
