/** What the headless stand-in lets a spec do and see, and Roblox does not. */
interface Headless {
	readonly countCategories: () => number;
	readonly countConnections: (event: RBXScriptSignal) => number;
	/** The pending `task.delay`s. */
	readonly countTimers: () => number;
	/** Runs what is deferred, now. Unlike a frame this allocates nothing, so it suits a count of bytes. */
	readonly flush: () => void;
	/** The running thread's open profiler labels, outermost first. */
	readonly getLabels: () => string[];
	/**
	 * Runs `action`, and throws inside it at `throws` checkpoints in a row, after letting `checkpoints` pass. There is
	 * one on either side of each call to `coroutine` or `task`. Returns whether it came to throw.
	 */
	readonly interrupt: (checkpoints: number, throws: number, action: () => void) => boolean;
	/** Whether, under Deferred events, a connection reads as connected after `Destroy` until its queued calls have come. */
	readonly showDestroyLate: (isLate: boolean) => void;
	readonly addPlayer: () => Player;
	readonly removePlayer: (player: Player) => void;
	/** Where `print` and `warn` go. */
	output: (text: string) => void;
	/** Whether `os.clock` counts the time that code takes, as well as the frames. */
	countsRealTime: boolean;
}

/** Missing in Roblox. Specs that use it are skipped there, with `headless ? it : itSKIP`. */
export const headless = (_G as { Headless?: Headless }).Headless!;

/** The lines that `action` prints or warns. */
export function captureOutput(action: () => void) {
	const [lines, output] = [new Array<string>(), headless.output];
	headless.output = (text) => lines.push(text);
	const [ok, thrown] = pcall(action);
	headless.output = output;
	if (!ok) error(thrown, 0);
	return lines;
}

/** Runs `action` with an `os.clock` that only frames move, so that a busy machine cannot change the result. */
export function withVirtualClock(action: () => void) {
	headless.countsRealTime = false;
	const [ok, thrown] = pcall(action);
	headless.countsRealTime = true;
	if (!ok) error(thrown, 0);
}

/** Roblox has these too, but the pinned typings lack the getter and the setter's result. */
export const categories = debug as unknown as {
	getmemorycategory: () => string;
	setmemorycategory: (name: string) => string;
};
