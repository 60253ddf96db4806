import { AtomicSignal, filter, map, merge, Signal, Signal0, Signal1, Signal2 } from "@rbxts/arity-signal";
import { ReplaySignal, SignalStream, throttle, toPromise } from "@rbxts/arity-signal";
import type { SignalView1, View } from "@rbxts/arity-signal";
import { typeOfValue } from "./expect-type";

declare const none: Signal0;
declare const score: Signal1<number>;
declare const title: Signal1<string>;
declare const ranked: Signal2<string, number>;
declare const words: Signal<string[]>;
declare const bonus: Signal<[points?: number]>;
declare const sold: Signal<["sold", number]>;
declare const renamed: Signal<["renamed", string]>;

// roblox-ts makes a table of a call only if its whole type is a `LuaTuple`, so these types decide the results.
export function typesWaitByEachSource() {
	typeOfValue(merge(score, score).Wait()).is<number>();
	typeOfValue(merge(score, title).Wait()).is<number | string>();
	typeOfValue(merge(score, none).Wait()).is<number | void>();
	typeOfValue(merge(none, none).Wait()).is<void>();
	typeOfValue(merge(ranked, ranked).Wait()).is<LuaTuple<[string, number]>>();
	typeOfValue(merge(score, ranked).Wait()).is<number | string>();
	typeOfValue(merge(score, words).Wait()).is<number | string | undefined>();
	typeOfValue(merge(score, bonus).Wait()).is<number | undefined>();
	// @ts-expect-error one argument is no tuple
	const [points] = merge(score, none).Wait();
	return points;
}

export function keepsItsTypeThroughOperators() {
	typeOfValue(filter(merge(score, none), (points) => points !== 0).Wait()).is<number | void>();
	typeOfValue(throttle(merge(score, none), 1).Wait()).is<number | void>();
	throttle<[number | string]>(merge(score, title), 1);
	let changed = merge(sold, renamed);
	changed = filter(changed, (_, detail) => tostring(detail) !== "");
	throttle(changed, 1).Connect((tag, detail) => tag === "sold" && typeOfValue(detail).is<number>());
}

export function keepsArgumentsTogether() {
	const changed = merge(sold, renamed);
	changed.Connect((tag, detail) => tag === "sold" && typeOfValue(detail).is<number>());
	changed.once((tag, detail) => tag === "renamed" && typeOfValue(detail).is<string>());
	changed.Connect((tag) => typeOfValue(tag).is<"sold" | "renamed">());
	const [tag, detail] = changed.Wait();
	if (tag === "sold") typeOfValue(detail).is<number>();
	const [fired, laterTag, laterDetail] = changed.WaitFor(1);
	if (fired && laterTag === "renamed") typeOfValue(laterDetail).is<string>();
	// @ts-expect-error a listener for one source alone
	changed.Connect((_: "sold", price: number) => price);
}

export function fitsEitherAnnotation() {
	const byList: [View<[number] | [string]>, View<[number] | []>] = [merge(score, title), merge(score, none)];
	const byPosition: [SignalView1<number | string>, View<[number?]>] = [merge(score, title), merge(score, none)];
	// @ts-expect-error one source fires a string
	const tooNarrow: SignalView1<number> = merge(score, title);
	return [byList, byPosition, tooNarrow];
}

export function feedsOperatorsByPosition() {
	typeOfValue(map(merge(score, ranked), (first) => first).Wait()).is<number | string>();
	filter(merge(score, bonus), (points) => points !== 0).Connect((points) =>
		typeOfValue(points).is<number | undefined>(),
	);
	throttle(merge(sold, renamed), 1).Connect((tag) => typeOfValue(tag).is<"sold" | "renamed">());
	toPromise(merge(score, title)).then((value) => typeOfValue(value).is<number | string>());
	typeOfValue(new SignalStream(merge(score, none)).Next()[1]).is<number | undefined>();
}

// A guard for a subclass that looks like its base would leave `never` in the other branch.
export function tellsSubclassesFromSignal(signal: Signal<number>) {
	const isAtomic = (value: unknown): value is AtomicSignal<number> => value instanceof AtomicSignal;
	const isReplay = (value: unknown): value is ReplaySignal<number> => value instanceof ReplaySignal;
	if (!isAtomic(signal) && !isReplay(signal)) signal.Fire(1);
	// @ts-expect-error a plain signal does not hold nested fires back
	const atomic: AtomicSignal<number> = new Signal<number>();
	return atomic;
}

export function mergesGenerically<T, Kind extends Instance>(value: Signal1<T>, added: Signal1<Kind>, folder: Folder) {
	typeOfValue(merge(value, none).Wait()).is<T | void>();
	merge(added, folder.ChildAdded).Connect((child) => child.Destroy());
}

class List<T> {
	public readonly changed = merge(new Signal1<T>(), none);
}

class Store<Key, Entry> {
	public readonly changed = merge(new Signal2<Key, Entry>(), new Signal1<Key>());
}

export function listensToGenericMergesByPosition(names: List<string>, scores: Store<string, number>) {
	names.changed.Connect((name) => typeOfValue(name).is<string | undefined>());
	throttle(scores.changed, 1).Connect((key) => typeOfValue(key).is<string>());
}
