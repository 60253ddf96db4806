import {
	debounce,
	filter,
	FireQueue,
	forward,
	map,
	merge,
	Signal,
	Signal1,
	SignalStream,
	throttle,
	toPromise,
} from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { quiet } from "../../support/promises";
import * as secondCopy from "../../support/second-copy";

type Event = RBXScriptSignal<(value: number) => void>;

function fromLibrary(signal: { Fire(value: number): void }) {
	return { event: signal as unknown as Event, fire: (value: number) => signal.Fire(value) };
}

function fromEngine() {
	const bindable = new Instance("BindableEvent");
	return { event: bindable.Event as Event, fire: (value: number) => bindable.Fire(value) };
}

const SOURCES = [
	{ from: "the engine", create: fromEngine },
	{ from: "Beacon", create: () => fromLibrary(new Beacon<number>()) },
	{ from: "GoodSignal", create: () => fromLibrary(new GoodSignal<(value: number) => void>()) },
	{ from: "LemonSignal", create: () => fromLibrary(new LemonSignal<number>()) },
	{ from: "a second copy", create: () => fromLibrary(new secondCopy.Signal1<number>()) },
];

/** Each hands `hear` what it gets from the event, and returns the way to stop. */
const CONSUMERS: Array<{ name: string; start: (event: Event, hear: (value: number) => void) => () => void }> = [
	...[
		{ name: "map", derive: (event: Event) => map(event, (value) => value) },
		{ name: "filter", derive: (event: Event) => filter(event, (value) => value > 0) },
		{ name: "merge", derive: (event: Event) => merge(event, event) },
		{ name: "throttle", derive: (event: Event) => throttle(event, 0) },
		{ name: "debounce", derive: (event: Event) => debounce(event, 0) },
	].map(({ name, derive }) => ({
		name,
		start: (event: Event, hear: (value: number) => void) => {
			const connection = derive(event).Connect(hear);
			return () => connection.Disconnect();
		},
	})),
	{
		name: "forward",
		start: (event, hear) => {
			const target = new Signal1<number>();
			target.Connect(hear);
			const connection = forward(event, target);
			return () => connection.Disconnect();
		},
	},
	{
		name: "toPromise",
		start: (event, hear) => {
			const promise = toPromise(event).then(hear);
			return () => promise.cancel();
		},
	},
	{
		name: "SignalStream",
		start: (event, hear) => {
			const stream = new SignalStream<number>(event);
			task.spawn(() => {
				for (let [open, value] = stream.Next(); open; [open, value] = stream.Next()) hear(value!);
			});
			return () => stream.Close();
		},
	},
];

export = () => {
	it("has a second copy that shares nothing with the first", () => {
		expect(Signal.Is(new secondCopy.Signal1())).to.equal(false);
	});

	for (const { name, start } of CONSUMERS) {
		describe(name, () => {
			for (const { from, create } of SOURCES) {
				it(`hears a source from ${from} until it is stopped`, () => {
					const [{ event, fire }, log] = [create(), new Log()];
					const stop = start(event, log.arguments());
					fire(1);
					waitFrames(3);
					stop();
					fire(2);
					waitFrames(3);
					expect(log.take()).to.equal("(1)");
				});
			}

			(headless ? it : itSKIP)("leaves nothing on an engine event", () => {
				const { event } = fromEngine();
				const stop = start(event, print);
				expect(headless.countConnections(event)).to.equal(1);
				stop();
				expect(headless.countConnections(event)).to.equal(0);
			});

			it("rejects what has no Connect, and names the value", () => {
				for (const value of [undefined, 5, {}, { Connect: 5 }, new Instance("Part"), Signal]) {
					expect(() => start(value as never, print)).to.throw(
						`${name}: expected a signal or a view, or an event that has Connect, got ${value === Signal ? "table Signal" : value}`,
					);
				}
			});

			it("throws what the source's Connect throws", () => {
				expect(() => start({ Connect: () => error("refused") } as never, print)).to.throw("refused");
			});
		});
	}

	(headless ? it : itSKIP)("leaves nothing on an event after toPromise resolves or times out", () => {
		const { event, fire } = fromEngine();
		const [timed, answered] = [quiet(toPromise(event, 0)), toPromise(event)];
		timed.await();
		fire(1);
		expect(answered.expect()).to.equal(1);
		expect(headless.countConnections(event)).to.equal(0);
	});

	it("keeps a view's newcomer out of an engine event that has fired", () => {
		const [{ event, fire }, log] = [fromEngine(), new Log()];
		const view = map(event, (value) => value);
		view.Connect((value) => log.add(`old${value}`));
		fire(1);
		view.Connect((value) => log.add(`new${value}`));
		fire(2);
		waitFrames(1);
		expect(log.take()).to.equal("old1 old2 new2");
	});

	it("leaves a merge as it was when one of its sources refuses", () => {
		const ours = new Signal1<number>();
		const view = merge(ours, { Connect: () => error("refused") } as unknown as Event);
		expect(() => view.Connect(print)).to.throw("refused");
		expect(view.HasConnections() || ours.HasConnections()).to.equal(false);
	});

	it("drops a call that a source makes after Disconnect", () => {
		const [beacon, log] = [new Beacon<number>(), new Log()];
		const view = map(beacon, (value) => value);
		const first = view.Connect(log.listener("first"));
		beacon.FireDeferred(1);
		first.Disconnect();
		view.Connect(log.listener("second"));
		waitFrames(1);
		expect(log.take()).to.equal("");
	});

	it("leaves nothing on a source whose replay uses up the listener", () => {
		const replaying = new secondCopy.ReplaySignal<number>();
		replaying.Fire(1);
		expect(toPromise(replaying).expect()).to.equal(1);
		expect(replaying.HasConnections()).to.equal(false);
	});

	it("takes a function in place of a connection", () => {
		let bound = 0;
		const unbind = () => (bound -= 1);
		const connection = merge({ Connect: () => ++bound > 0 && unbind } as unknown as Event).Connect(print);
		expect(bound).to.equal(1);
		connection.Disconnect();
		expect(bound).to.equal(0);
	});

	it("fires a second copy's signal from forward and from a queue", () => {
		const [source, target, queue, log] = [
			new Signal1<number>(),
			new secondCopy.Signal1<number>(),
			new FireQueue(),
			new Log(),
		];
		target.Connect(log.arguments());
		forward(source, target);
		source.Fire(1);
		queue.Push(target, 2);
		queue.Flush();
		expect(log.take()).to.equal("(1) (2)");
	});

	it("delivers a wrapped signal's own deferred fire after it and its instance are destroyed", () => {
		const [bindable, log] = [new Instance("BindableEvent"), new Log()];
		const wrapped = Signal.Wrap(bindable.Event as Event);
		wrapped.Connect(log.arguments());
		bindable.Destroy();
		wrapped.FireDeferred(1);
		wrapped.Destroy();
		waitFrames(1);
		expect(log.take()).to.equal("(1)");
	});

	it("delivers a wrapped event's last fire after Destroy, and then releases waiters", () => {
		const [part, log] = [new Instance("Part"), new Log()];
		const wrapped = Signal.Wrap(part.Destroying);
		wrapped.Connect(log.listener("old"));
		part.Destroy();
		wrapped.Destroy();
		wrapped.Connect(log.listener("new"));

		const silent = new Instance("BindableEvent");
		const unfired = Signal.Wrap(silent.Event);
		const waiter = task.spawn(() => unfired.Wait());
		silent.Destroy();
		unfired.Destroy();
		waitFrames(1);
		expect(log.take()).to.equal("old");
		expect(coroutine.status(waiter)).to.equal("dead");
	});
};
