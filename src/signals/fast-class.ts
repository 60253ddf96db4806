import { describeSignal } from "../core/names";
import { BaseSignal } from "./base-signal";

function membersOf(signalClass: object): Map<string, unknown> {
	return signalClass as Map<string, unknown>;
}

/**
 * For the static block of a signal class that adds no fields. It changes no behaviour, and speeds up two things:
 * - It copies the inherited members into the class, because Luau's fast method lookup goes only one metatable deep.
 * - It gives the class a `new` that makes the table in one step, where a constructor would resize it for each field.
 *
 * `fire` becomes the class's `Fire` method. A subclass of the class keeps its ordinary `new` and constructor.
 */
export function makeFast(signalClass: object, fire?: Callback): void {
	const members = membersOf(signalClass);
	if (fire) members.set("Fire", fire);
	for (const [name, member] of membersOf(BaseSignal)) {
		if (rawget(members, name) === undefined) members.set(name, member);
	}
	members.set("__tostring", describeSignal);
	members.set("new", () => setmetatable({ _singleHandler: false, _listeners: false }, signalClass as never));
}
