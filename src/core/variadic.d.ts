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

/** Calls `callback` with `first` and then the values. */
export function applyWith(callback: Callback, first: unknown, args: Packed): void;

/** Yields, and packs the values that the thread is resumed with. */
export function yieldPacked(): Packed;

/** A function that packs its arguments for `receive`, and returns what that does. */
export function packing(receive: (args: Packed) => unknown): Callback;

/** A function that calls `callback` with `first` and then its own arguments. */
export function bind(callback: Callback, first: unknown): Callback;

/** A function that calls `prepare(subject)` and then hands its arguments to `callback`. */
export function after<Subject>(prepare: (subject: Subject) => void, subject: Subject, callback: Callback): Callback;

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

/** The `emit` method for any argument count. */
export const emitVariadic: Callback;

/** Makes the `Fire` method for any argument count. It picks the walk by count, and allocates nothing. */
export function createFire(dispatch: Callback, walkByCount: ReadonlyArray<Callback>, walkPacked: Callback): Callback;
