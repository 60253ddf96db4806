// Finds the user's code on the stack, so that errors and the monitor name the user's line and not one of ours.

const [THIS_SCRIPT] = debug.info(1, "s");
/** What the full name of every script in this package starts with. */
const PACKAGE_PREFIX = THIS_SCRIPT.match("^(.*)support.callers")[0] as string | undefined;

function isUserScript(name: string): boolean {
	if (name === "[C]") return false;
	return PACKAGE_PREFIX === undefined || name.sub(1, PACKAGE_PREFIX.size()) !== PACKAGE_PREFIX;
}

/** The stack level of the nearest user function. The function that calls `findCaller` is level 1. */
export function findCaller(): number {
	for (let level = 2; ; level++) {
		const [name] = debug.info(level, "s") as LuaTuple<[string | undefined]>;
		if (name === undefined || isUserScript(name)) return level - 1;
	}
}

/** Throws from the nearest caller outside this package, so that the error names the user's line. */
export function throwAtCaller(message: string): never {
	error(message, findCaller());
}

/** Where a function is written, or what a stack level is running, as `script:line`. Only for the user's code. */
export function locate(what: Callback | number): string | undefined {
	const [name, line] = typeIs(what, "number") ? debug.info(what + 1, "sl") : debug.info(what, "sl");
	return name !== undefined && isUserScript(name) ? `${name}:${line}` : undefined;
}
