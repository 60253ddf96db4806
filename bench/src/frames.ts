import { headless } from "../../test/support/headless";

// Deferred fires are timed with their delivery, so a trial has to wait for them, and many times.

const isInRoblox = !headless && !("IsLuauCommandLine" in _G);

/** Each wait nests two `task.defer`s, and the engine drops those that nest deeper than 80. Nothing else has that limit. */
const WAITS_PER_FRAME = isInRoblox ? 30 : math.huge;

let waiter: thread;
let waitsInThisFrame = 0;
let pausedSeconds = 0;

/** This thread is kept, so that a wait allocates nothing. */
const waker = task.spawn(() => {
	while (true) {
		coroutine.yield();
		task.defer(waiter);
	}
});

/** Yields until what has been deferred so far has run. */
export function waitForDeferred(): void {
	waiter = coroutine.running();
	task.defer(waker);
	coroutine.yield();
	waitsInThisFrame += 1;
	if (waitsInThisFrame < WAITS_PER_FRAME) return;
	const start = os.clock();
	task.wait();
	pausedSeconds += os.clock() - start;
	waitsInThisFrame = 0;
}

/** `os.clock`, without the time that `waitForDeferred` has spent waiting for a new frame. */
export function readClock(): number {
	return os.clock() - pausedSeconds;
}
