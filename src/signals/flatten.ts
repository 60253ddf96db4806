import { joins } from "../core/connection";
import { Connection, describeSignal, Listeners } from "../core/operations";
import { BaseSignal } from "./base-signal";

/** The classes that have their own copy of the defaults. */
const flattened = [BaseSignal as unknown as Listeners];

/**
 * Makes a class that adds no fields quick: Luau's fast method lookup goes only one metatable deep,
 * and a table literal is sized once where a constructor would rehash. Subclasses keep their own `new`.
 */
export function flatten(target: object, methods: Record<string, Callback>): void {
	const members = target as Map<string, unknown>;
	for (const [name, method] of pairs(methods)) members.set(name, method);
	for (const [name, value] of BaseSignal as unknown as typeof members) {
		if (rawget(members, name) === undefined) members.set(name, value);
	}
	members.set("__tostring", describeSignal);
	flattened.push(target as Listeners);
	members.set("new", () => setmetatable({ _lone: false, _list: false }, target));
}

/** Shows every join to an observer. It sets a default that `Connect` reads anyway, so none costs nothing. */
export function observeJoins(observer: ((connection: Connection) => void) | undefined): void {
	joins.observer = observer;
	for (const kind of flattened) kind._notesJoins = observer !== undefined;
}
