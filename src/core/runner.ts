//!native
//!optimize 2
import { canResume, isActive, takeLibraryThread } from "../support/threads";
import { createWeakMap } from "../support/weak-map";
import { sort } from "./list";
import { callAndReport } from "./report";
import { endRunaway, mayNest, recordOverflow, RunningFire, STACK_MARGIN } from "./runaway";
import { Connection, DispatchTarget, List, noop, Slot } from "./state";
import type { Walk, WalkState } from "./walks";

// `Fire` resumes one pooled thread, a runner, which calls all the listeners. That single thread switch is what makes
// it fast. If a listener yields or throws, control comes back to `Fire`, and another runner takes over from the next slot.

export interface Runner extends WalkState, RunningFire {
	readonly thread: thread;
	/** The loop for this fire's argument count. It is `false` when the runner has no fire to finish. */
	walk: Walk | false;
	/** The single handler or the list to call. The runner's thread clears it as it starts. */
	handlers: Callback | List | false;
	/**
	 * Hook: called once if the running listener does not return. After an error it is called on the runner's thread.
	 * After a yield it is called on the firing thread, before the next listener starts.
	 */
	onInterrupt: ((runner: Runner, threw: boolean) => void) | false;
	/** Whether its thread ends with the listener that it is running: see `retireThread`. */
	isRetired: boolean;
}

/** A `Fire` method for a fixed number of arguments. */
export type Fire = (target: DispatchTarget, a?: unknown, b?: unknown, c?: unknown) => void;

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
		coroutine.yield();
		const handlers = runner.handlers;
		// A listener may have kept this thread and resumed it later. Then there is nothing to do.
		if (!handlers) continue;
		runner.handlers = false;
		(runner.walk as Walk)(runner, handlers);
		if (runner.isRetired) return;
		if (runner.runaway) endRunaway(runner, runner.runaway);
		runner.connection = false;
		runner.walk = false;
		if (runner.isReplaced) {
			if (idleRunners.size() === MAX_IDLE_RUNNERS) return;
			runner.isReplaced = false;
			idleRunners.push(runner);
		}
	}
}

function createRunner(): Runner {
	const runner: Runner = {
		thread: takeLibraryThread(),
		walk: false,
		handlers: false,
		connection: false,
		slot: 0,
		last: 0,
		a: false,
		b: false,
		c: false,
		isReplaced: false,
		onInterrupt: false,
		runaway: false,
		isRetired: false,
	};
	runnersByThread.set(runner.thread, runner);
	const findCulprit = (): Connection | false => {
		const onInterrupt = runner.onInterrupt;
		runner.onInterrupt = false;
		if (onInterrupt) onInterrupt(runner, true);
		return runner.connection;
	};
	// One `xpcall` spans the thread's whole life, so that a fire pays nothing for it. An error ends the thread.
	coroutine.resume(runner.thread, callAndReport, () => serve(runner), findCulprit);
	return runner;
}

/** Puts a fresh runner at a depth. The old runner may finish its current listener, but calls no further one. */
function replaceRunner(depth: number): Runner {
	const old = runners[depth] as Runner | undefined;
	if (old) {
		old.isReplaced = true;
		old.handlers = false;
		old.runaway = false;
		old.onInterrupt = false;
	}
	runners[depth] = idleRunners.pop() ?? createRunner();
	return runners[depth];
}

replaceRunner(0);

/** The runner for a fire that starts inside other fires, or nothing if that fire must be dropped. */
function findNestedRunner(target: DispatchTarget): Runner | undefined {
	let depth = 1;
	while (runners[depth] !== undefined && runners[depth].walk) depth += 1;
	// A runner that has a fire but whose thread is not active was aborted, by a script timeout for example.
	while (depth > 0) {
		// This is `isActive`, written out because the call would slow every nested fire.
		const status = coroutine.status(runners[depth - 1].thread);
		if (status === "running" || status === "normal") break;
		depth -= 1;
		replaceRunner(depth);
	}
	const runner = runners[depth] ?? replaceRunner(depth);
	if (depth < STACK_MARGIN && !runners[0].runaway) return runner;
	return mayNest(runners, depth, target) ? runner : undefined;
}

/** Finishes a fire whose runner stopped early: a listener yielded or threw, or other code had cancelled the thread. */
function takeOver(runner: Runner, handlers: Callback | List, a: unknown, b: unknown, c: unknown): void {
	const { walk, last, connection } = runner;
	const depth = runners.indexOf(runner);
	while (runner.walk) {
		const { runaway, onInterrupt } = runner;
		const hasStarted = !runner.handlers;
		const nextSlot = hasStarted ? runner.slot + 2 : runner.slot;
		replaceRunner(depth).runaway = runaway;
		if (onInterrupt) onInterrupt(runner, false);
		if (!hasStarted && !canResume()) return recordOverflow(runners, depth);

		runner = runners[depth];
		if (typeIs(handlers, "function") ? hasStarted : nextSlot > last) {
			// No listener is left. A runaway still needs a runner, which reports it as the fire ends.
			if (!runner.runaway) return;
			handlers = noop;
		}
		runner.a = a;
		runner.b = b;
		runner.c = c;
		runner.slot = nextSlot;
		runner.last = last;
		runner.walk = walk;
		runner.connection = connection;
		runner.handlers = handlers;
		coroutine.resume(runner.thread);
	}
}

/** Makes the `Fire` for one argument count. A class uses the result as its method, which saves a call on each fire. */
export function createFire(walk: Walk, argumentCount: number): Fire {
	const hasSeveral = argumentCount > 1;
	return (target, a, b, c) => {
		const listeners = target._listeners;
		if (listeners === false) return;
		let runner: Runner | undefined = runners[0];
		if (runner.walk) {
			runner = findNestedRunner(target);
			if (!runner) return;
		}
		let handlers: Callback | List | false = target._singleHandler;
		if (handlers) {
			runner.connection = listeners as Connection;
		} else {
			handlers = listeners as List;
			runner.last = handlers[Slot.Last] || sort(handlers);
			runner.slot = Slot.First;
		}
		runner.walk = walk;
		runner.handlers = handlers;
		runner.a = a;
		if (hasSeveral) {
			runner.b = b;
			runner.c = c;
		}
		coroutine.resume(runner.thread);
		// The runner clears `walk` when it has called every listener.
		if (runner.walk as Walk | false) takeOver(runner, handlers, a, hasSeveral && b, hasSeveral && c);
	};
}

/** The runner whose thread is running now. A listener that has yielded once no longer has a runner. */
export function getCurrentRunner(): Runner | undefined {
	const thread = coroutine.running();
	for (const runner of runners) {
		if (!runner.walk) return undefined;
		if (runner.thread === thread) return runner;
	}
}

export function getRunningConnection(): Connection | false {
	return getCurrentRunner()?.connection ?? false;
}

/** Whether more than `depth` fires are running inside each other. */
export function areFiresNested(depth: number): boolean {
	const runner = runners[depth] as Runner | undefined;
	return runner !== undefined && runner.walk !== false && isActive(runner.thread);
}

/** Keeps a thread from calling any further listener, if it is a runner's. Its new owner can then cancel it safely. */
export function retireThread(thread: thread): void {
	const runner = runnersByThread.get(thread);
	if (!runner) return;
	runner.isRetired = true;
	runner.isReplaced = true;
	// A runner that has a fire leaves the rest of that to another. One that has none is ended, as a listener could end it.
	if (!runner.walk) task.cancel(thread);
}
