//!native
//!optimize 2
import { canResume, isActive, takeLibraryThread } from "../support/threads";

// A worker is a pooled thread for code that must not yield: a derived value's function, or a batch. If that code yields
// after all, control comes back to its caller, which cancels the worker. A job is one call of such code.

/** An error that was caught on a worker. A derived value keeps it in place of a result. */
export interface Failure {
	readonly thrown: unknown;
	readonly traceback: string;
	isReported?: boolean;
}

interface Worker {
	readonly thread: thread;
	/** The derived value whose function is running, which follows each `Get` on this thread. */
	reader: object | false;
	/** Whether `callUnfollowed` has put `reader` aside. */
	isUnfollowed?: boolean;
	readonly depth: number;
	/** The worker whose job this one's starts in, and the worker for a job that starts inside this one's. */
	readonly outer?: Worker;
	inner: Worker | false;
	failure?: Failure;
}

type Resumed = LuaTuple<[isStarted: boolean, outcome: unknown, errand: Callback, subject: unknown]>;

const MAX_POOLED_DEPTH = 16;
/** What a worker yields when its job is done, and before an errand. No other code can yield these. */
const [DONE, ERRAND] = [{}, {}];

/** What stands in for the worker outside all jobs. Its thread never runs. */
export const NO_WORKER: Worker = { thread: takeLibraryThread(), reader: false, depth: 0, inner: false };
/** The innermost worker. It counts only while its thread is active, since a script timeout can abort it. */
export const workers = { current: NO_WORKER };

function serve(): void {
	while (true) {
		const [job, argument] = coroutine.yield(DONE);
		(job as Callback)(argument);
	}
}

function toFailure(thrown: unknown): Failure {
	return { thrown, traceback: debug.traceback(undefined, 2) };
}

function createWorker(outer: Worker): Worker {
	const worker: Worker = { thread: takeLibraryThread(), reader: false, depth: outer.depth + 1, outer, inner: false };
	if (worker.depth <= MAX_POOLED_DEPTH) outer.inner = worker;
	// One `xpcall` spans the thread's whole life, so that a job pays nothing for it. An error ends the thread.
	coroutine.resume(worker.thread, () => (worker.failure = xpcall(serve, toFailure)[1] as Failure));
	return worker;
}

/** Runs a job, and returns its failure if it throws. If it yields, it is stopped, and fails with the message `yielded`. */
export function runOnWorker<A>(
	job: (argument: A) => void,
	argument: A,
	reader: object | false,
	yielded: string,
): Failure | false {
	const outer = workers.current;
	const worker = outer.inner || createWorker(outer);
	const thread = worker.thread;
	workers.current = worker;
	worker.reader = reader;
	let [isStarted, outcome, errand, subject] = coroutine.resume(thread, job, argument) as Resumed;
	while (outcome === ERRAND) {
		errand(subject);
		[isStarted, outcome, errand, subject] = coroutine.resume(thread) as Resumed;
	}
	workers.current = outer;
	worker.reader = false;
	if (outcome === DONE) return false;

	outer.inner = false;
	// Either the stack is full, or an earlier job kept the thread and has disturbed it since.
	if (!isStarted) return canResume() ? runOnWorker(job, argument, reader, yielded) : error("C stack overflow");
	if (worker.failure) return worker.failure;
	const traceback = debug.traceback(thread);
	task.cancel(thread);
	return { thrown: yielded, traceback };
}

/** Whether the calling code is part of a worker's job, on any thread. */
export function isInJob(): boolean {
	return workers.current !== NO_WORKER && isActive(workers.current.thread);
}

/** Whether the calling code is part of a derived value's run, on any thread and however many batches lie between. */
export function isInPull(): boolean {
	let worker = workers.current as Worker | undefined;
	while (worker && !worker.reader && !worker.isUnfollowed) worker = worker.outer;
	return worker !== undefined && isInJob();
}

/** From a derived value's run, calls a function whose reads are not to be followed. Its error ends the run. */
export function callUnfollowed(call: Callback, ...args: unknown[]): unknown {
	const worker = workers.current;
	const reader = worker.reader;
	worker.reader = false;
	worker.isUnfollowed = true;
	const result: unknown = call(...args);
	worker.reader = reader;
	worker.isUnfollowed = false;
	return result;
}

/**
 * From a worker's own thread, runs an errand on the thread that started the worker. Resumes nest only 200 deep, and this
 * way a chain of functions that read each other nests none.
 */
export function runOutsideWorker<A>(errand: (subject: A) => void, subject: A): void {
	if (coroutine.isyieldable()) coroutine.yield(ERRAND, errand, subject);
	else errand(subject);
}
