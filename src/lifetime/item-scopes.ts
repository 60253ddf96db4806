import { createWeakMap } from "../support/weak-map";
import { isPromise } from "./member-kinds";
import { Scope } from "./scope";

// What `observeEach`, `observeKeys` and `ObserveScoped` share: a scope for each item, and the call of the listener.

/**
 * Calls `listener(...args)`, which was given `scope`, and adds the function that it returns to that scope. An `async`
 * listener returns it through its Promise. What the listener has added itself is not added again.
 */
export function callInScope(scope: Scope, listener: Callback, ...args: unknown[]): void {
	// The set is weak, because it stays on the scope if the listener never returns.
	const added = createWeakMap<unknown, true>();
	scope._addedByListener = added;
	const addResult = (result: unknown): void => {
		scope._addedByListener = undefined;
		if (typeIs(result, "function") && !added.has(result)) scope.Add(result);
	};
	const result: unknown = listener(...args);
	if (isPromise(result) && !added.has(result)) result.andThen(addResult);
	else addResult(result);
}

/** The scopes of the items that are in a collection now. */
export class ItemScopes<Key extends defined> {
	private readonly entries = new Map<Key, { readonly scope: Scope; readonly arrival: number }>();
	private arrivalCount = 0;

	public has(key: Key): boolean {
		return this.entries.has(key);
	}

	public open(key: Key): Scope {
		const scope = new Scope();
		this.arrivalCount += 1;
		this.entries.set(key, { scope, arrival: this.arrivalCount });
		return scope;
	}

	public close(key: Key): void {
		const entry = this.entries.get(key);
		if (!entry) return;
		this.entries.delete(key);
		entry.scope.Destroy();
	}

	/** Closes the items that `isGone` picks, newest first. It is asked again at each turn, since a cleanup can undo that. */
	public closeEach(isGone: (key: Key) => boolean): void {
		const gone: Key[] = [];
		for (const [key] of this.entries) if (isGone(key)) gone.push(key);
		gone.sort((a, b) => this.entries.get(a)!.arrival > this.entries.get(b)!.arrival);
		for (const key of gone) if (isGone(key)) this.close(key);
	}
}
