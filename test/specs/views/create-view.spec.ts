import {
	ConnectionGroup,
	createView,
	debounce,
	filter,
	forward,
	map,
	merge,
	ReplaySignal,
	Signal,
	Signal1,
	SignalStream,
	throttle,
	toPromise,
	View,
} from "@rbxts/arity-signal";
import GoodSignal from "@rbxts/goodsignal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { runInActor, runInScript } from "../../support/scripts";

type Hear = (value: number) => void;

/** A view that logs its starts and stops, and keeps each `fire` that it is given. */
function open(onStart?: (fire: Hear) => void) {
	const [log, fires] = [new Log(), new Array<Hear>()];
	const view = createView<[number]>((fire) => {
		log.add("start");
		fires.push(fire);
		onStart?.(fire);
		return log.listener("stop");
	});
	return { view, log, fires };
}

function distinct(source: View<[number]>) {
	return createView<[number]>((fire) => {
		let last: number | undefined;
		return source.Connect((value) => {
			if (value === last) return;
			last = value;
			fire(value);
		});
	});
}

function delayed(source: View<[number]>, seconds: number) {
	return createView<[number]>((fire) => source.Connect((value) => task.delay(seconds, fire, value)));
}

function combineLatest(first: View<[number]>, second: View<[number]>) {
	return createView<[number, number]>((fire) => {
		const [group, latest] = [new ConnectionGroup(), new Map<View<[number]>, number>()];
		for (const source of [first, second]) {
			const remember = (value: number) => {
				latest.set(source, value);
				if (latest.size() === 2) fire(latest.get(first)!, latest.get(second)!);
			};
			group.Add(source.Connect(remember));
		}
		return group;
	});
}

export = () => {
	it("starts for each first listener, and stops when the last one leaves", () => {
		const { view, log, fires } = open();
		expect(log.take()).to.equal("");
		for (const round of $range(0, 1)) {
			const connections = [view.Connect(log.arguments()), view.Connect(log.listener("second"))];
			fires[round](1);
			connections[0].Disconnect();
			fires[round](2);
			connections[1].Disconnect();
			expect(log.take()).to.equal("start (1) second second stop");
		}
	});

	it("starts anew though start returns nothing, and ignores the earlier fire", () => {
		const [log, fires] = [new Log(), new Array<Callback>()];
		const view = createView<unknown[]>((fire) => {
			fires.push(fire);
		});
		view.Connect(log.listener("left")).Disconnect();
		view.Connect(log.arguments());
		fires[0]("old");
		fires[1](undefined, 2, undefined, 4, undefined);
		expect(log.take()).to.equal("(nil,2,nil,4,nil)");
	});

	it("releases our connection, the engine's and another library's", () => {
		const [ours, bindable, good] = [new Signal1<number>(), new Instance("BindableEvent"), new GoodSignal()];
		const [log, connections] = [new Log(), [ours.Connect(print), bindable.Event.Connect(print)]];
		for (const handle of [
			...connections,
			good.Connect(log.listener("good")),
			{ disconnect: log.listener("lower") },
		])
			createView(() => handle as RBXScriptConnection)
				.Connect(print)
				.Disconnect();
		good.Fire();
		expect(connections.some(({ Connected }) => Connected)).to.equal(false);
		expect(log.take()).to.equal("lower");
	});

	it("keeps its listeners when the connection that start returned ends by itself", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		const view = createView<[number]>((fire) => source.Once((value) => task.delay(0, fire, value)));
		view.Connect(log.listener("first"));
		source.Fire(1);
		view.Connect(log.listener("second"));
		waitFrames(2);
		expect(log.take()).to.equal("first second");
	});

	it("delivers a fire during start to the first listener, a Once or a Wait", () => {
		const { view, log } = open((fire) => {
			fire(1);
			fire(2);
		});
		const first = view.Connect(log.arguments());
		view.Connect(log.listener("second")).Disconnect();
		first.Disconnect();
		expect(log.take()).to.equal("start (1) (2) stop");
		view.Once(log.arguments());
		expect(log.take()).to.equal("start (1) stop");
		expect(view.Wait()).to.equal(1);
		expect(log.take()).to.equal("start stop");
	});

	it("starts and stops for each turn of a Wait loop", () => {
		const { view, log, fires } = open();
		task.spawn(() => {
			for (const _ of $range(1, 2)) log.add(view.Wait());
		});
		fires[0](1);
		fires[1](2);
		expect(log.take()).to.equal("start stop 1 start stop 2");
	});

	it("shields fire from a listener that throws or yields", () => {
		const { view, log, fires } = open();
		view.Connect(() => error("broken listener"));
		view.Connect(() => task.wait());
		view.Connect(log.arguments());
		const errors = captureErrors(() => {
			fires[0](1);
			expect(log.take()).to.equal("start (1)");
		});
		expect(errors.size() === 1 && contains(errors[0], "broken listener")).to.equal(true);
	});

	it("throws what start throws, connects nothing, and can start again", () => {
		const { view, log, fires } = open(() => assert(fires.size() > 1, "refused"));
		expect(() => view.Connect(log.listener("refused"))).to.throw("refused");
		expect(view.HasConnections()).to.equal(false);
		view.Connect(log.arguments());
		fires[0](1);
		fires[1](2);
		expect(log.take()).to.equal("start start (2)");
	});

	it("does not wait for a start that yields, and stops it when it returns to no listener", () => {
		const { view, log } = open((fire) => {
			task.wait();
			fire(1);
		});
		view.Connect(log.listener("left")).Disconnect();
		view.Connect(log.arguments());
		expect(log.take()).to.equal("start start");
		waitFrames(2);
		expect(log.take()).to.equal("stop (1)");
	});

	it("is not held up by a cleanup that yields, and reports its error", () => {
		const log = new Log();
		const view = createView(() => () => {
			task.wait();
			log.add("woke");
			error("broken cleanup");
		});
		const errors = captureErrors(() => {
			view.Connect(print).Disconnect();
			log.add("left");
		});
		expect(log.take()).to.equal("left woke");
		expect(errors.size() === 1 && contains(errors[0], "broken cleanup")).to.equal(true);
	});

	it("keeps the engine connection of start when the first listener's script is destroyed", () => {
		const [bindable, log] = [new Instance("BindableEvent"), new Log()];
		const view = createView((fire) => bindable.Event.Connect(fire));
		const guest = runInScript(() => view.Connect(() => {}));
		view.Connect(log.listener("heard"));
		guest.Destroy();
		bindable.Fire();
		waitFrames(1);
		expect(log.take()).to.equal("heard");
	});

	it("starts in the next serial phase if the parallel phase refuses, unless the listener has left", () => {
		expect(runInActor("createView", "handle-scenes")).to.equal("started heard");
	});

	it("is a source for every operator", () => {
		const [{ view, log, fires }, target, group] = [open(), new Signal1<number>(), new ConnectionGroup()];
		const views: Array<View<[number]>> = [
			map(view, (value) => value),
			filter(view, () => true),
			merge(view, new Signal1<number>()),
			throttle(view, 0),
			debounce(view, 0),
		];
		for (const derived of [...views, target]) derived.Once(log.arguments());
		const [forwarding, wrapped] = [forward(view, target), Signal.Wrap(view)];
		const [promise, stream] = [toPromise(view), new SignalStream<number>(view)];
		wrapped.Connect(log.arguments());
		group.AddCleanup(log.listener("(1)"));
		group.DisconnectOn(view);
		fires[0](1);
		waitFrames(2);
		expect(`${promise.expect()} ${stream.Next()[1]}`).to.equal("1 1");
		forwarding.Disconnect();
		wrapped.Destroy();
		stream.Close();
		expect(log.take()).to.equal(`start ${"(1) ".rep(8)}stop`);
	});

	for (const replays of [false, true]) {
		const create = (value: number) => {
			const signal = replays ? new ReplaySignal<number>() : new Signal<number>();
			signal.Fire(value);
			return signal;
		};

		describe(replays ? "over ReplaySignals" : "over plain signals", () => {
			it("makes a distinct", () => {
				const [source, log] = [create(0), new Log()];
				const connection = distinct(source).Connect(log.arguments());
				for (const value of [1, 1, 2, 2, 1]) source.Fire(value);
				connection.Disconnect();
				expect(log.take()).to.equal(`${replays ? "(0) " : ""}(1) (2) (1)`);
				expect(source.HasConnections()).to.equal(false);
			});

			it("makes a delay, which keeps each fire's own value and drops those under way when it stops", () => {
				const [source, log] = [create(0), new Log()];
				const connection = delayed(source, 0).Connect(log.arguments());
				for (const value of [10, 20, 30]) source.Fire(value);
				expect(log.take()).to.equal("");
				waitFrames(2);
				source.Fire(40);
				connection.Disconnect();
				waitFrames(2);
				expect(log.take()).to.equal(`${replays ? "(0) " : ""}(10) (20) (30)`);
			});

			it("makes a combineLatest", () => {
				const [first, second, log] = [create(1), create(2), new Log()];
				const connection = combineLatest(first, second).Connect(log.arguments());
				first.Fire(3);
				second.Fire(4);
				connection.Disconnect();
				expect(log.take()).to.equal(`${replays ? "(1,2) (3,2) " : ""}(3,4)`);
				expect(first.HasConnections() || second.HasConnections()).to.equal(false);
			});
		});
	}

	it("rejects a start that is no function, and a result that cannot be released", () => {
		expect(() => createView(5 as never)).to.throw("createView: expected a function as the start, got 5");
		const view = createView(() => 7 as never);
		expect(() => view.Connect(print)).to.throw(
			"createView: expected start to return a function, a connection or nothing, got 7",
		);
		expect(view.HasConnections()).to.equal(false);
	});

	for (const method of ["DisconnectAll", "Destroy"] as const) {
		for (const [kind, derive] of pairs({
			signal: (source: Signal1<number>): View<[number]> => source,
			"view of a signal": (source: Signal1<number>): View<[number]> => filter(source, () => true),
		})) {
			it(`ends its listeners at the ${method} of a ${kind}, and starts again for a new one`, () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = createView<[number]>((fire) => derive(source).Connect(fire));
				for (const through of [view, map(view, (value) => value), view]) {
					const old = view.Connect(log.listener("old"));
					source[method]();
					expect(old.Connected).to.equal(false);
					const connection = through.Connect(log.arguments());
					source.Fire(1);
					expect(`${log.take()} ${old.Connected}`).to.equal("(1) false");
					connection.Disconnect();
					expect(source.HasConnections()).to.equal(false);
				}
			});

			if (method === "DisconnectAll") continue;
			it(`delivers the last deferred fire of a ${kind}, and then serves who joined meanwhile`, () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = createView<[number]>((fire) => derive(source).Connect(fire));
				const old = view.Connect(log.arguments());
				source.FireDeferred(1);
				source.Destroy();
				const connection = view.Connect((value) => value === 2 && log.add("new"));
				waitFrames(2);
				old.Disconnect();
				source.Fire(2);
				connection.Disconnect();
				expect(`${log.take()} ${source.HasConnections()}`).to.equal("(1) new false");
			});
		}
	}

	it("does not start again after a Once that was used up, though the signal is cleared later", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		const view = createView<[number]>((fire) => {
			log.add("start");
			return source.Once(fire);
		});
		view.Connect(log.arguments());
		source.Fire(1);
		source.DisconnectAll();
		view.Connect(log.arguments());
		expect(log.take()).to.equal("start (1)");
	});

	it("stops a second start that yields, when it returns to no listener", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		let startCount = 0;
		const view = createView<[number]>((fire) => {
			if (++startCount === 1) return source.Connect(fire);
			task.wait(0.1);
			return log.listener("stop");
		});
		const old = view.Connect(() => {});
		source.FireDeferred(1);
		source.Destroy();
		const newcomer = view.Connect(() => {});
		while (startCount < 2) task.wait();
		for (const connection of [old, newcomer]) connection.Disconnect();
		expect(log.take()).to.equal("");
		task.wait(0.3);
		expect(log.take()).to.equal("stop");
	});
};
