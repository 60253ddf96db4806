//!native
//!optimize 2
import { keepPruning } from "../scheduling/cancelled-threads";
import { delayOnLibraryThread } from "../support/threads";
import { createWeakMap, getKeys } from "../support/weak-map";

// The list in which a scope or a group keeps its members. Nothing tells us when a member finishes by itself, so the
// finished ones are pruned whenever the list has doubled.

/** How many members there must be before the first pruning. */
const FIRST_PRUNE_THRESHOLD = 16;
/** A list with this many live members is also pruned as time passes, since they may all finish after the last `Add`. */
const LONG_LIST = 1000;
const FIRST_SECONDS_BETWEEN_PRUNINGS = 0.1;

export interface MemberList {
	/** Oldest first, with `false` for one that was removed. They are held strongly, or an engine connection would be collected. */
	held: defined[];
	/** A member that was pruned can be reconnected, and then its signal keeps it alive. So these are held weakly. */
	pruned: Map<defined, true> | false;
	pruneThreshold: number;
	readonly isFinished: (member: defined) => boolean;
	/** Where each of the first `count` members is in `held`. Only `removeMember` keeps this, so that adding stays cheap. */
	index?: { readonly places: Map<defined, number[]>; count: number; holeCount: number };
}

export function createMemberList(isFinished: MemberList["isFinished"]): MemberList {
	// The empty slots make room for the first members, which saves resizing the array three times.
	return {
		held: [undefined, undefined, undefined, undefined] as never,
		pruned: false,
		pruneThreshold: FIRST_PRUNE_THRESHOLD,
		isFinished,
	};
}

export function addMember(list: MemberList, member: defined): void {
	if (list.held.push(member) >= list.pruneThreshold) prune(list);
}

function replaceHeld(list: MemberList, held: defined[]): void {
	list.held = held;
	list.index = undefined;
}

/** Forgets a member, however often it was added, and returns whether it was one. */
export function removeMember(list: MemberList, member: defined): boolean {
	const held = list.held;
	const index = (list.index ??= { places: new Map(), count: 0, holeCount: 0 });
	for (const place of $range(index.count, held.size() - 1)) {
		const known = index.places.get(held[place]);
		if (known) known.push(place);
		else index.places.set(held[place], [place]);
	}
	index.count = held.size();

	const wasPruned = list.pruned && list.pruned.delete(member);
	const places = index.places.get(member);
	if (!places) return wasPruned;
	index.places.delete(member);
	for (const place of places) held[place] = false;
	index.holeCount += places.size();
	if (index.holeCount * 2 > index.count) replaceHeld(list, withoutHoles(held));
	return true;
}

function withoutHoles(held: defined[]): defined[] {
	return held.filter((member) => member !== false);
}

/** The members, oldest first, and before them the pruned ones that are still alive. This may be the list's own array. */
export function getMembers(list: MemberList): defined[] {
	const held = list.index ? withoutHoles(list.held) : list.held;
	return list.pruned ? [...getKeys(list.pruned), ...held] : held;
}

/**
 * Moves the members that have finished by now to `pruned`, a frame later. Until then the engine may have a listener's call
 * queued for a finished connection, and the owner's `Destroy` must still be able to drop that call.
 */
function prune(list: MemberList, secondsToNext = FIRST_SECONDS_BETWEEN_PRUNINGS): void {
	const finishedEarlier = new Set(withoutHoles(list.held).filter(list.isFinished));
	list.pruneThreshold = math.huge;
	delayOnLibraryThread(0, () => {
		const members = withoutHoles(list.held);
		let liveCount = 0;
		replaceHeld(list, []);
		list.pruned ||= createWeakMap();
		for (const member of members) {
			const isLive = !list.isFinished(member);
			if (isLive) liveCount += 1;
			if (isLive || !finishedEarlier.has(member)) list.held.push(member);
			else list.pruned.set(member, true);
		}
		// The scheduler may keep this function, and so the set, until the frame ends.
		finishedEarlier.clear();
		list.pruneThreshold = liveCount * 2 + FIRST_PRUNE_THRESHOLD;
		if (list.held.size() >= list.pruneThreshold) prune(list, secondsToNext);
		else if (liveCount >= LONG_LIST) pruneLater(list, secondsToNext);
	});
}

/** Each pruning waits twice as long as the one before, so members that stay cost less and less. */
function pruneLater(list: MemberList, seconds: number): void {
	const pruneOnce = (aliveList: MemberList): number => {
		prune(aliveList, seconds * 2);
		// This stops `keepPruning`, which is used here for its timer that does not keep the list alive.
		return 0;
	};
	keepPruning(list, pruneOnce, seconds);
}
