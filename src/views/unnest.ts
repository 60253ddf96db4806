import { getCurrentRunner } from "../core/runner";

/**
 * From inside a listener, runs `work` on the thread that fired, and then returns. A fire inside `work` is then no
 * deeper than the fire of this listener. This lets a chain of views be longer than fires can nest.
 */
export function runOnFiringThread(work: () => void): void {
	const runner = getCurrentRunner();
	if (!runner) return work();
	const earlierHook = runner.onInterrupt;
	runner.onInterrupt = () => {
		if (earlierHook) earlierHook(runner, false);
		work();
		coroutine.resume(runner.thread);
	};
	coroutine.yield();
}
