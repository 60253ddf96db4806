import {
	AtomicSignal,
	Connection,
	ConnectionGroup,
	debounce,
	filter,
	FireQueue,
	forward,
	Latch,
	LatchGroup,
	map,
	merge,
	Query,
	QueryView,
	ReplaySignal,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	SignalMap,
	SignalMapView,
	SignalStream,
	SignalView,
	SignalView1,
	Source,
	throttle,
	TimedView,
	toPromise,
	View,
} from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import { typeOfValue } from "./expect-type";

declare const none: Signal0;
declare const one: Signal1<number>;
declare const two: Signal2<string, number>;
declare const general: Signal<[string, number]>;
declare const view: SignalView<number>;

export function typesTheVariants() {
	const views: Array<SignalView<number>> = [new ReplaySignal<number>(), new AtomicSignal<number>()];
	typeOfValue(new ReplaySignal<boolean>().Wait()).is<boolean>();
	// @ts-expect-error the wrong type
	new AtomicSignal<number>().Fire("1");
	// @ts-expect-error too few
	new ReplaySignal<[string, number]>().emit("a");
	return views;
}

export function typesQueries(query: Query<[string, number], boolean>, later: Query<void, Promise<number>>) {
	typeOfValue(query.All("a", 1)).is<boolean[]>();
	typeOfValue(query.Last("a", 1)).is<boolean | undefined>();
	typeOfValue(later.AllAsync()).is<Promise<number[]>>();
	const [answer, connection] = query.Until((allowed) => allowed, "a", 1);
	if (connection) typeOfValue(answer).is<boolean>();
	const listening: QueryView<[string, number], boolean> = query;
	// @ts-expect-error a view cannot ask
	listening.All("a", 1);
	// @ts-expect-error an answer of another type
	listening.Connect(() => "yes");
	// @ts-expect-error too few
	query.All("a");
}

export function typesDerivedViews() {
	const lengths: SignalView1<number> = map(two, (text, count) => text.size() + count);
	typeOfValue(map(view, (value) => `${value}`).Wait()).is<string>();
	typeOfValue(map(none, () => [1, 2]).Wait()).is<number[]>();
	map(general, (text, count) => $tuple(count, text)).Connect((count) => typeOfValue(count).is<number>());
	typeOfValue(filter(one, (value) => value > 0).Wait()).is<number>();
	merge(one, view).Connect((value) => typeOfValue(value).is<number>());
	merge(one, new Signal<string>()).Connect((value) => typeOfValue(value).is<number | string>());
	merge(none, two).Once(() => {});
	const forwarded: Connection[] = [forward(two, general), forward(view, one), forward(one, new Signal1<unknown>())];
	// @ts-expect-error a derived view cannot fire
	lengths.Fire(1);
	// @ts-expect-error a transform of another type
	map(one, (text: string) => text);
	// @ts-expect-error not a view
	merge(one, {});
	// @ts-expect-error a target of another type
	forward(one, new Signal1<string>());
	// @ts-expect-error a target that needs more
	forward(none, one);
	// @ts-expect-error a view is no target
	forward(one, view);
	return forwarded;
}

export function typesMerges<Args extends unknown[], T>(
	input: UserInputService,
	players: Players,
	generic: Source<Args>,
	views: Array<View<Args>>,
	single: Signal1<T>,
) {
	merge(input.InputBegan, input.InputEnded).Connect((object) => typeOfValue(object).is<InputObject>());
	typeOfValue(map(merge(players.PlayerAdded, players.PlayerRemoving), (player) => player.Name).Wait()).is<string>();
	merge(one, two).Connect((first, second) => {
		typeOfValue(first).is<number | string>();
		typeOfValue(second).is<number | undefined>();
	});
	merge(none, one, two).Connect((first) => typeOfValue(first).is<number | string | undefined>());
	merge(one, new Signal<string[]>()).Connect((first, _, third) => {
		typeOfValue(first).is<number | string | undefined>();
		typeOfValue(third).is<string | undefined>();
	});
	merge(...[one, two]).Connect((first) => typeOfValue(first).is<number | string>());
	filter(merge(two, general), (text) => text === "").Connect((_, count) => typeOfValue(count).is<number>());
	// @ts-expect-error one source lacks the second argument
	merge(one, two).Connect((_, count: number) => count);
	const [prefixed] = [] as Array<View<[Player, ...Args]>>;
	merge(prefixed, prefixed).Connect((player, ..._rest) => typeOfValue(player).is<Player>());
	const kept: [View<Args>, View<Args>, SignalView1<T>] = [
		merge(generic, generic),
		merge(...views),
		merge(single, single),
	];
	return kept;
}

export function typesForeignTargets(
	queue: FireQueue,
	group: ConnectionGroup,
	typed: BindableEvent<(value: number) => void>,
) {
	for (const target of [new Instance("BindableEvent"), typed]) forward(one, target);
	queue.Push(new Instance("BindableEvent"), 1);
	queue.Push(typed, 1);
	queue.Delay(1, typed, 1);
	queue.StartWhen(typed);
	// @ts-expect-error a target of another type
	forward(two, typed);
	// @ts-expect-error the wrong type
	queue.Push(typed, "1");
	// @ts-expect-error a remote has no Fire
	forward(one, new Instance("RemoteEvent"));

	for (const signal of [new Beacon<number>(), new LemonSignal<number>()]) group.DisconnectOn(signal);
	group.DisconnectOn(new GoodSignal<(value: number) => void>());
	group.Add(new LemonSignal<number>().Connect(print)).Reconnect();
	group.Add({ Disconnect() {} });
	forward(new Beacon<number>(), new GoodSignal<(value: number) => void>());
	forward(new GoodSignal<(value: number) => void>(), new LemonSignal<number>());
	Signal.Wrap(new Beacon<number>()).Connect((value) => typeOfValue(value).is<number>());
}

export function typesTimedViews() {
	const cooldown: TimedView<[a: number]> = throttle(one, 1, { trailing: false });
	const plain: SignalView1<number> = debounce(one, 1, { leading: true, maxWait: 2 });
	typeOfValue(cooldown.IsPending()).is<boolean>();
	typeOfValue(cooldown.Wait()).is<number>();
	// @ts-expect-error only debounce has it
	throttle(one, 1, { maxWait: 2 });
	// @ts-expect-error the wrong type
	debounce(one, 1, { leading: 1 });
	return plain;
}

interface Events {
	scored: (points: number, team: string) => void;
	ended: () => void;
}

export function typesNamedEvents(events: SignalMap<Events>) {
	events.Connect("scored", (points) => typeOfValue(points).is<number>());
	events.Get("scored").emit(1, "red");
	events.Fire("ended");
	events.SetErrorHandler((_thrown, _traceback, _connection, name) => typeOfValue(name).is<keyof Events>());
	const listening: SignalMapView<Events> = events;
	// @ts-expect-error no such event
	events.Fire("paused");
	// @ts-expect-error too few
	events.Fire("scored", 1);
	// @ts-expect-error a view cannot fire
	listening.Fire("ended");
	// @ts-expect-error nor can its events
	listening.Get("ended").Fire();
}

export function typesPromisesAndStreams() {
	typeOfValue(toPromise(none)).is<Promise<void>>();
	typeOfValue(toPromise(view, 5)).is<Promise<number>>();
	typeOfValue(toPromise(two)).is<Promise<[string, number]>>();

	const [open, text, count] = new SignalStream(two).Next();
	if (open) typeOfValue([text, count] as const).is<readonly [string, number]>();
	typeOfValue(new SignalStream(one).Next()[1]).is<number | undefined>();
	typeOfValue(new SignalStream(view).Next()[1]).is<number | undefined>();
	typeOfValue(new SignalStream(new Signal1<string[]>()).Next()[1]).is<string[] | undefined>();
	typeOfValue(new SignalStream(general).Next()[2]).is<number | undefined>();
	// @ts-expect-error read-only
	new SignalStream(none).Dropped = 0;
	// @ts-expect-error a signal of another type
	return new SignalStream<string>(one);
}

export function typesLatches(latch: Latch<number>, group: LatchGroup<number>) {
	typeOfValue(latch.Await()).is<Promise<number | undefined>>();
	typeOfValue(latch.Await(5, "slow")).is<Promise<number>>();
	typeOfValue(group.Create({ constraint: (value) => value > 0 })).is<Latch<number>>();
	latch.Settled.Connect((outcome) => outcome.status === "resolved" && typeOfValue(outcome.value).is<number>());
	new Latch().Resolve();
	// @ts-expect-error the wrong type
	group.Resolve("1");
	// @ts-expect-error a view cannot fire
	latch.Settled.Fire({ status: "resolved", value: 1 });
}

export function typesGroupsAndQueues(group: ConnectionGroup, queue: FireQueue, part: Part) {
	group.Add(one.Connect(print)).Pause();
	group.Add(part.Touched.Connect(print));
	group.DisconnectOn(part.Destroying);
	group.DisconnectOn(view);
	queue.Push(two, "a", 1);
	queue.StartWhen(two);
	typeOfValue(queue.Delay(1, none)).is<() => void>();
	// @ts-expect-error not a connection
	group.Add(one);
	// @ts-expect-error the wrong type
	queue.Push(one, "1");
	// @ts-expect-error too few
	queue.Delay(1, general, "a");
	// @ts-expect-error too many
	queue.Push(none, 1);
	// @ts-expect-error a view cannot be fired
	queue.Push(view, 1);
}
