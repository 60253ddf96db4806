//!native
//!optimize 2
import { Link, nextMoment, skip, Unlisted } from "./link";

/** A list's links by slot, with `false` where one was removed. */
export type Links = Array<Link | false>;

/** What a dispatch walks: a signal's own list, or a snapshot of it. */
export interface Roster {
	/** The number of links that are not holes. */
	readonly _count: number;
	readonly _links: Links;
	/** The function to call for each slot, or `false` until `_rebuild` has sorted the links. */
	readonly _calls: Callback[] | false;
	_rebuild?(): Callback[];
}

interface Follower {
	readonly links: Links;
	readonly takenAt: number;
	readonly outlivesDestroy: boolean;
	readonly __index: typeof lookUp;
}

function lookUp(calls: Callback[], slot: number): Callback {
	const { links, takenAt, outlivesDestroy } = getmetatable(calls) as Follower;
	const link = links[slot - 1];
	if (!link || link.since > takenAt) return skip;
	return link.Connected || (outlivesDestroy && link.slot === Unlisted.Destroyed) ? link.createCall() : skip;
}

/**
 * Makes an empty array answer each read by asking that slot's link. It is slower than a real array,
 * but it stays truthful with nobody keeping it up to date.
 */
export function followLinks(calls: Callback[], links: Links, outlivesDestroy: boolean): Callback[] {
	const follower: Follower = { links, takenAt: nextMoment(), outlivesDestroy, __index: lookUp };
	return setmetatable(calls, follower as never);
}
