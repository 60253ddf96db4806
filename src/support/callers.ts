// Tells the user's code from the package's own.

const [OWN_SOURCE] = debug.info(1, "s");
const PACKAGE_SOURCE = OWN_SOURCE.match("^(.*)support.callers")[0] as string | undefined;

function isUsers(source: string): boolean {
	return (
		source !== "[C]" && (PACKAGE_SOURCE === undefined || source.sub(1, PACKAGE_SOURCE.size()) !== PACKAGE_SOURCE)
	);
}

/** The stack level of the first of the user's functions, as the function that calls this counts. */
export function findCaller(): number {
	for (let level = 2; ; level++) {
		const [source] = debug.info(level, "s") as LuaTuple<[string | undefined]>;
		if (source === undefined || isUsers(source)) return level - 1;
	}
}

/** Throws from the first caller outside this package, so that the error names the user's line. */
export function throwAtCaller(message: string): never {
	error(message, findCaller());
}

/** Where a function is written, or what a stack level is running, as `script:line`. Nothing unless it is the user's. */
export function locate(what: Callback | number): string | undefined {
	const [source, line] = typeIs(what, "number") ? debug.info(what + 1, "sl") : debug.info(what, "sl");
	return source !== undefined && isUsers(source) ? `${source}:${line}` : undefined;
}
