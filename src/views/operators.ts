//!native
//!optimize 2
import { MaybeSilent, silence } from "../core/internal-connection";
import { pack } from "../support/arguments";
import { throwAtCaller } from "../support/callers";
import { checkFireable, checkFunction } from "../support/checks";
import type {
	AnySource,
	Fireable,
	GivenArgs,
	MergedArgs,
	MergedFrom,
	MergedView,
	SignalConnection,
	Source,
	SourceArgs,
	View,
} from "../types";
import { DerivedView } from "./derived-view";
import { toUpstream } from "./upstream";
import type { Upstream } from "./view-state";

/**
 * A view of what `transform` returns for each fire. Return a `$tuple` for several arguments. It runs once a
 * fire, as a listener of `source`, and only while the new view has listeners. On a `ReplaySignal` it also runs
 * for the replay whenever the view goes from no listener to one.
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
export function map(source: AnySource, transform: (...args: unknown[]) => unknown): View<unknown[]> {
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
export function filter<Args extends unknown[], Lists extends unknown[] = never>(
	source: Source<Args> & MergedFrom<Lists>,
	accept: (...args: GivenArgs<Args>) => boolean,
): MergedView<Lists, Args>;
export function filter(source: AnySource, accept: (...args: unknown[]) => boolean): View<unknown[]> {
	const upstream = toUpstream("filter", source);
	checkFunction("filter", "test", accept);
	return new DerivedView([upstream], { accept });
}

/**
 * A view that fires whenever one of `sources` does. It is connected to them only while it has listeners, and
 * is cleared once they all are. Each argument has the union of the sources' types at that position.
 *
 * @example
 * merge(died, left).Once(() => print("gone"));
 */
export function merge<Sources extends Array<AnySource>>(
	// TypeScript cannot decide this condition for a generic argument list, and then goes on to the next overload.
	...sources: MergedArgs<Sources> extends infer _Known ? Sources : never
): MergedView<SourceArgs<Sources[number]>, MergedArgs<Sources>>;
/** A view that fires whenever one of `sources` does, for code in which the type of an argument is generic. */
export function merge<Sources extends Array<AnySource>>(
	...sources: SourceArgs<Sources[number]> extends infer _Known ? Sources : never
): Omit<View<SourceArgs<Sources[number]>>, never> & View<MergedArgs<Sources>>;
/** A view that fires whenever one of `sources` does, for code in which their whole argument list is generic. */
export function merge<Sources extends Array<AnySource>>(...sources: Sources): View<SourceArgs<Sources[number]>>;
export function merge(...args: unknown[]): unknown {
	const sources = pack(...args);
	const upstreams: Upstream[] = [];
	const seenTables = new Set<unknown>();
	// Two reads of one engine event are equal, but may differ as table keys. So these are searched with `==`.
	const seenEvents: RBXScriptSignal[] = [];
	for (const position of $range(1, sources.n)) {
		const source = sources[position];
		const upstream = toUpstream("merge", source);
		if (typeIs(source, "RBXScriptSignal")) {
			if (seenEvents.includes(source)) continue;
			seenEvents.push(source);
		} else {
			if (seenTables.has(source)) continue;
			seenTables.add(source);
		}
		upstreams.push(upstream);
	}
	return new DerivedView(upstreams, {});
}

/**
 * Fires `signal` with the same arguments whenever `source` fires, until the connection is disconnected.
 * The target can also be a `BindableEvent` or another library's signal.
 *
 * @example
 * const connection = forward(enemy.Died, anyEnemyDied);
 */
export function forward<Args extends unknown[]>(
	source: Source<Args>,
	signal: Fireable<NoInfer<Args>>,
): SignalConnection<Args>;
export function forward(source: unknown, signal: Fireable<unknown[]>): unknown {
	const upstream = toUpstream("forward", source);
	checkFireable("forward", signal);
	if (source === signal) throwAtCaller("forward: a signal cannot be forwarded to itself.");
	const connection: object = upstream.Connect((...args) => signal.Fire(...args));
	silence(connection as MaybeSilent);
	return connection;
}
