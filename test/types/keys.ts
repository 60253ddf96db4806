import { compute, observeKeys, Scope, Value } from "@rbxts/arity-signal";
import type { ValueView } from "@rbxts/arity-signal";
import { typeOfValue } from "./expect-type";

export function needsNoCast(view: ValueView<ReadonlyMap<Player, string>>, names: Value<ReadonlySet<string>>) {
	const watch: Scope = observeKeys(new Value(new Map<string, number>()), (key, item, scope) => {
		typeOfValue(key).is<string>();
		typeOfValue(item).is<ValueView<number>>();
		typeOfValue(scope).is<Scope>();
	});
	observeKeys(view, (key, item) => [typeOfValue(key).is<Player>(), typeOfValue(item.Get()).is<string>()]);
	observeKeys(new Value(new Set<Player>()), (key) => typeOfValue(key).is<Player>());
	observeKeys(names, (key, item) => [typeOfValue(key).is<string>(), typeOfValue(item.Get()).is<true>()]);
	observeKeys(new Value<Record<string, number>>({}), (key, item) => {
		typeOfValue(key).is<string>();
		typeOfValue(item).is<ValueView<number>>();
	});
	observeKeys(
		compute((): Partial<Record<"sword" | "bow", number>> => ({})),
		(key, item) => [typeOfValue(key).is<"sword" | "bow">(), typeOfValue(item.Get()).is<number>()],
	);
	return watch;
}

export function servesGenericCode<Key, Item>(value: ValueView<Map<Key, Item>>) {
	observeKeys(value, (key, item): [Key, Item] => [key, item.Get()]);
}

export function refusesWhatHasNoKeys() {
	// @ts-expect-error a number has no keys
	observeKeys(new Value(5), print);
	// @ts-expect-error the keys of an array start at 1, which its type does not say
	observeKeys(new Value([1, 2]), print);
}

export function ownsPromises(scope: Scope, load: () => Promise<number>) {
	typeOfValue(scope.Add(load())).is<Promise<number>>();
	typeOfValue(scope.Remove(load())).is<boolean>();
	// @ts-expect-error a number is no member
	scope.Remove(5);
}
