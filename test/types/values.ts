import {
	batch,
	compute,
	createValue,
	debounce,
	Scope,
	Signal,
	Signal1,
	SignalStream,
	toPromise,
	Value,
} from "@rbxts/arity-signal";
import type { SignalView1, ValueView } from "@rbxts/arity-signal";
import { typeOfValue } from "./expect-type";

declare const humanoid: Humanoid;
declare const part: Value<Part>;

const coins = new Value(0);
const name = new Value("Red").SetName("Name");

export function needsNoAnnotation() {
	typeOfValue(coins).is<Value<number>>();
	typeOfValue(name).is<Value<string>>();
	new Value(false).Set(true);
	typeOfValue(new Value([1], (a, b) => a[0] === b[0]).Get()).is<number[]>();
	const target: Value<Part | undefined> = new Value<Part | undefined>(undefined);
	target.ObserveScoped((value, scope) => [typeOfValue(value).is<Part | undefined>(), typeOfValue(scope).is<Scope>()]);
	typeOfValue(coins.WaitUntil((amount) => amount > 0, 5)).is<boolean>();
	typeOfValue(createValue(humanoid.HealthChanged, () => humanoid.Health)).is<ValueView<number>>();
	typeOfValue(createValue(new Signal1<string>(), () => 1)).is<ValueView<number>>();
	// @ts-expect-error the value is a number
	coins.Set("many");
	// @ts-expect-error and so is what a listener gets
	coins.Observe((amount: string) => amount);
}

export function infersTheResultOfAFunction() {
	typeOfValue(compute(() => coins.Get() > 0)).is<ValueView<boolean>>();
	compute(
		() => [name.Get()],
		(a, b) => typeOfValue(a).is<string[]>() === typeOfValue(b).is<string[]>(),
	);
	compute([coins], tostring, (a) => typeOfValue(a).is<string>() === undefined);
	typeOfValue(batch(() => coins.Get())).is<number>();
	// @ts-expect-error without a list, the function gets no argument
	compute((amount: number) => amount);
}

// If the inputs were inferred through a mapped type, this slip would make the correct calls below fail too.
export function keepsASlipToItself() {
	// @ts-expect-error the inputs are an array
	compute(coins, (amount) => amount);
}

export function infersTheInputsOfCompute(prices: Array<ValueView<number>>) {
	const label = compute([coins, name], (c, n) => [typeOfValue(c).is<number>(), typeOfValue(n).is<string>()].size());
	typeOfValue(label).is<ValueView<number>>();
	typeOfValue(compute([label, name], (count) => count > 0)).is<ValueView<boolean>>();
	typeOfValue(compute([], () => "none")).is<ValueView<string>>();
	compute(prices, (...amounts) => typeOfValue(amounts[0]).is<number>());
	const pair = [coins, name] as const;
	compute(pair, (_, text) => typeOfValue(text).is<string>());
	// @ts-expect-error a signal is no value
	compute([new Signal1<number>()], (amount) => amount);
	// @ts-expect-error there is only one input
	compute([coins], (a: number, b: number) => a + b);
	// @ts-expect-error the input is a number
	compute([coins], (text: string) => text);
}

export function computesGenerically<T>(value: ValueView<T>) {
	typeOfValue(compute([value, coins], (first) => first)).is<ValueView<T>>();
}

export function onlyReadsThroughAView() {
	const view: ValueView<Instance> = part;
	const changed: SignalView1<number> = coins.Changed;
	const connection: RBXScriptConnection = new Scope().Add(coins.Observe(print));
	typeOfValue(debounce(coins.Changed, 1).Wait()).is<number>();
	toPromise(coins.Changed).then((amount) => typeOfValue(amount).is<number>());
	// @ts-expect-error a view cannot be set
	view.Set(humanoid);
	// @ts-expect-error or destroyed
	view.Destroy();
	// @ts-expect-error nor can its signal be fired
	coins.Changed.Fire(1);
	// @ts-expect-error not every instance is a part
	const narrower: ValueView<Part> = view;
	return [changed, connection, narrower];
}

export function streamsAnOptionalValue<T>(target: Value<Player | undefined>, generic: Value<T | undefined>) {
	const [isOpen, player] = new SignalStream(target.Changed).Next();
	if (isOpen) typeOfValue(player).is<Player | undefined>();
	new SignalStream(debounce(target.Changed, 1)).Drain((latest) => typeOfValue(latest).is<Player | undefined>());
	new SignalStream(new Signal1<string[] | undefined>()).Drain((list) => typeOfValue(list).is<string[] | undefined>());
	new SignalStream(generic.Changed).Drain((latest): T | undefined => latest);
	typeOfValue(Signal.Wrap(target.Changed).Wait()[0]).is<Player | undefined>();
	const annotated: SignalStream<Player | undefined> = new SignalStream<Player | undefined>(target.Changed);
	// @ts-expect-error the source gives no string
	new SignalStream<string>(target.Changed);
	return annotated;
}
