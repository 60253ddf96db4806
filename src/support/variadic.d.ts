/** Arguments with their exact count, as `table.pack` stores them. */
export interface Packed extends ReadonlyArray<unknown> {
	readonly n: number;
}

/** Returns the values. */
export function spread(args: Packed): LuaTuple<unknown[]>;

/** Returns `first` and then the values. */
export function prepend(first: unknown, args: Packed): LuaTuple<unknown[]>;

/** Calls `callback` with the values and returns its result. */
export function apply(callback: Callback, args: Packed): unknown;

/** Calls `callback` with the values and packs all its results. */
export function applyPacked(callback: Callback, args: Packed): Packed;

/** Calls the object's own method, whatever its class, with the values. */
export function applyMethod(object: object, name: string, args: Packed): void;

/** Calls `callback` with `first` and then the values. */
export function applyWith(callback: Callback, first: unknown, args: Packed): void;

/** A function that packs its arguments for `receive`, and returns what that does. */
export function packing(receive: (args: Packed) => unknown): Callback;

/** A waiter's listener. It hands its arguments to the thread that `claim` gives, or else leaves them in `_missed`. */
export function resuming<Waiter>(claim: (waiter: Waiter) => LuaTuple<[thread?, boolean?]>, waiter: Waiter): Callback;

/**
 * Returns what a waiter was resumed with, and calls `leave` if it was other code that resumed it. Give it the call
 * that yields as its last argument, typed as one value: Luau then passes all that it returns.
 */
export function conclude<Waiter>(
	leave: (waiter: Waiter) => void,
	waiter: Waiter,
	resumedWith: unknown,
): LuaTuple<unknown[]>;

/** A function that calls `prepare(subject)` and then hands its arguments to `callback`. */
export function after<Subject>(prepare: (subject: Subject) => void, subject: Subject, callback: Callback): Callback;

/** `callback` between `enter` and `leave`, which also gets the two results of `enter`. It returns one value. */
export function around<Subject>(
	enter: (subject: Subject) => unknown,
	leave: (subject: Subject, a: never, b: never) => void,
	subject: Subject,
	callback: Callback,
): Callback;

/** `callback`, once `check` has seen the first argument. */
export function checkingFirst(check: (first: unknown) => void, callback: Callback): Callback;

/** `callback`, without the first argument if that is `unwanted`. */
export function droppingFirst(unwanted: object, callback: Callback): Callback;

/**
 * Gives a class a method that takes `fixedCount` arguments and then any number more. `method` gets the
 * rest packed, then the object, then the fixed ones.
 */
export function defineVariadic(
	target: object,
	name: string,
	fixedCount: number,
	method: (rest: Packed, ...leading: never[]) => unknown,
): void;

/** Makes the `emit` method for any argument count. */
export function createEmit(close: Callback): Callback;

/** Makes the `Fire` method for any argument count. It allocates nothing. */
export function createFire(fireByCount: ReadonlyArray<Callback>, fireMany: Callback): Callback;

/** Makes the `FireDeferred` method for any argument count. */
export function createDefer(defer: Callback, fireByCount: ReadonlyArray<Callback>, fireMany: Callback): Callback;

/** A listener that fires whichever roster the outlet has at the time. */
export function createRelay(fire: Callback, outlet: { roster: object }): Callback;

/**
 * A listener that takes its arguments through a view's step and fires the view, with nothing allocated. If
 * somebody joined the view during the step, `fireLate` gets the moment before it and the results.
 */
export function createStage(
	fire: Callback,
	clock: { readonly now: number },
	view: { readonly _lastJoin: number },
	step: { readonly transform?: Callback; readonly accept?: Callback },
	fireLate: (moment: number, results: Packed) => void,
): Callback;
