import { callFire, checkSignal } from "../core/base-signal";
import { checkFunction, throwAtCaller } from "../core/checks";
import { listBehind } from "../core/listenable";
import type { ListenerList } from "../core/listener-list";
import type { Fireable, SignalConnection, View } from "../core/types";
import { apply, applyPacked, packing } from "../core/variadic";
import { DerivedView } from "./derived-view";

/** Keeps a callback that ignores arguments from narrowing them. `NoInfer` does not spread in a callback. */
type Given<Args extends unknown[]> = [Args][Args extends unknown ? 0 : never];

/** What a function returns, as an argument list. */
type Results<Result> = [Result] extends [LuaTuple<infer Values>] ? Values : [value: Result];

/** Fits a view of any argument list. */
type Listened = Pick<View<[]>, "HasConnections" | "GetConnectionCount">;

type ArgsOf<Source> = Source extends View<infer Args> ? Args : never;

/**
 * A view of what `transform` returns for each fire. Return a `$tuple` for several arguments. It runs once a
 * fire, as a listener of `view`, and only while the new view has listeners.
 *
 * @example
 * const percent = map(healthChanged, (health) => math.round(health * 100));
 */
export function map<Args extends unknown[], Result>(
	view: View<Args>,
	transform: (...args: Given<Args>) => Result,
): View<Results<Result>> {
	const source = listBehind("map", view);
	checkFunction("map", "transform", transform);
	return new DerivedView([source], (args) => applyPacked(transform, args));
}

/**
 * A view of the fires that `accept` accepts. It is connected to `view` only while it has listeners.
 *
 * @example
 * const heavyHit = filter(damaged, (amount) => amount >= 50);
 */
export function filter<Args extends unknown[]>(
	view: View<Args>,
	accept: (...args: Given<Args>) => boolean,
): View<Args> {
	const source = listBehind("filter", view);
	checkFunction("filter", "test", accept);
	return new DerivedView([source], (args) => ((apply(accept, args) as boolean) ? args : undefined));
}

/**
 * A view that fires whenever one of `views` does. It is connected to them only while it has listeners, and
 * is cleared once they all are.
 *
 * @example
 * merge(died, left).Once(() => print("gone"));
 */
export const merge = packing((views) => {
	const sources: ListenerList[] = [];
	for (const index of $range(0, views.n - 1)) {
		const source = listBehind("merge", views[index]);
		if (!sources.includes(source)) sources.push(source);
	}
	return new DerivedView(sources, (args) => args);
}) as <Views extends Array<Listened>>(...views: Views) => View<ArgsOf<Views[number]>>;

/**
 * Fires `signal` with the same arguments whenever `view` fires, until the connection is disconnected.
 *
 * @example
 * const connection = forward(enemy.Died, anyEnemyDied);
 */
export function forward<Args extends unknown[]>(
	view: View<Args>,
	signal: Fireable<NoInfer<Args>>,
): SignalConnection<Args> {
	const source = listBehind("forward", view);
	checkSignal("forward", signal);
	if (source === (signal as unknown)) throwAtCaller("forward: a signal cannot be forwarded to itself.");
	return view.Connect(packing((args) => callFire(signal, args)));
}
