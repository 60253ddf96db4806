import { filter, forward, map, merge, ReplaySignal, Signal, Signal1, Signal2 } from "@rbxts/arity-signal";
import { describeResults } from "../../support/arguments";
import { ALL_CASES, AnySignal, CLASSES } from "../../support/cases";
import { captureErrors } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";

const DERIVATIONS = [
	{ name: "map", derive: (source: Signal1<number>) => map(source, (value) => value) },
	{ name: "filter", derive: (source: Signal1<number>) => filter(source, () => true) },
	{ name: "merge", derive: (source: Signal1<number>) => merge(source) },
	{
		name: "a chain",
		derive: (source: Signal1<number>) =>
			merge(
				filter(
					map(source, (value) => value),
					() => true,
				),
			),
	},
];

export = () => {
	for (const { name, arity, create, fire } of ALL_CASES) {
		it(`keeps the nil arguments of ${name}`, () => {
			const [source, target, log] = [create(), new Signal<unknown[]>(), new Log()];
			map(source, log.arguments()).Connect(() => {});
			filter(source, () => true).Connect(log.arguments());
			merge(source).Connect(log.arguments());
			forward(source, target);
			target.Connect(log.arguments());
			fire(source, undefined, 2, undefined);
			const expected = `(${["nil", "2", "nil"].filter((_, index) => index < arity).join(",")})`;
			expect(log.take()).to.equal(table.create(4, expected).join(" "));
		});
	}

	it("passes on any number of a ReplaySignal's arguments, as a fire and as a replay", () => {
		const [source, log] = [new ReplaySignal<unknown[]>(), new Log()];
		const view = filter(source, () => true);
		view.Connect(log.arguments());
		source.Fire();
		source.Fire(1);
		source.Fire(1, undefined, 3, 4);
		source.Fire(1, 2);
		view.Once(log.arguments());
		expect(log.take()).to.equal("() (1) (1,nil,3,4) (1,2) (1,2)");
	});

	it("maps once a fire, to one value or a tuple", () => {
		const [source, log] = [new Signal2<number, number>(), new Log()];
		const sum = map(source, (a, b) => {
			log.add("mapped");
			return a + b;
		});
		sum.Connect(log.arguments());
		sum.Connect(log.arguments());
		map(source, (a, b) => $tuple(b, undefined, a)).Connect(log.arguments());
		source.Fire(1, 2);
		expect(log.take()).to.equal("mapped (3) (3) (2,nil,1)");
	});

	it("does not use up a Once on a fire that the filter drops", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		filter(source, (value) => value > 1).Once(log.arguments());
		for (const value of [1, 2, 3]) source.Fire(value);
		expect(log.take()).to.equal("(2)");
	});

	it("merges until the last source is cleared, and counts a source once", () => {
		const [first, second, log] = [new Signal1<number>(), new Signal<string>(), new Log()];
		const connection = merge(first, second, first).Connect(log.arguments());
		first.Fire(1);
		first.Destroy();
		second.Fire("a");
		expect(connection.Connected).to.equal(true);
		second.Destroy();
		expect(connection.Connected).to.equal(false);
		expect(log.take()).to.equal("(1) (a)");
	});

	for (const { name, derive } of DERIVATIONS) {
		describe(name, () => {
			it("is connected to its source only while it has listeners", () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = derive(source);
				const note = () => log.add(source.GetConnectionCount());
				note();
				const [first] = [view.Connect(() => {}), view.on(note)];
				note();
				first.Disconnect();
				note();
				view.off(note);
				note();
				first.Reconnect();
				note();
				first.Disconnect();
				view.WaitFor(0);
				note();
				expect(log.take()).to.equal("0 1 1 0 1 0");
			});

			it("is a full view", () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = derive(source);
				view.Once(log.listener("low"), -1);
				task.spawn(() => log.add(view.Wait() + view.Wait()));
				task.spawn(() => log.add(describeResults(() => view.WaitFor(5))));
				view.Once(log.listener("high"), 1);
				source.emit(1);
				source.emit(2);
				expect(log.take()).to.equal("high (true,1) low 3");
				expect(source.HasConnections()).to.equal(false);
			});

			it("carries on past listeners that throw, yield or were cancelled", () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = derive(source);
				view.Once(() => error("boom"));
				view.Once(() => coroutine.yield());
				task.cancel(task.spawn(() => view.Wait()));
				view.Once(log.arguments());
				expect(captureErrors(() => source.emit(1)).size()).to.equal(1);
				expect(log.take()).to.equal("(1)");
				expect(source.HasConnections()).to.equal(false);
			});

			it("gets the last deferred fire of a destroyed source, then releases its waiters", () => {
				const [source, log] = [new Signal1<number>(), new Log()];
				const view = derive(source);
				task.spawn(() => log.add(view.Wait()));
				const connection = view.Connect(log.arguments());
				source.FireDeferred(1);
				const waiter = task.spawn(() => view.Wait());
				source.Destroy();
				waitFrames(2);
				expect(log.take()).to.equal("1 (1)");
				expect(connection.Connected).to.equal(false);
				expect(coroutine.status(waiter)).to.equal("dead");
				connection.Reconnect();
				source.Fire(2);
				expect(log.take()).to.equal("(2)");
			});

			it("replays to every new listener when its source does", () => {
				const [source, log] = [new ReplaySignal<number>(), new Log()];
				const view = derive(source as unknown as Signal1<number>);
				source.Fire(1);
				expect(view.Wait()).to.equal(1);
				expect(source.HasConnections()).to.equal(false);
				view.Connect(log.arguments());
				view.Once(log.arguments());
				source.Fire(2);
				expect(log.take()).to.equal("(1) (1) (2)");
			});
		});
	}

	it("leaves nothing connected when a replay uses up a Once on a merge", () => {
		const [replaying, plain] = [new ReplaySignal<number>(), new Signal1<number>()];
		replaying.Fire(1);
		merge(plain, replaying, new Signal1<number>()).Once(() => {});
		merge(replaying, plain).Once(() => {});
		expect(plain.HasConnections() || replaying.HasConnections()).to.equal(false);
	});

	it("treats a transform's error as that of a listener of the source", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		source.SetErrorHandler((thrown) => log.add(thrown));
		map(source, (value) => (value === 1 ? error("boom", 0) : value)).Connect(log.arguments());
		source.Fire(1);
		source.Fire(2);
		expect(log.take()).to.equal("boom (2)");
	});

	for (const { name, create } of CLASSES) {
		it(`forwards to a ${name} until disconnected`, () => {
			const [source, target, log] = [create(), create(), new Log()];
			target.Connect(log.listener("heard"));
			const connection = forward(source, target);
			source.Fire();
			connection.Disconnect();
			source.Fire();
			expect(log.take()).to.equal("heard");
		});
	}

	it("rejects bad input and connects nothing", () => {
		const source: AnySignal = new Signal();
		const expected = "expected a signal or a view";
		expect(() => map({} as AnySignal, () => 1)).to.throw(`map: ${expected}`);
		expect(() => map(source, undefined as never)).to.throw("map: expected a function as the transform, got nil");
		expect(() => filter(source, 1 as never)).to.throw("filter: expected a function as the test, got 1");
		expect(() => merge(source, undefined as never)).to.throw(`merge: ${expected}`);
		expect(() => forward(source, merge(source) as never)).to.throw("forward: expected a signal to fire");
		expect(() => forward(source, source)).to.throw("cannot be forwarded to itself");
		expect(source.HasConnections()).to.equal(false);
	});
};
