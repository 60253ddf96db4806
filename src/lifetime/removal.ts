import { afterQueuedEvents } from "../scheduling/engine-events";
import { rejectArgument } from "../support/checks";
import type { Source } from "../types";
import { createView } from "../views/create-view";
import { filter, merge } from "../views/operators";

// Tells when an instance leaves the game.
//
// Under Deferred events, `AncestryChanged` describes a move that is over. The instance and the parent that it names
// may both have moved again since, so where that parent is now proves nothing. Only what is certain counts.

function isInGame(instance: Instance): boolean {
	return instance.IsDescendantOf(game);
}

/** The engine has no property for this. It refuses to make an instance its own parent, and says why. */
export function isDestroyed(instance: Instance): boolean {
	// The parents of these two are locked from the start.
	if (instance.Parent !== undefined || instance === game || instance.IsA("Mouse")) return false;
	const [, message] = pcall(() => (instance.Parent = instance));
	return tostring(message).match("The Parent property of .* is locked")[0] !== undefined;
}

/** Any other instance that is outside the game may be yet to enter it, but a `Player` has left. */
export function hasLeftForGood(instance: Instance): boolean {
	return instance.IsA("Player") ? !isInGame(instance) : isDestroyed(instance);
}

/**
 * A view that fires when the instance is destroyed, or is outside the game after it was inside. It throws, in the name
 * of `method`, for what is no Instance.
 */
export function watchRemoval(method: string, instance: Instance): Source<[]> {
	if (!typeIs(instance, "Instance")) rejectArgument(method, "an Instance", instance);
	/** Whether the instance was certainly in the game at some time before the move that `isRemoval` is testing. */
	let hasEntered = isInGame(instance);

	const isRemoval = (_: Instance, newParent: Instance | undefined): boolean => {
		if (hasEntered) return newParent === undefined || !isInGame(instance);
		// A service never moves, so it was in the game at the time of the move too.
		if (newParent?.Parent === game) hasEntered = true;
		// The events that are queued now may still tell of moves from before the instance came in.
		else if (isInGame(instance)) afterQueuedEvents(() => (hasEntered = true));
		return false;
	};
	const watch = (): RBXScriptSignal =>
		merge(filter(instance.AncestryChanged, isRemoval), instance.Destroying) as never;

	// Where the events can be read, the view is built on them directly, so that the monitor sees which they are.
	const [isSerial, view] = pcall(watch);
	if (isSerial) return view;
	// Reading an event throws in the parallel phase, and so this view starts in the next serial phase.
	return createView((fire) => {
		const connection = watch().Connect(fire);
		if (isInGame(instance)) hasEntered = true;
		else if (hasEntered || isDestroyed(instance)) fire();
		return connection;
	});
}
