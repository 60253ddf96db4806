//!native
//!optimize 2
import { throwAtCaller } from "./callers";

// No compiler stops a Luau caller from mixing up the dot and the colon. These functions deal with both slips.

export function isClass(value: unknown): boolean {
	return typeIs(value, "table") && rawget(value, "__index") === value;
}

/**
 * Makes the check that a class's public methods start with. It throws if the method was called with a dot, or on
 * the class itself. `ownField` is a field that every instance has, and `noun` is what the message calls an instance.
 *
 * The hottest methods make the call only after a cheaper test has failed, as in `if (!this) checkSignal(...)`.
 */
export function createSelfCheck(noun: string, ownField: string): (receiver: unknown, method: string) => void {
	return (receiver, method) => {
		if (typeIs(receiver, "table") && rawget(receiver, ownField) !== undefined) return;
		if (isClass(receiver))
			throwAtCaller(`${method}: called on a class. Make a ${noun} first, and call it on that.`);
		throwAtCaller(`${method}: call it with a colon, as in ${noun}:${method}(...).`);
	};
}

/** The arguments of a constructor or a static function, without the class that a call with a colon puts first. */
export function withoutClass(owner: object, ...args: unknown[]): LuaTuple<unknown[]> {
	const [first] = select(1, ...args);
	return select(first === owner ? 2 : 1, ...args);
}

/** Reads a member of a table that is not ours. Some libraries throw when it is missing. */
export function readMember(value: object, name: string): unknown {
	const [ok, member] = pcall(index, value, name);
	return ok ? member : undefined;
}

function index(value: object, name: string): unknown {
	return (value as Record<string, unknown>)[name];
}

/** Whether a value is a table with such a method. Our own signal classes do not count: they are not signals. */
export function hasMethod(value: unknown, name: string): boolean {
	if (!typeIs(value, "table")) return false;
	const isSignalClass = isClass(value) && readMember(value, "_isSignalClass") === true;
	return !isSignalClass && typeIs(readMember(value, name), "function");
}
