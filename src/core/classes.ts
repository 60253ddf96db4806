/** A class as Luau sees it: one table of methods, and of defaults for the fields an instance lacks. */
type Members = Map<string, unknown>;

/** Puts values on the class itself, so that an instance pays for a field only once it differs. */
export function setDefaults<Instance>(target: { prototype: Instance }, defaults: Partial<Instance>): void {
	for (const [name, value] of defaults as unknown as Members) (target as unknown as Members).set(name, value);
}

/** Copies inherited members into a class. Luau's fast method lookup goes only one metatable deep. */
export function flatten(target: object): void {
	const members = target as Members;
	for (let base = baseOf(members); base !== undefined; base = baseOf(base)) {
		for (const [name, value] of base) {
			if (rawget(members, name) === undefined) members.set(name, value);
		}
	}
}

/** Flattens a class whose constructors do nothing, and lets its `new` skip them. Subclasses keep their own. */
export function streamline(target: object): void {
	flatten(target);
	(target as Members).set("new", () => setmetatable({}, target));
}

function baseOf(members: Members): Members | undefined {
	return (getmetatable(members) as { __index?: Members } | undefined)?.__index;
}
