import { callInScope, ItemScopes } from "../lifetime/item-scopes";
import { Scope } from "../lifetime/scope";
import { addEndHook } from "../core/internal-connection";
import { checkFunction, rejectArgument } from "../support/checks";
import { spawnOnLibraryThread } from "../support/threads";
import { BaseValue } from "./base-value";
import { DerivedValue } from "./derived-value";
import { destroy } from "./destroying";
import { startObserver } from "./observing";
import { createScopedObserver } from "./scoped-observing";
import { Tick, ValueState } from "./state";
import type { ValueView } from "./types";

type Table = Map<defined, unknown>;

function readKey(contents: unknown, key: defined): unknown {
	return typeIs(contents, "table") ? rawget(contents, key) : undefined;
}

function checkTable(contents: unknown): void {
	if (typeOf(contents) !== "table") rejectArgument("observeKeys", "a value that holds a table", contents);
}

/** What one key holds. Once the key has gone it keeps what it held last, so that a cleanup can still read that. */
class KeyValue extends DerivedValue {
	private _last: unknown;

	constructor(
		collection: ValueState,
		private readonly _key: defined,
	) {
		super([collection], (contents: unknown) => this._update(contents), false);
		this._update(collection._value);
	}

	public _update(contents: unknown): unknown {
		const latest = readKey(contents, this._key);
		if (latest !== undefined && !this._isDestroyed()) this._last = latest;
		return this._last;
	}

	public override _isDestroyed(): boolean {
		return this._lastDestroyedAt !== Tick.Never;
	}
}

/**
 * Calls `listener` once for each key of a value's `Map`, and for each key that comes. `item` follows what that key holds,
 * and the scope ends when the key goes. A function that the listener returns is added to the scope. Destroy the result,
 * or the value, to stop watching and end every key's scope.
 *
 * Each call has a thread of its own, as in `observeEach`. Keys that come together are called in no set order.
 *
 * @example
 * observeKeys(inventory, (name, count, scope) => {
 * 	const row = scope.Add(makeRow(name));
 * 	scope.Add(count.Observe((amount) => (row.Text = `${amount}`)));
 * });
 */
export function observeKeys<Key, Item>(
	value: ValueView<ReadonlyMap<Key, Item>>,
	listener: (key: Key, item: ValueView<Item>, scope: Scope) => unknown,
): Scope;
/** Calls `listener` once for each member of a value's `Set`, and for each that comes. The scope ends when it goes. */
export function observeKeys<Key>(
	value: ValueView<ReadonlySet<Key>>,
	listener: (key: Key, item: ValueView<true>, scope: Scope) => unknown,
): Scope;
/** Calls `listener` once for each key of a value's record, and for each that comes. The scope ends when the key goes. */
export function observeKeys<Fields extends object>(
	value: ValueView<Fields> & ([Fields] extends [readonly unknown[]] ? never : unknown),
	listener: (key: keyof Fields, item: ValueView<Exclude<Fields[keyof Fields], undefined>>, scope: Scope) => unknown,
): Scope;
export function observeKeys(collection: unknown, listener: Callback): Scope {
	if (!(collection instanceof BaseValue)) rejectArgument("observeKeys", "a value", collection);
	checkFunction("observeKeys", "listener", listener);
	checkTable(collection.Get());

	const [watch, scopes, items] = [new Scope(), new ItemScopes<defined>(), new Map<defined, KeyValue>()];
	const isGone = (key: defined): boolean =>
		typeIs(collection._value, "table") && readKey(collection._value, key) === undefined;

	const open = (key: defined): void => {
		const [scope, item] = [scopes.open(key), new KeyValue(collection, key)];
		items.set(key, item);
		// The listener may clear its scope, so the item ends through a scope of its own around that one.
		scope.Add(() => {
			if (items.get(key) === item) items.delete(key);
			destroy(item);
		});
		const inner = scope.Add(new Scope());
		spawnOnLibraryThread(callInScope, inner, listener, key, item, inner);
	};

	const openNewKeys = (contents: unknown): void => {
		checkTable(contents);
		// An item that nobody listens to is not pulled, and would not know its last content when its key goes.
		for (const [, item] of items) item._update(contents);
		// A listener may change the table in place, so the loop is over a copy.
		for (const [key] of [...(contents as Table)]) {
			if (observer.Connected && watch.IsActive() && !scopes.has(key) && !isGone(key)) open(key);
		}
	};

	const observer = createScopedObserver(collection, listener, () => scopes.closeEach(isGone), openNewKeys);
	addEndHook(observer, (clearing) => clearing && watch.Destroy());
	watch.Add(() => scopes.closeEach(() => true));
	watch.Add(startObserver(observer));
	return watch;
}
