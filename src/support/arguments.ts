//!native
//!optimize 2

// Passing and storing any number of arguments.
//
// In this package a rest parameter is always named `args`, and the build turns it into Luau's own `...`
// (see tools/lib/varargs.mjs). It allocates nothing and keeps every nil, but it is no array: it can only be spread
// into a call, and a closure cannot capture it. To keep the arguments for later, `pack` them.

/** Arguments at the positions 1 to `n`, as `table.pack` stores them. */
export interface StoredArguments {
	n: number;
	[position: number]: unknown;
}

/** Any number of Luau values. Use it only as a call's last argument or as a return value, where Luau passes them all. */
export interface Values {
	readonly _isValues: true;
}

// roblox-ts leaves these two out of its typings.
// eslint-disable-next-line roblox-ts/no-invalid-identifier -- this only declares Luau's own `table`
declare const table: {
	pack: (...args: unknown[]) => StoredArguments;
	unpack: (stored: StoredArguments, first: number, last: number) => Values;
};

/** Stores the arguments in a new table. */
export const pack = table.pack;

export function unpackAll(stored: StoredArguments): Values {
	return table.unpack(stored, 1, stored.n);
}

/** A table for `overwrite`, with no arguments in it yet. */
export function createStore(): StoredArguments {
	return { [1]: undefined, [2]: undefined, [3]: undefined, n: 0 };
}

/** Stores the arguments in a table that is used again and again, and lets go of those that it held before. */
export function overwrite(stored: StoredArguments, ...args: unknown[]): void {
	const count = select("#", ...args);
	// The commonest case is one argument, in place of one or none.
	if (count === 1 && stored.n <= 1) {
		[stored[1]] = select(1, ...args);
		stored.n = 1;
		return;
	}
	[stored[1], stored[2], stored[3]] = select(1, ...args);
	if (count > 3 || stored.n > 3) {
		for (const position of $range(4, math.max(count, stored.n))) [stored[position]] = select(position, ...args);
	}
	stored.n = count;
}

/** Lets go of the arguments in a table that is used again and again. */
export function erase(stored: StoredArguments): void {
	stored[1] = undefined;
	if (stored.n > 1) for (const position of $range(2, stored.n)) stored[position] = undefined;
	stored.n = 0;
}

/** Enough for the deferred fires of a busy frame. */
const MAX_SPARE_STORES = 256;
const spareStores: StoredArguments[] = [];

/** A table for `overwrite` that is needed for one fire. Hand it to `recycleStore` afterwards. */
export function takeStore(): StoredArguments {
	return spareStores.pop() ?? createStore();
}

export function recycleStore(stored: StoredArguments): void {
	erase(stored);
	if (spareStores.size() < MAX_SPARE_STORES) spareStores.push(stored);
}
