import ListenerSignal, {
	AtomicSignal,
	debounce,
	filter,
	Latch,
	map,
	merge,
	Query,
	ReplaySignal,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	Signal3,
	SignalMap,
	SignalStream,
	throttle,
} from "@rbxts/arity-signal";
import type { SignalView, SignalView0, SignalView1, SignalView2, View } from "@rbxts/arity-signal";

// roblox-ts compiles `const result = f()` to a table if `f` is typed as a `LuaTuple`, and to the first value if not.
// So a changed type can change a result with no error. Each call below is written out with the type that a game would
// see, since a helper that took any view would put its own type in the way.

const WAITING = "waiting";

/** A value as text, and an array as `{1,a}`. */
function show(value: unknown): string {
	return typeIs(value, "table")
		? `{${(value as defined[]).map((item) => tostring(item)).join(",")}}`
		: tostring(value);
}

/** Starts each reader on a thread, calls `fire`, and shows what they read. A reader hands its result over in an array. */
function resultsOf(fire: () => unknown, ...readers: Array<() => [result: unknown]>): string {
	const texts = readers.map(() => WAITING);
	readers.forEach((read, index) => task.spawn(() => (texts[index] = show(read()[0]))));
	fire();
	for (let frame = 0; frame < 3 && texts.includes(WAITING); frame++) task.wait();
	return texts.join(" ");
}

export = () => {
	it("gives the typed results on a Signal0", () => {
		const signal = new Signal0();
		const results = resultsOf(
			() => signal.Fire(),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("nil {true}");
	});

	it("gives the typed results on a Signal1", () => {
		const signal = new Signal1<number>();
		const results = resultsOf(
			() => signal.Fire(1),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a Signal2", () => {
		const signal = new Signal2<number, string>();
		const results = resultsOf(
			() => signal.Fire(1, "a"),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a Signal3", () => {
		const signal = new Signal3<number, string, boolean>();
		const results = resultsOf(
			() => signal.Fire(1, "a", false),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1,a,false} {true,1,a,false}");
	});

	it("gives the typed results on a Signal of void", () => {
		const signal = new Signal();
		const results = resultsOf(
			() => signal.Fire(),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("nil {true}");
	});

	it("gives the typed results on a Signal of a value", () => {
		const signal = new Signal<number>();
		const results = resultsOf(
			() => signal.Fire(1),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a Signal of a union", () => {
		const signal = new Signal<boolean | string | undefined>();
		const results = resultsOf(
			() => signal.Fire(false),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("false {true,false}");
	});

	it("gives the typed results on a Signal of a tuple of one", () => {
		const signal = new Signal<[count: number]>();
		const results = resultsOf(
			() => signal.Fire(1),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1} {true,1}");
	});

	it("gives the typed results on a Signal of a tuple of two", () => {
		const signal = new Signal<[number, string]>();
		const results = resultsOf(
			() => signal.Fire(1, "a"),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a Signal of any number of values", () => {
		const signal = new Signal<number[]>();
		const results = resultsOf(
			() => signal.Fire(1, 2),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1,2} {true,1,2}");
	});

	it("gives the typed results on the default export with no argument", () => {
		const signal = new ListenerSignal();
		const results = resultsOf(
			() => signal.Fire(),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{} {true}");
	});

	it("gives the typed results on the default export with one argument", () => {
		const signal = new ListenerSignal<(count: number) => void>();
		const results = resultsOf(
			() => signal.Fire(1),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1} {true,1}");
	});

	it("gives the typed results on a ReplaySignal", () => {
		const signal = new ReplaySignal<number>();
		const results = resultsOf(
			() => signal.Fire(1),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on an AtomicSignal", () => {
		const signal = new AtomicSignal<[number, string]>();
		const results = resultsOf(
			() => signal.Fire(1, "a"),
			() => [signal.Wait()],
			() => [signal.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a Query", () => {
		const query = new Query<number, boolean>();
		const results = resultsOf(
			() => query.All(1),
			() => [query.Wait()],
			() => [query.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on an event of a SignalMap", () => {
		const events = new SignalMap<{ Scored: (points: number) => void }>();
		const results = resultsOf(
			() => events.Fire("Scored", 1),
			() => [events.Get("Scored").Wait()],
			() => [events.Get("Scored").WaitFor(1)],
		);
		expect(results).to.equal("{1} {true,1}");
	});

	it("gives the typed results on a SignalView0", () => {
		const signal = new Signal0();
		const view: SignalView0 = signal;
		const results = resultsOf(
			() => signal.Fire(),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("nil {true}");
	});

	it("gives the typed results on a SignalView1", () => {
		const signal = new Signal1<number>();
		const view: SignalView1<number> = signal;
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a SignalView2", () => {
		const signal = new Signal2<number, string>();
		const view: SignalView2<number, string> = signal;
		const results = resultsOf(
			() => signal.Fire(1, "a"),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a SignalView of a value", () => {
		const signal = new Signal<number>();
		const view: SignalView<number> = signal;
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a SignalView of a tuple", () => {
		const signal = new Signal1<number>();
		const view: SignalView<[number]> = signal;
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("{1} {true,1}");
	});

	it("gives the typed results on a View of one argument", () => {
		const signal = new Signal<[number]>();
		const view: View<[number]> = signal;
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a map to a value", () => {
		const signal = new Signal0();
		const view = map(signal, () => 1);
		const results = resultsOf(
			() => signal.Fire(),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a map to a tuple", () => {
		const signal = new Signal0();
		const view = map(signal, () => $tuple(1, "a"));
		const results = resultsOf(
			() => signal.Fire(),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a filter", () => {
		const signal = new Signal1<number>();
		const view = filter(signal, () => true);
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a filter with a type guard", () => {
		const signal = new Signal1<unknown>();
		const view = filter(signal, (value): value is number => value === 1);
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a throttle", () => {
		const signal = new Signal1<number>();
		const view = throttle(signal, 0);
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a debounce", () => {
		const signal = new Signal2<number, string>();
		const view = debounce(signal, 0);
		const results = resultsOf(
			() => signal.Fire(1, "a"),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("{1,a} {true,1,a}");
	});

	it("gives the typed results on a merge of like signals", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal<number>());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a merge of unlike values", () => {
		const signal = new Signal1<number>();
		const view = merge(new Signal1<string>(), signal);
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a merge of a value and nothing, for the value", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal0());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a merge of a value and nothing, for nothing", () => {
		const signal = new Signal0();
		const view = merge(signal, new Signal1<number>());
		const results = resultsOf(
			() => signal.Fire(),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("nil {true}");
	});

	it("gives the typed results on a merge of nothing and nothing", () => {
		const signal = new Signal0();
		const view = merge(signal, new Signal());
		const results = resultsOf(
			() => signal.Fire(),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("nil {true}");
	});

	it("gives the typed results on a merge of a value and an optional one", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal<[number?]>());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a merge of a value and a pair", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal2<string, string>());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a merge of a value and any number of them", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal<string[]>());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on operators over a merge of a value and nothing", () => {
		const signal = new Signal1<number>();
		const view = merge(signal, new Signal0());
		const results = resultsOf(
			() => signal.Fire(1),
			() => [filter(view, () => true).Wait()],
			() => [throttle(view, 0).Wait()],
			() => [debounce(view, 0).Wait()],
		);
		expect(results).to.equal("1 1 1");
	});

	it("gives the typed results on a merge of tagged pairs", () => {
		const signal = new Signal<["sold", number]>();
		const view = merge(signal, new Signal<["renamed", string]>());
		const results = resultsOf(
			() => signal.Fire("sold", 1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("{sold,1} {true,sold,1}");
	});

	it("gives the typed results on a merge of engine events", () => {
		const [first, second] = [new Instance("BindableEvent"), new Instance("BindableEvent")];
		const view = merge(first.Event as RBXScriptSignal<(count: number) => void>, second.Event as RBXScriptSignal);
		const results = resultsOf(
			() => first.Fire(1),
			() => [view.Wait()],
			() => [view.WaitFor(1)],
		);
		expect(results).to.equal("1 {true,1}");
	});

	it("gives the typed results on a latch's Settled", () => {
		const latch = new Latch<number>();
		const results = resultsOf(
			() => latch.Resolve(1),
			() => [latch.Settled.Wait().status],
			() => [latch.Settled.WaitFor(1)[1]?.status],
		);
		expect(results).to.equal("resolved resolved");
	});

	it("gives true and the arguments from Next, whatever the stream's type", () => {
		const [none, one, two] = [new Signal0(), new Signal1<number>(), new Signal2<number, string>()];
		const [ofNone, ofOne, ofTwo] = [
			new SignalStream<void>(none),
			new SignalStream<number>(one),
			new SignalStream(two),
		];
		const ofMerge = new SignalStream(merge(one, new Signal0()));
		const fire = () => {
			none.Fire();
			one.Fire(1);
			two.Fire(1, "a");
		};
		const results = resultsOf(
			fire,
			() => [ofNone.Next()],
			() => [ofOne.Next()],
			() => [ofTwo.Next()],
			() => [ofMerge.Next()],
		);
		expect(results).to.equal("{true} {true,1} {true,1,a} {true,1}");
	});

	it("gives false from WaitFor and Next once nothing more can come", () => {
		const signal = new Signal1<number>();
		const stream = new SignalStream<number>(signal);
		expect(
			resultsOf(
				() => signal.Destroy(),
				() => [signal.WaitFor(1)],
				() => [stream.Next()],
			),
		).to.equal("{false} {false}");
	});
};
