import {
	Connection,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	Signal3,
	SignalCallback,
	SignalParams,
	SignalView,
	SignalView0,
	SignalView1,
	SignalView2,
	SignalView3,
	SignalWait,
} from "@rbxts/arity-signal";
import { typeOfValue } from "./expect-type";

const none = new Signal0();
const one = new Signal1<number>();
const two = new Signal2<string, number>();
const three = new Signal3<string, number, boolean>();

export function infersListenerArguments() {
	three.Connect((a, b, c) => typeOfValue([a, b, c] as const).is<readonly [string, number, boolean]>());
	one.on((a) => typeOfValue(a).is<number>());
	new Signal<[text: string, count: number]>().Once((_, count) => typeOfValue(count).is<number>());
	new Signal<boolean>().Connect((value) => typeOfValue(value).is<boolean>());
	new Signal<string | number>().Connect((value) => typeOfValue(value).is<string | number>());
	new Signal<string | undefined>().Connect((value) => typeOfValue(value).is<string | undefined>());
	new Signal1<string[]>().Connect((list) => typeOfValue(list).is<string[]>());
	new Signal<[string[]]>().Connect((list) => typeOfValue(list).is<string[]>());
	Signal.Wrap(game.GetService("RunService").Heartbeat).Connect((step) => typeOfValue(step).is<number>());
	one.SetErrorHandler((thrown, traceback) =>
		typeOfValue([thrown, traceback] as const).is<readonly [unknown, string]>(),
	);
	// @ts-expect-error the helper itself must be able to fail
	typeOfValue(1 as number).is<string>();
}

export function infersWhatWaitReturns() {
	typeOfValue(none.Wait()).is<void>();
	typeOfValue(one.Wait()).is<number>();
	typeOfValue(new Signal1<string[]>().Wait()).is<string[]>();
	typeOfValue(two.Wait()).is<LuaTuple<[string, number]>>();
	typeOfValue(new Signal().Wait()).is<void>();
	typeOfValue(new Signal<boolean>().Wait()).is<boolean>();
	typeOfValue(new Signal<[string, number]>().Wait()).is<LuaTuple<[string, number]>>();

	const [fired, text, count] = two.WaitFor(1);
	typeOfValue(text).is<string | undefined>();
	if (fired) typeOfValue(count).is<number>();
}

export function firesAwkwardTypes(flag: boolean, either: string | number, optional?: string) {
	new Signal<void>().Fire();
	new Signal<boolean>().Fire(flag);
	new Signal<string | number>().emit(either);
	new Signal<string | undefined>().FireDeferred(optional);
	new Signal<[string, number?]>().Fire("a");
	new Signal<[string, ...number[]]>().Fire("a", 1, 2, 3, 4);
}

export function keepsBeaconsHelperTypes(
	args: SignalParams<[string]>,
	callback: SignalCallback<number>,
	got: SignalWait<number>,
) {
	typeOfValue(args).is<[string]>();
	typeOfValue(got).is<number>();
	const connection: Connection<number> = new Signal<number>().Connect(callback);
	return connection;
}

export function fitsViewsAndConnections() {
	const views: [SignalView0, SignalView1<number>, SignalView2<string, number>, SignalView3<string, number, boolean>] =
		[none, one, two, three];
	const general: [SignalView, SignalView<[number]>, SignalView<number>, SignalView<[string, number]>] = [
		none,
		one,
		one,
		two,
	];
	const own: SignalView<[string, number]> = new Signal<[string, number]>();
	const wider: SignalView1<Instance> = new Signal1<Part>();
	const any: Connection[] = [none.Connect(print), one.Once(print), three.on(print)];
	const engine: RBXScriptConnection = two.Connect(print);
	return [views, general, own, wider, any, engine];
}

export function refusesWrongArguments() {
	// @ts-expect-error too many
	none.Fire(1);
	// @ts-expect-error too few
	two.emit("a");
	// @ts-expect-error the wrong type
	three.FireDeferred("a", 1, "yes");
	// @ts-expect-error too many
	new Signal<void>().Fire(1);
	// @ts-expect-error too few
	new Signal<number>().Fire();
	// @ts-expect-error the wrong order
	new Signal<[string, number]>().Fire(1, "a");
	// @ts-expect-error a listener of another type
	one.Connect((text: string) => text);
	// @ts-expect-error a listener that wants more
	one.Connect((a: number, b: number) => a + b);
	// @ts-expect-error a view of another type
	const view: SignalView1<string> = one;
	return view;
}

export function refusesWritingThroughTheListeningHalf(view: SignalView1<number>, general: SignalView<number>) {
	// @ts-expect-error views cannot fire
	view.Fire(1);
	// @ts-expect-error views cannot fire
	view.emit(1);
	// @ts-expect-error views cannot fire
	general.FireDeferred(1);
	// @ts-expect-error views cannot clear
	view.DisconnectAll();
	// @ts-expect-error views cannot clear
	general.Destroy();
	// @ts-expect-error views cannot reach other listeners
	view.GetConnections();

	const connection = view.Connect(print);
	// @ts-expect-error read-only
	connection.Connected = false;
	// @ts-expect-error read-only
	connection.Paused = true;
	// @ts-expect-error read-only
	connection.Callback = print;
	// @ts-expect-error a connection leads only to the view
	connection.Signal.Fire(1);
	// @ts-expect-error internals are not in the typings
	print(one._calls);
}

export function infersThroughHelpers<Rest extends unknown[]>(rest: Signal<Rest>, args: Rest) {
	const first = <T>(view: SignalView<T>, listener: SignalCallback<T>) => view.Connect(listener);
	first(two, (_, count) => typeOfValue(count).is<number>());
	first(one, (count) => typeOfValue(count).is<number>());
	first(new Signal<string>(), (text) => typeOfValue(text).is<string>());
	rest.Fire(...args);
}

export class Counting extends Signal1<number> {
	public readonly wrapped = 1;
	public readonly queue = 2;

	public override Fire(amount: number) {
		super.Fire(amount + this.wrapped + this.queue);
	}
}
