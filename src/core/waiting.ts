//!native
//!optimize 2
import type { ListenerList } from "./listener-list";
import { Packed, packing, yieldPacked } from "./variadic";
import { Ending, Watcher } from "./watcher";

/** A watcher, not yet started, that leaves the list before it hands on the first fire. */
export function watchOnce(
	list: ListenerList,
	onFire: (args: Packed) => void,
	onEnd: (ending: Ending) => void,
): Watcher {
	const watcher: Watcher = Watcher.create(
		list,
		packing((args) => {
			watcher.stop();
			onFire(args);
		}),
		onEnd,
	);
	return watcher;
}

/**
 * Yields until the next fire and returns its arguments. With a timeout, any other ending returns
 * nothing. Without one, clearing closes the thread, and a resume by other code returns what that passed.
 */
export function waitForFire(list: ListenerList, timeout?: number): Packed | undefined {
	const thread = coroutine.running();
	let fired: Packed | undefined;

	// A thread that is not suspended was cancelled, or is being answered by a replay before it yields.
	const watcher = watchOnce(
		list,
		(args) => {
			fired = args;
			if (coroutine.status(thread) === "suspended") task.spawn(thread);
		},
		() => {
			if (coroutine.status(thread) !== "suspended") return;
			if (timeout === undefined) task.cancel(thread);
			else task.spawn(thread);
		},
	);
	watcher.start(timeout);
	if (fired || (timeout !== undefined && !watcher.Connected)) return fired;

	const resumedWith = yieldPacked();
	if (fired) return fired;
	watcher.stop();
	return timeout === undefined ? resumedWith : undefined;
}
