//!native
//!optimize 2

// The library's own threads.
//
// Roblox stops a thread when the script that created it is destroyed. If we created threads while running a user's
// call, destroying that user's script would stop other scripts' listeners. So threads come from a stock that this
// module fills as it loads, and that a thread from the stock refills.

const STOCK_SIZE = 32;
/** The stock is refilled at this size and not at 0, because a refill can be aborted or find the C stack full. */
const REFILL_AT = 8;
/** How many levels of the C stack it takes to start a thread. */
const SPAWN_LEVELS = 4;

const stock: thread[] = [];

function runJob(job: Callback, ...args: unknown[]): void {
	job(...args);
}

function refill(): void {
	while (stock.size() < STOCK_SIZE) stock.push(coroutine.create(runJob));
}

refill();

// Luau's C stack has about 200 levels. A resume, a `pcall` and a metamethod each take one, so reading
// `probe[n]` takes n levels, and throws if they are not free.
const probe: Record<number, boolean> = setmetatable({}, { __index: (_, levels) => descend(levels as number) });

function descend(levels: number): boolean {
	return levels === 0 || probe[levels - 1];
}

/** Whether that many more resumes or `pcall`s would fit on Luau's C stack. */
export function hasStackRoom(levels: number): boolean {
	return pcall(descend, levels)[0];
}

/** Whether a thread can be resumed here. It also tries one, since at the very limit Luau lets the probe pass. */
export function canResume(): boolean {
	return hasStackRoom(SPAWN_LEVELS) && coroutine.resume(coroutine.create(descend), 0)[0];
}

/** Whether a thread is the running one, or is waiting for a thread that it resumed. */
export function isActive(thread: thread): boolean {
	const status = coroutine.status(thread);
	return status === "running" || status === "normal";
}

/** A new thread that belongs to the library. Start it with a function and that function's arguments. */
export function takeLibraryThread(): thread {
	if (stock.size() <= REFILL_AT && canResume()) coroutine.resume(stock.pop() ?? coroutine.create(runJob), refill);
	// The last thread stays in the stock, to do the next refill.
	return stock.size() > 1 ? stock.pop()! : coroutine.create(runJob);
}

/** `task.spawn` on a library thread, or `task.defer` where the C stack is full. */
export function spawnOnLibraryThread(job: Callback, ...args: unknown[]): void {
	if (canResume()) task.spawn(takeLibraryThread(), job, ...args);
	else task.defer(takeLibraryThread(), job, ...args);
}

/** `task.delay` on a library thread. An endless time sets no timer, since the engine would end it after one frame. */
export function delayOnLibraryThread(seconds: number, job: () => void): thread {
	const thread = takeLibraryThread();
	if (seconds !== math.huge) task.delay(seconds, thread, job);
	return thread;
}

/**
 * Runs a job on a library thread, so that an engine connection which the job makes outlives the caller's script.
 * An error that the job throws before it yields reaches the caller.
 */
export function callOnLibraryThread(job: () => void): void {
	let failure: { thrown: unknown } | undefined;
	let hasReturned = false;
	task.spawn(takeLibraryThread(), () => {
		const [ok, thrown] = pcall(job);
		if (ok) return;
		if (hasReturned) error(thrown, 0);
		failure = { thrown };
	});
	hasReturned = true;
	if (failure) error(failure.thrown, 0);
}
