import { findRelease, release } from "../foreign/handles";
import { checkFunction, rejectArgument } from "../support/checks";
import { spawnOnLibraryThread } from "../support/threads";
import type { Connectable, View } from "../types";
import { merge } from "./operators";

/**
 * A view of anything. `start` is called each time the view gets its first listener, and what it returns is called
 * or disconnected when the last one leaves. `fire` is a `Fire` of the view, and does nothing from then on.
 *
 * A fire during `start`, such as a replay, reaches only that first listener. If `start` throws, so does `Connect`,
 * except in the parallel phase: there `start` is tried again in the next serial phase. If it yields, `Connect` does
 * not wait for it. The view is not cleared with a signal that `start` connects to, so a waiter on it goes on waiting.
 *
 * @example
 * const hit = createView<[amount: number]>((fire) => Events.hit.connect(fire));
 *
 * const healthChanged = createView<[health: number]>((fire) => {
 * 	fire(humanoid.Health);
 * 	return humanoid.HealthChanged.Connect(fire);
 * });
 */
export function createView<Args extends unknown[] = []>(
	start: (
		fire: (...args: Args) => void,
	) =>
		| (() => unknown)
		| { Disconnect(): unknown }
		| { disconnect(): unknown }
		| { Destroy(): unknown }
		| { destroy(): unknown }
		| { Unsubscribe(): unknown }
		| { unsubscribe(): unknown }
		| void,
): View<Args> {
	checkFunction("createView", "start", start);
	const source: Connectable<Args> = {
		Connect(fire) {
			const handle: unknown = start(fire);
			if (handle !== undefined && !findRelease(handle))
				rejectArgument("createView", "start to return a function, a connection or nothing", handle);
			// A source that returns nothing is connected only once, so this one always returns a function. The
			// release gets a thread of its own because it is the user's code, and may yield.
			return () => spawnOnLibraryThread(release, handle);
		},
	};
	return merge(source) as unknown as View<Args>;
}
