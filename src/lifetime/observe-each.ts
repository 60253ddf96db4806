import { MaybeSilent, silence } from "../core/internal-connection";
import { BaseSignal } from "../signals/base-signal";
import { checkArray, checkEvent, checkFunction, rejectArgument } from "../support/checks";
import { spawnOnLibraryThread } from "../support/threads";
import type { Source } from "../types";
import { callInScope, ItemScopes } from "./item-scopes";
import { hasLeftForGood, watchRemoval } from "./removal";
import { Scope } from "./scope";

/** `undefined` and NaN cannot be a table's keys, so they could not be found again when they are removed. */
function checkItem(item: unknown): void {
	if (item === undefined || item !== item) rejectArgument("observeEach", "an item that is not nil or NaN", item);
}

/**
 * Calls `listener` once for each item that is there now, and for each that `added` brings. An item's scope ends when
 * `removed` brings it, and a function that the listener returns is added to that scope. Destroy the result to stop
 * watching and end every item's scope.
 *
 * Each call has a thread of its own, so a listener that yields or throws holds up nobody. That thread is not cancelled
 * when the item leaves: after a yield, ask `scope.IsActive()`.
 *
 * @example
 * observeEach(Players.GetPlayers(), Players.PlayerAdded, Players.PlayerRemoving, (player, scope) => {
 * 	scope.Connect(player.Chatted, (text) => print(player, text));
 * });
 */
export function observeEach<Item extends defined>(
	existing: readonly Item[],
	/* eslint-disable @typescript-eslint/no-explicit-any, roblox-ts/no-any -- only `any` admits every further argument */
	added: Source<[item: Item, ...rest: any[]]>,
	removed: Source<[item: Item, ...rest: any[]]>,
	/* eslint-enable @typescript-eslint/no-explicit-any, roblox-ts/no-any */
	listener: (item: Item, scope: Scope) => unknown,
): Scope {
	checkArray("observeEach", "an array of the items that are there already", existing);
	for (const item of existing) checkItem(item);
	checkEvent("observeEach", added, "an event or a signal for the items that are added");
	checkEvent("observeEach", removed, "an event or a signal for the items that are removed");
	checkFunction("observeEach", "listener", listener);

	const watch = new Scope();
	// The items' scopes are no members of `watch`, because `watch` would hold an ended one until its next pruning.
	const scopes = new ItemScopes<Item>();
	/** For each player in `existing`, the connection that notices a leaving which `removed` has already told of. */
	const playerWatches = new ItemScopes<Item>();
	/** The items that have come and not yet had their call. Other code may remove one before that. */
	const waiting = new Set<Item>();

	/** Takes an item out of `waiting`, and returns whether it was there. Deleting `undefined` or NaN from a set would throw. */
	function stopWaiting(item: Item): boolean {
		return waiting.has(item) && waiting.delete(item);
	}

	function open(item: Item): void {
		if (!stopWaiting(item) || scopes.has(item) || !watch.IsActive()) return;
		const scope = scopes.open(item);
		spawnOnLibraryThread(callInScope, scope, listener, item, scope);
	}

	function noteAdded(item: Item): void {
		checkItem(item);
		waiting.add(item);
	}

	function close(item: Item): void {
		stopWaiting(item);
		playerWatches.close(item);
		scopes.close(item);
	}

	function connect(): void {
		watch.Connect(removed, close);
		if (added instanceof BaseSignal) {
			// An item is noted before the signal's other listeners run, since one of those may remove it again.
			silence(watch.Add(added.Connect(noteAdded, math.huge)) as object as MaybeSilent);
			watch.Connect(added as Source<[Item]>, open);
		} else {
			watch.Connect(added, (item) => {
				noteAdded(item);
				open(item);
			});
		}
	}

	watch.Add(() => [playerWatches, scopes].forEach((each) => each.closeEach(() => true)));
	// A listener may change the caller's array.
	const items = [...existing];
	const [ok, thrown] = pcall(connect);
	if (!ok) {
		watch.Destroy();
		error(thrown, 0);
	}
	for (const item of items) {
		// Inside `PlayerRemoving` the leaver is still in the array, and that fire of the event does not reach us.
		const mayBeLeaving = typeIs(removed, "RBXScriptSignal") && typeIs(item, "Instance") && item.IsA("Player");
		if (mayBeLeaving && hasLeftForGood(item)) continue;
		if (mayBeLeaving && !playerWatches.has(item))
			playerWatches.open(item).Connect(watchRemoval("observeEach", item), () => close(item));
		waiting.add(item);
	}
	for (const item of items) open(item);
	return watch;
}
