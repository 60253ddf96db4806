/** How long a spec may take, in seconds of game time, unless it calls `renewTimeLimit`. */
const LIMIT_SECONDS = 30;

export type Ending = { status: "passed" } | { status: "skipped" } | { status: "failed"; message: string };

let secondsLeft = 0;
let skipped = false;

/** Gives the running spec its whole time limit again. A spec that is long by design calls this as it gets on. */
export function renewTimeLimit() {
	secondsLeft = LIMIT_SECONDS;
}

/** Ends the running spec, which then counts as skipped even if it catches this error. */
export function skipSpec(reason: string): never {
	skipped = true;
	error(reason, 0);
}

/** Runs a spec on a thread of its own, so that one that waits for ever fails and the rest still run. */
export function runSpec(spec: () => void): Ending {
	let ending: Ending | undefined;
	skipped = false;
	renewTimeLimit();

	// The scheduler starts the thread, because a script timeout also aborts the thread that did the resuming.
	const thread = task.delay(0, () => {
		const [ok, message] = xpcall(spec, (thrown) => debug.traceback(tostring(thrown), 2));
		ending = ok ? { status: "passed" } : { status: "failed", message: message as string };
	});
	while (coroutine.status(thread) !== "dead" && secondsLeft > 0) {
		const seconds = task.wait();
		secondsLeft -= seconds;
	}

	if (coroutine.status(thread) !== "dead") {
		const message = debug.traceback(thread, `Hung: the spec was still waiting after ${LIMIT_SECONDS} s.`);
		task.cancel(thread);
		return { status: "failed", message };
	}
	if (skipped) return { status: "skipped" };
	return ending ?? { status: "failed", message: "The spec's thread was ended before the spec returned." };
}
