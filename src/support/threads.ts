//!native
//!optimize 2

// A thread ends with the script that made it, so none is made by a caller: they come from a stock that this
// module fills as it loads, and that one of its own threads refills.

const STOCK_SIZE = 32;
/** Enough to outlast refills that are aborted, or that find the C stack full. */
const RESERVE = 8;
const SPAWN_LEVELS = 4;

const stock: thread[] = [];

function runJob(job: Callback, a: unknown, b: unknown, c: unknown): void {
	job(a, b, c);
}

function restock(): void {
	while (stock.size() < STOCK_SIZE) stock.push(coroutine.create(runJob));
}

restock();

// Each metamethod call takes one level of the C stack.
const probe: Record<number, boolean> = setmetatable({}, { __index: (_, levels) => descend(levels as number) });

function descend(levels: number): boolean {
	return levels === 0 || probe[levels - 1];
}

/** Whether that many more resumes or `pcall`s would fit on Luau's C stack. */
export function hasStackRoom(levels: number): boolean {
	return pcall(descend, levels)[0];
}

/** Whether a thread can be resumed here. At the very limit the probe passes, as Luau keeps room for error handlers. */
export function canResume(): boolean {
	return hasStackRoom(SPAWN_LEVELS) && coroutine.resume(coroutine.create(descend), 0)[0];
}

/** Whether a thread is the running one, or has resumed it. */
export function isActive(thread: thread): boolean {
	const status = coroutine.status(thread);
	return status === "running" || status === "normal";
}

/** A new thread of the library's own. Start it with a function and up to three arguments. */
export function takeThread(): thread {
	if (stock.size() <= RESERVE && canResume()) {
		coroutine.resume(stock.pop() ?? coroutine.create(runJob), restock);
	}
	return stock.size() > 1 ? stock.pop()! : coroutine.create(runJob);
}

/** `task.spawn` on a thread of the library's own, or `task.defer` where the C stack is full. */
export function spawnOwned(job: Callback, a?: unknown, b?: unknown, c?: unknown): void {
	if (canResume()) task.spawn(takeThread(), job, a, b, c);
	else task.defer(takeThread(), job, a, b, c);
}

/** `task.delay` on a thread of the library's own. */
export function delayOwned(seconds: number, job: () => void): thread {
	const thread = takeThread();
	if (seconds !== math.huge) task.delay(seconds, thread, job);
	return thread;
}
