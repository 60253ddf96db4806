//!native
//!optimize 2
import { setDefaults } from "./classes";
import { Link, skip, Unlisted } from "./link";
import { sortByPriority } from "./priorities";
import { Links, retire } from "./snapshot";

/** How far holes may outnumber listeners before a sweep. It spares a short list a sweep per removal. */
const SPARE_HOLES = 3;

const NO_CALLS = table.freeze([]) as unknown as Callback[];
const NO_LINKS = table.freeze([]) as unknown as Links;
const WEAK_VALUES = { __mode: "v" } as const;

/**
 * Two arrays side by side: the functions to call, and their links.
 *
 * A dispatch takes `_calls` and its length and keeps no other state, so the list never knows who is
 * walking it. Hence a slot is never reused or moved: additions append, removals leave a hole, and
 * sweeping or sorting makes new arrays and retires the old ones.
 *
 * Members that the typings hide start with `_`, so that a user's subclass does not overwrite them.
 */
export abstract class ListenerList {
	/** @internal `false` while the links are out of priority order. */
	declare public _calls: Callback[] | false;
	/** @internal */
	declare public _links: Links;
	/** @internal */
	declare public _count: number;
	/** @internal The priority in the last slot. Unset while the list has no arrays of its own. */
	declare public _lastPriority: number | undefined;
	/** @internal The links from `on` and `once`, by function. */
	declare public _keyed: Map<Callback, Link> | undefined;
	/** @internal When the latest `FireDeferred` was called, until it has been delivered. */
	declare public _deferredAt: number | undefined;
	/** @internal */
	declare public _errorHandler: Callback | undefined;

	/** @internal Every subscription passes through here. */
	public _attach(link: Link, call: Callback, priority: number): void {
		if (priority !== this._lastPriority) this.admitPriority(priority);
		const [calls, links] = [this._calls, this._links];
		const slot = links.size() + 1;
		link.slot = slot;
		links[slot - 1] = link;
		if (calls) calls[slot - 1] = call;
		this._count += 1;
	}

	/** @internal Every removal but `_clear` passes through here. */
	public _detach(link: Link): void {
		const [calls, links, slot, count] = [this._calls, this._links, link.slot, this._count - 1];
		// Only a skipped link can be paused, and reading a class default is slow.
		if ((!calls || calls[slot - 1] === skip) && link.Paused) link.Paused = false;
		if (calls) calls[slot - 1] = skip;
		links[slot - 1] = false;
		link.Connected = false;
		link.slot = Unlisted.Disconnected;
		this._count = count;

		if (links.size() <= count * 2 + SPARE_HOLES) return;
		if (count > 0) {
			this._rebuild();
		} else {
			// Arrays that hold only holes are truthful as they are.
			this._calls = new Array(SPARE_HOLES + 1);
			this._links = new Array(SPARE_HOLES + 1);
		}
	}

	/** @internal */
	public _clear(fate: Unlisted): void {
		if (this._lastPriority === undefined) return;
		const cleared = this._getLinks();
		this.replaceArrays(NO_CALLS, NO_LINKS);
		this._count = 0;
		this._lastPriority = undefined;
		if (this._keyed) this._keyed = undefined;

		for (const link of cleared) {
			link.Connected = false;
			link.slot = link.Paused ? Unlisted.Disconnected : fate;
			if (link.Paused) link.Paused = false;
		}
		// Only now, because waking a waiter runs the user's code.
		for (const link of cleared) link.onCleared();
	}

	/** @internal A new array of the links in calling order. */
	public _getLinks(): Link[] {
		const live = new Array<Link>(this._count + SPARE_HOLES + 1);
		for (const link of this._links) {
			if (link) live.push(link);
		}
		return this._calls ? live : sortByPriority(live);
	}

	/** @internal Sweeps out the holes, and sorts if that is due. */
	public _rebuild(): Callback[] {
		const oldCalls = this._calls;
		const links = this._getLinks();
		const calls = new Array<Callback>(this._count + SPARE_HOLES + 1);
		for (const slot of $range(1, links.size())) {
			const link = links[slot - 1];
			calls[slot - 1] = oldCalls ? oldCalls[link.slot - 1] : link.createCall();
			link.slot = slot;
		}
		if (!oldCalls) this._lastPriority = links[links.size() - 1]?.priority ?? 0;
		this.replaceArrays(calls, links);

		// Luau does not shrink a table when keys leave it.
		if (this._keyed) this._keyed = copyMap(this._keyed);
		return calls;
	}

	private admitPriority(priority: number): void {
		if (this._lastPriority === undefined) {
			this._calls = new Array(1);
			this._links = new Array(1);
		} else if (priority > this._lastPriority && this._count > 0) {
			if (this._calls) retire(this._calls, this._links);
			this._calls = false;
		}
		this._lastPriority = priority;
	}

	private replaceArrays(calls: Callback[], links: Links): void {
		if (this._count > 0) {
			if (this._calls) retire(this._calls, this._links);
			// A suspended dispatch may hold the old links for ever; it must not keep listeners that left.
			setmetatable(this._links, WEAK_VALUES);
		}
		this._calls = calls;
		this._links = links;
	}
}

setDefaults(ListenerList, { _calls: NO_CALLS, _links: NO_LINKS, _count: 0 });

function copyMap<Key, Value>(map: Map<Key, Value>): Map<Key, Value> {
	const copy = new Map<Key, Value>();
	for (const [key, value] of map) copy.set(key, value);
	return copy;
}
