//!native
//!optimize 2
import { canResume, isActive, takeLibraryThread } from "../support/threads";
import { createWeakMap } from "../support/weak-map";
import { callAndReport } from "./report";
import { endRunaway, mayNest, recordOverflow, RunningFire, STACK_MARGIN } from "./runaway";
import { ConnectionState, DispatchTarget, List, noop } from "./state";
import type { Walk, WalkState } from "./walks";

// `Fire` resumes one pooled thread, a runner, which calls all the listeners. That single thread switch is what makes
// it fast. If a listener yields or throws, control comes back to `Fire`, and another runner takes over from the next slot.
//
// A runner has a fire for as long as its `connection` is set. It is resumed with a job, the handlers and three values.

export interface Runner extends WalkState, RunningFire {
	readonly thread: thread;
	/**
	 * Hook: called once if the running listener does not return. After an error it is called on the runner's thread.
	 * After a yield it is called on the firing thread, before the next listener starts.
	 */
	onInterrupt: ((runner: Runner, threw: boolean) => void) | false;
	/** Whether its thread ends with the listener that it is running: see `retireThread`. */
	isRetired: boolean;
}

/** What to do with the handlers: call the single one with that many values, or hand them to a walk. */
export type Job = number | Walk;

const MAX_IDLE_RUNNERS = 64;

/**
 * A runner for each depth of nesting. The current depth is read from the runners and their threads, because a
 * counter would be left wrong by a fire that is aborted.
 */
export const runners: Runner[] = [];
/** Runners whose listener yielded and has since returned. */
const idleRunners: Runner[] = [];
const runnersByThread = createWeakMap<thread, Runner>("both");

/** The body of a runner's thread. */
function serve(runner: Runner): void {
	while (true) {
		const [job, handlers, a, b, c] = coroutine.yield() as LuaTuple<
			[Job, Callback & List, unknown, unknown, unknown]
		>;
		// A listener may have kept this thread and resumed it later. Then there is nothing to do.
		if (!runner.connection) continue;
		if (job === 1) handlers(a);
		else if (job === 0) handlers();
		else if (job === 2) handlers(a, b);
		else if (job === 3) handlers(a, b, c);
		else (job as Walk)(runner, handlers, a, b, c);

		if (runner.isReplaced) {
			if (runner.isRetired || idleRunners.size() === MAX_IDLE_RUNNERS) return;
			runner.isReplaced = false;
			idleRunners.push(runner);
		} else if (runner.runaway) {
			endRunaway(runner, runner.runaway);
		}
		runner.connection = false;
	}
}

function createRunner(): Runner {
	const runner: Runner = {
		thread: takeLibraryThread(),
		connection: false,
		slot: 0,
		last: 0,
		isReplaced: false,
		isRetired: false,
		onInterrupt: false,
		runaway: false,
	};
	runnersByThread.set(runner.thread, runner);
	const findCulprit = (): ConnectionState | false => {
		const onInterrupt = runner.onInterrupt;
		runner.onInterrupt = false;
		if (onInterrupt) onInterrupt(runner, true);
		return runner.connection;
	};
	// One `xpcall` spans the thread's whole life, so that a fire pays nothing for it. An error ends the thread. The `pcall`
	// is for an error in the reporting: a resume that fails must mean that no listener has started.
	coroutine.resume(runner.thread, pcall, callAndReport, () => serve(runner), findCulprit);
	return runner;
}

/** Puts a fresh runner at a depth. The old runner may finish its current listener, but calls no further one. */
function replaceRunner(depth: number): Runner {
	const old = runners[depth] as Runner | undefined;
	if (old) {
		old.isReplaced = true;
		old.runaway = false;
		old.onInterrupt = false;
	}
	runners[depth] = idleRunners.pop() ?? createRunner();
	return runners[depth];
}

replaceRunner(0);

/** The runner for a fire that starts inside other fires, or nothing if that fire must be dropped. */
export function findNestedRunner(target: DispatchTarget): Runner | undefined {
	let outer = runners[0];
	let runner = runners[1] as Runner | undefined;
	let depth = 1;
	while (runner && runner.connection) {
		outer = runner;
		depth += 1;
		runner = runners[depth];
	}
	// A runner that has a fire but whose thread is not active was aborted, by a script timeout for example.
	// This is `isActive`, written out because the call would slow every nested fire.
	const status = coroutine.status(outer.thread);
	if (status !== "running" && status !== "normal") {
		replaceRunner(depth - 1);
		return depth === 1 ? runners[0] : findNestedRunner(target);
	}
	runner ??= replaceRunner(depth);
	if (depth < STACK_MARGIN && !runners[0].runaway) return runner;
	return mayNest(runners, depth, target) ? runner : undefined;
}

/**
 * Finishes a fire whose runner stopped early: a listener yielded or threw. If the runner has not even started, other code
 * had cancelled its thread, or the C stack is full.
 */
export function takeOver(
	runner: Runner,
	hasStarted: boolean,
	job: Job,
	handlers: Callback | List,
	a?: unknown,
	b?: unknown,
	c?: unknown,
): void {
	const { last, connection } = runner;
	const depth = runners.indexOf(runner);
	while (runner.connection) {
		const { runaway, onInterrupt } = runner;
		// A listener takes two slots: its handler and its connection.
		const nextSlot = hasStarted ? runner.slot + 2 : runner.slot;
		if (!hasStarted) runner.connection = false;
		replaceRunner(depth).runaway = runaway;
		if (onInterrupt) onInterrupt(runner, false);
		if (!hasStarted && !canResume()) return recordOverflow(runners, depth);

		runner = runners[depth];
		if (typeIs(handlers, "function") ? hasStarted : nextSlot > last) {
			// No listener is left. A runaway still needs a runner, which reports it as the fire ends.
			if (!runner.runaway) return;
			job = 0;
			handlers = noop;
		}
		runner.slot = nextSlot;
		runner.last = last;
		runner.connection = connection;
		[hasStarted] = coroutine.resume(runner.thread, job, handlers, a, b, c);
	}
}

/** The runner whose thread is running now. A listener that has yielded once no longer has a runner. */
export function getCurrentRunner(): Runner | undefined {
	const thread = coroutine.running();
	for (const runner of runners) {
		if (!runner.connection) return undefined;
		if (runner.thread === thread) return runner;
	}
}

export function getRunningConnection(): ConnectionState | false {
	return getCurrentRunner()?.connection ?? false;
}

/** Whether more than `depth` fires are running inside each other. */
export function areFiresNested(depth: number): boolean {
	const runner = runners[depth] as Runner | undefined;
	return runner !== undefined && runner.connection !== false && isActive(runner.thread);
}

/** Keeps a thread from calling any further listener, if it is a runner's. Its new owner can then cancel it safely. */
export function retireThread(thread: thread): void {
	const runner = runnersByThread.get(thread);
	if (!runner) return;
	runner.isRetired = true;
	runner.isReplaced = true;
	// A runner that has a fire stops after its current listener, and another takes over. An idle runner is ended now.
	if (!runner.connection) task.cancel(thread);
}
