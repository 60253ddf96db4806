import ListenerSignal, {
	AtomicSignal,
	debounce,
	filter,
	forward,
	Latch,
	map,
	merge,
	Query,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	Signal3,
	SignalStream,
	SignalView,
	SignalView1,
	throttle,
	toPromise,
} from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import BindableSignal from "@rbxts/signal";
import { typeOfValue } from "./expect-type";

declare const one: Signal1<number>;
declare const part: Part;

export function fitsEngineEvents(
	begin: (events: { [name: string]: RBXScriptSignal }) => void,
	view: SignalView<[string, number]>,
) {
	begin({
		none: new Signal0(),
		one,
		two: new Signal2<string, number>(),
		three: new Signal3<string, number, boolean>(),
		general: new Signal<number>(),
		atomic: new AtomicSignal(),
		query: new Query<number, boolean>(),
		listener: new ListenerSignal<(text: string) => void>(),
		view,
		mapped: map(one, (value) => value),
		settled: new Latch().Settled,
	});
	const exact: Array<RBXScriptSignal<(value: number) => void>> = [
		one,
		new Signal<number>(),
		new Signal<[number]>(),
		new ListenerSignal<(value: number) => void>(),
		one as SignalView1<number>,
	];
	const empty: Array<RBXScriptSignal<() => void>> = [new Signal0(), new Signal(), new ListenerSignal()];
	const promised: Promise<unknown> = Promise.fromEvent(new Signal0());
	typeOfValue(Promise.fromEvent(one)).is<Promise<number>>();
	// @ts-expect-error an event of another type
	const wrong: RBXScriptSignal<(text: string) => void> = one;
	// @ts-expect-error a listener of another type
	one.ConnectParallel((text: string) => text);
	return [exact, empty, promised, wrong];
}

export function spreadsGenericArguments<A extends unknown[]>(signal: Signal<[Player, ...A]>, player: Player, args: A) {
	signal.Connect((first, ...rest) => {
		typeOfValue(first).is<Player>();
		const same: A = rest;
		return same;
	});
	signal.Fire(player, ...args);
	// @ts-expect-error the first is a Player
	signal.Connect((first: string) => first);
	// @ts-expect-error too few
	signal.Fire(player);
}

export function worksInGenericCode<T>(value: T, single: Signal1<T>, boxed: Signal<[T]>) {
	single.Fire(value);
	boxed.Fire(value);
	boxed.Connect((heard) => single.Fire(heard));
	// @ts-expect-error T may be a tuple, and so the whole list
	new Signal<T>().Fire(value);
}

export function mapsGenerically<T, R>(source: SignalView1<T>, pick: (value: T) => R): SignalView1<R> {
	// @ts-expect-error a view of what `pick` returns
	const unmapped: SignalView1<T> = map(source, pick);
	print(unmapped);
	return map(source, pick);
}

export function narrowsByFilter(added: Signal1<Instance>, hit: Signal2<Instance, number>) {
	filter(added, (i): i is Part => i.IsA("Part")).Connect((narrowed) => typeOfValue(narrowed).is<Part>());
	filter(hit, (i): i is Part => i.IsA("Part")).Connect((narrowed, force) =>
		typeOfValue([narrowed, force] as const).is<readonly [Part, number]>(),
	);
	filter(part.ChildAdded, (i): i is Model => i.IsA("Model")).Connect((child) => typeOfValue(child).is<Model>());
	filter(added, (i) => i.Name === "").Connect((plain) => typeOfValue(plain).is<Instance>());
	// @ts-expect-error only a type guard narrows
	filter(added, (i): boolean => i.IsA("Part")).Connect((plain) => plain.Shape);
}

export function typesByListener() {
	const signal = new ListenerSignal<(text: string, count: number) => void>();
	signal.Connect((_, count) => typeOfValue(count).is<number>());
	signal.ConnectParallel((text) => typeOfValue(text).is<string>());
	typeOfValue(new ListenerSignal<(count: number) => void>().Wait()).is<LuaTuple<[count: number]>>();
	const inferred: ListenerSignal<(count: number) => void> = new ListenerSignal();
	const view: SignalView1<number> = inferred;
	new ListenerSignal<(value: unknown) => void, true>().Connect((count: number) => count);
	new Signal<() => void>().Fire(() => {});
	map(signal, (text) => text).Connect((text) => typeOfValue(text).is<string>());
	// @ts-expect-error too few
	signal.Fire("a");
	// @ts-expect-error a listener of another type
	signal.Once((count: number) => count);
	// @ts-expect-error typed by its listener, and not by its argument
	new ListenerSignal<number>();
	// @ts-expect-error only Beacon lets this through
	new Signal().Fire(5);
	return view;
}

export class Channel<Listener extends Callback> extends ListenerSignal<Listener> {
	public relay(listener: Listener, ...args: Parameters<Listener>): RBXScriptConnection {
		this.Fire(...args);
		return this.Connect(listener);
	}
}

export function typesOtherSources(
	good: GoodSignal<(text: string) => void>,
	bindable: BindableSignal<(text: string) => void>,
) {
	map(part.Touched, (other) => other.Name).Connect((name) => typeOfValue(name).is<string>());
	throttle(part.Touched, 1).Connect((other) => typeOfValue(other).is<BasePart>());
	debounce(good, 1).Connect((text) => typeOfValue(text).is<string>());
	filter(new Beacon<number>(), (value) => value > 0).Connect((value) => typeOfValue(value).is<number>());
	merge(part.Touched, one).Connect((value) => typeOfValue(value).is<BasePart | number>());
	typeOfValue(toPromise(part.Touched)).is<Promise<BasePart>>();
	typeOfValue(toPromise(bindable)).is<Promise<string>>();
	typeOfValue(toPromise(part.Destroying)).is<Promise<void>>();
	typeOfValue(new SignalStream(part.Touched).Next()[1]).is<BasePart | undefined>();
	forward(part.Touched, new Signal1<BasePart>());
	// @ts-expect-error a target of another type
	forward(part.Touched, one);
	// @ts-expect-error an instance is no source
	throttle(part, 1);
	// @ts-expect-error a transform of another type
	map(part.Touched, (text: string) => text);
}
