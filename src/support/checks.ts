import { throwAtCaller } from "./callers";
import { checkingFirst, droppingFirst } from "./variadic";

export function rejectArgument(method: string, expected: string, value: unknown): never {
	let shown = typeIs(value, "string") ? `"${value}"` : tostring(value);
	if (typeOf(value) === "table" && shown.sub(1, 5) !== "table") shown = `table ${shown}`;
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

export function checkCount(method: string, role: string, value: unknown): void {
	if (!typeIs(value, "number") || !(value >= 1) || value !== math.floor(value))
		rejectArgument(method, `a whole number of 1 or more as ${role}`, value);
}

export function checkOptions(method: string, value: unknown): void {
	if (value !== undefined && !typeIs(value, "table")) rejectArgument(method, "a table of options", value);
}

function isClass(value: unknown): boolean {
	return typeIs(value, "table") && rawget(value, "__index") === value;
}

function read(value: unknown, name: string): unknown {
	return (value as Record<string, unknown>)[name];
}

/** Reads a member of a table. Some libraries throw on a missing one. */
function peek(value: unknown, name: string): unknown {
	const [ok, member] = pcall(read, value, name);
	return ok ? member : undefined;
}

/** Whether a value is a table with such a method, and not one of our signal classes. */
export function hasMethod(value: unknown, name: string): boolean {
	if (!typeIs(value, "table") || (isClass(value) && peek(value, "_notesJoins") !== undefined)) return false;
	return typeIs(peek(value, name), "function");
}

export function checkEvent(method: string, value: unknown, needs: string, expected = "an event or a signal"): void {
	if (!typeIs(value, "RBXScriptSignal") && !hasMethod(value, needs)) rejectArgument(method, expected, value);
}

export function checkFireable(method: string, value: unknown): void {
	if (!hasMethod(value, "Fire")) rejectArgument(method, "a signal to fire", value);
}

export function checkYieldable(method: string): void {
	if (!coroutine.isyieldable()) throwAtCaller(`${method}: this thread cannot yield here. Wait inside task.spawn.`);
}

/** For Luau callers, whom no compiler stops from calling a method with a dot, or on its class. */
export function rejectReceiver(method: string, receiver: unknown, noun: string): never {
	const onClass = `called on a class. Make a ${noun} first, and call it on that.`;
	throwAtCaller(`${method}: ${isClass(receiver) ? onClass : `call it with a colon, as in ${noun}:${method}(...).`}`);
}

/** Lets a class's static functions be called with a colon too. */
export function allowColon(target: object, names: string[]): void {
	const members = target as Map<string, Callback>;
	for (const name of names) members.set(name, droppingFirst(target, members.get(name)!));
}

function isPublic(name: string): boolean {
	return name === "emit" || name.match("^%u")[0] !== undefined;
}

/** Makes a class's own public methods refuse anything but an instance. It costs each a call. */
export function guardMethods(target: abstract new (...args: never) => object, noun: string, statics = ["new"]): void {
	const members = target as unknown as Map<string, unknown>;
	for (const [name, method] of members) {
		if (!typeIs(method, "function") || statics.includes(name) || !isPublic(name)) continue;
		const check = (receiver: unknown): unknown =>
			receiver instanceof target || rejectReceiver(name, receiver, noun);
		members.set(name, checkingFirst(check, method));
	}
	allowColon(target, statics);
}
