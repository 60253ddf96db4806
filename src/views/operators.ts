import { silence } from "../core/operations";
import { throwAtCaller } from "../support/callers";
import { checkFireable, checkFunction } from "../support/checks";
import type { AnySource, Fireable, GivenArgs, SignalConnection, Source, SourceArgs, View } from "../support/types";
import { applyMethod, packing } from "../support/variadic";
import { DerivedView } from "./derived-view";
import { toUpstream, Upstream } from "./event-source";

/**
 * A view of what `transform` returns for each fire. Return a `$tuple` for several arguments. It runs once a
 * fire, as a listener of `source`, and only while the new view has listeners.
 *
 * @example
 * const percent = map(healthChanged, (health) => math.round(health * 100));
 */
export function map<Args extends unknown[], Results extends unknown[]>(
	source: Source<Args>,
	transform: (...args: GivenArgs<Args>) => LuaTuple<Results>,
): View<Results>;
/** A view of what `transform` returns for each fire. It runs once a fire, and only while the view has listeners. */
export function map<Args extends unknown[], Result>(
	source: Source<Args>,
	transform: (...args: GivenArgs<Args>) => Result,
): View<[value: Result]>;
export function map(source: AnySource, transform: Callback): View<unknown[]> {
	const upstream = toUpstream("map", source);
	checkFunction("map", "transform", transform);
	return new DerivedView([upstream], { transform });
}

/** A view of the fires whose first argument passes a type guard, with that argument narrowed. */
export function filter<First, Rest extends unknown[], Narrowed extends First>(
	source: Source<[First, ...Rest]>,
	accept: (first: First, ...rest: GivenArgs<Rest>) => first is Narrowed,
): View<[Narrowed, ...Rest]>;
/**
 * A view of the fires that `accept` accepts. It is connected to `source` only while it has listeners.
 *
 * @example
 * const heavyHit = filter(damaged, (amount) => amount >= 50);
 */
export function filter<Args extends unknown[]>(
	source: Source<Args>,
	accept: (...args: GivenArgs<Args>) => boolean,
): View<Args>;
export function filter(source: AnySource, accept: Callback): View<unknown[]> {
	const upstream = toUpstream("filter", source);
	checkFunction("filter", "test", accept);
	return new DerivedView([upstream], { accept });
}

/**
 * A view that fires whenever one of `sources` does. It is connected to them only while it has listeners, and
 * is cleared once they all are.
 *
 * @example
 * merge(died, left).Once(() => print("gone"));
 */
export const merge = packing((given) => {
	const [sources, upstreams] = [new Array<defined>(), new Array<Upstream>()];
	for (const index of $range(0, given.n - 1)) {
		const upstream = toUpstream("merge", given[index]);
		if (sources.includes(given[index]!)) continue;
		sources.push(given[index]!);
		upstreams.push(upstream);
	}
	return new DerivedView(upstreams, {});
}) as <Sources extends Array<AnySource>>(...sources: Sources) => View<SourceArgs<Sources[number]>>;

/**
 * Fires `signal` with the same arguments whenever `source` fires, until the connection is disconnected.
 *
 * @example
 * const connection = forward(enemy.Died, anyEnemyDied);
 */
export function forward<Args extends unknown[]>(
	source: Source<Args>,
	signal: Fireable<NoInfer<Args>>,
): SignalConnection<Args> {
	const upstream = toUpstream("forward", source);
	checkFireable("forward", signal);
	if (source === (signal as unknown)) throwAtCaller("forward: a signal cannot be forwarded to itself.");
	return silence(upstream.Connect(packing((args) => applyMethod(signal, "Fire", args)))) as never;
}
