import { wake } from "../scheduling/waiting";
import { isActive } from "../support/threads";

// Wakes the threads in `WaitUntil`, once the outermost change has reached everyone. A woken thread is ordinary code, so
// its own `Set` wakes the threads that it concerns, inside this waking.

/** Past this depth of wakings, the threads are left to the waking around it. */
const MAX_DEPTH = 16;

export interface Sleeper {
	readonly thread: thread;
	/** The list that will wake it. If it is in several, only the latest counts. */
	list: Sleeper[] | false;
}

let due: Sleeper[] = [];
/** The innermost waking. It counts only while its thread is active. */
let waking: { thread: thread; depth: number } | undefined;

/** Call this between the announcer's `enter` and `leave`. */
export function wakeLater(sleeper: Sleeper): void {
	if (sleeper.list !== due) due.push(sleeper);
	sleeper.list = due;
}

export function wakeWaiters(): void {
	if (due.isEmpty()) return;
	const outer = waking && isActive(waking.thread) ? waking : undefined;
	if (outer?.depth === MAX_DEPTH) return;
	waking = { thread: coroutine.running(), depth: (outer?.depth ?? 0) + 1 };
	while (!due.isEmpty()) {
		const list = due;
		due = [];
		for (const sleeper of list) if (sleeper.list === list) wake(sleeper.thread, false);
	}
	waking = outer;
}
