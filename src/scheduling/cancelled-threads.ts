import { delayOnLibraryThread, spawnOnLibraryThread } from "../support/threads";
import { createWeakMap } from "../support/weak-map";

// Nothing tells us when a waiting thread is cancelled. A few dead threads can stay until the next fire, but many
// would be a leak. So where many threads wait, we search for dead ones in the next frame, and then less and less often.

/** How many threads must wait on one signal or stream before it is searched. */
export const PRUNE_THRESHOLD = 32;
const MAX_SECONDS_BETWEEN_SEARCHES = 1;

const nextSearches = createWeakMap<object | thread, { seconds: number; timer: thread }>();

/** Calls `prune(owner)` from time to time, until it returns that fewer than `PRUNE_THRESHOLD` threads still wait. */
export function keepPruning<Owner extends object | thread>(
	owner: Owner,
	prune: (owner: Owner) => number,
	seconds = 0,
): void {
	const planned = nextSearches.get(owner);
	if (planned?.seconds === 0) return;
	if (planned) task.cancel(planned.timer);
	// The timer must not keep the owner alive.
	const weakOwner = setmetatable([owner], { __mode: "v" });
	const timer = delayOnLibraryThread(seconds, () => {
		const alive = weakOwner[0] as Owner | undefined;
		if (alive === undefined) return;
		nextSearches.delete(alive);
		const longerWait = math.clamp(seconds * 2, 0.01, MAX_SECONDS_BETWEEN_SEARCHES);
		if (prune(alive) >= PRUNE_THRESHOLD) keepPruning(alive, prune, longerWait);
	});
	nextSearches.set(owner, { seconds, timer });
}

const closeHooks = createWeakMap<thread, () => void>();

/** Runs a thread's hook if the thread is dead, and returns whether there is still a hook to run. */
function checkClosed(thread: thread): boolean {
	const hook = closeHooks.get(thread);
	if (!hook || coroutine.status(thread) !== "dead") return hook !== undefined;
	closeHooks.delete(thread);
	spawnOnLibraryThread(hook);
	return false;
}

/** Calls `hook` if a suspended thread is closed: at once by `closeThread`, and within about a second by other code. */
export function onThreadClosed(thread: thread, hook: () => void): void {
	closeHooks.set(thread, hook);
	// `keepPruning` serves as the timer. It goes on for as long as it is given `PRUNE_THRESHOLD`.
	keepPruning(thread, (watched) => (checkClosed(watched) ? PRUNE_THRESHOLD : 0));
}

export function removeCloseHook(thread: thread): void {
	closeHooks.delete(thread);
}

export function closeThread(thread: thread): void {
	task.cancel(thread);
	checkClosed(thread);
}
