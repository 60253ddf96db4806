const [OWN_SOURCE] = debug.info(1, "s");
const PACKAGE_SOURCE = OWN_SOURCE.match("^(.*)core.checks")[0] as string | undefined;

/** Throws from the first caller outside this package, so that the error names the user's line. */
export function throwAtCaller(message: string): never {
	let level = 1;
	while (PACKAGE_SOURCE !== undefined) {
		const [source] = debug.info(level, "s") as LuaTuple<[string | undefined]>;
		if (source?.sub(1, PACKAGE_SOURCE.size()) !== PACKAGE_SOURCE) break;
		level += 1;
	}
	error(message, level);
}

export function rejectArgument(method: string, expected: string, value: unknown): never {
	const shown = typeIs(value, "string") ? `"${value}"` : tostring(value);
	throwAtCaller(`${method}: expected ${expected}, got ${shown}${value === undefined ? "" : ` (${typeOf(value)})`}`);
}

export function checkFunction(method: string, role: string, value: unknown): void {
	if (!typeIs(value, "function")) rejectArgument(method, `a function as the ${role}`, value);
}

export function checkPriority(method: string, value: unknown): void {
	if (!typeIs(value, "number") || value !== value) rejectArgument(method, "a number as the priority", value);
}

export function checkSeconds(method: string, value: unknown): void {
	if (!typeIs(value, "number") || !(value >= 0)) rejectArgument(method, "a time of 0 seconds or more", value);
}

export function checkOptions(method: string, value: unknown): void {
	if (value !== undefined && !typeIs(value, "table")) rejectArgument(method, "a table of options", value);
}

export function checkEvent(method: string, value: unknown, needs: "Connect" | "Once"): void {
	const connectable = typeIs(value, "table") && typeIs((value as Record<string, unknown>)[needs], "function");
	if (!connectable && !typeIs(value, "RBXScriptSignal")) rejectArgument(method, "an event or a signal", value);
}

export function checkYieldable(method: string): void {
	if (!coroutine.isyieldable()) throwAtCaller(`${method}: this thread cannot yield here. Wait inside task.spawn.`);
}
