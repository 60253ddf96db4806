import { compute, createValue, Query, ReplaySignal, Signal0, Value } from "@rbxts/arity-signal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import { captureErrors, contains } from "../../support/errors";
import { createLog } from "../../support/log";

/** Some state with an event that comes later, as an engine event does where events are Deferred. */
function setUp() {
	const [state, changed] = [{ value: 0 }, new Signal0()];
	const change = (latest: number) => {
		state.value = latest;
		changed.FireDeferred();
	};
	const value = createValue(changed, () => (state.value < 0 ? error("broken") : state.value));
	return { ...createLog(), state, changed, change, value };
}

export = () => {
	it("reads at each Get, also through a computed value, heard or not", () => {
		const { state, value } = setUp();
		const double = compute([compute([value], (amount) => amount)], (amount) => amount * 2);
		for (const latest of [1, 2]) {
			state.value = latest;
			expect(`${double.Get()} ${value.Get()}`).to.equal(`${latest * 2} ${latest}`);
			double.Observe(() => {});
		}
	});

	it("is connected only while it or a computed value has listeners", () => {
		const { changed, value } = setUp();
		const computed = compute([value, value], (amount) => amount);
		computed.Get();
		expect(changed.HasConnections()).to.equal(false);
		const connections = [value.Observe(() => {}), computed.Observe(() => {}), value.Changed.Connect(print)];
		const counts = connections.map((connection) => {
			connection.Disconnect();
			return changed.GetConnectionCount();
		});
		expect(counts.join(",")).to.equal("1,1,0");
	});

	it("follows an engine event, and announces only a value that differs", () => {
		const { log, named } = createLog();
		const folder = new Instance("Folder");
		createValue(folder.ChildAdded, () => math.min(folder.GetChildren().size(), 2)).Observe(named("a"));
		for (const _ of $range(1, 3)) {
			new Instance("Folder").Parent = folder;
			task.wait();
		}
		expect(log.take()).to.equal("a0 a1 a2");
	});

	it("gives a new observer what is there now, and not again when the queued event comes", () => {
		const { log, named, change, value } = setUp();
		value.Observe(named("old"));
		change(1);
		value.Observe(named("new"));
		task.wait();
		expect(log.take()).to.equal("old0 new1 old1");
	});

	it("leaves nobody on a value that was undone before its event came", () => {
		const { log, named, change, value } = setUp();
		const computed = compute([value], (amount) => amount);
		computed.Observe(named("old"));
		change(1);
		computed.Observe(named("new"));
		change(0);
		task.wait();
		expect(log.take()).to.equal("old0 new1 new0");
	});

	it("wakes a waiter that saw a change which was undone before its event came", () => {
		const { log, change, value } = setUp();
		value.Observe(() => {});
		change(1);
		task.spawn(() => log.add(value.WaitUntil((amount) => amount === 0)));
		change(0);
		task.wait();
		expect(log.take()).to.equal("true");
	});

	it("announces a change that Get has seen first", () => {
		const { log, named, change, value } = setUp();
		value.Changed.Connect(named("a"));
		change(1);
		log.add(value.Get());
		task.wait();
		expect(log.take()).to.equal("1 a1");
	});

	it("reads once for a diamond", () => {
		const changed = new Signal0();
		let reads = 0;
		const counter = createValue(changed, () => ++reads);
		const copy = compute([counter], (count) => count);
		expect(compute([counter, copy, counter], (a, b, c) => `${a}${b}${c}`).Get()).to.equal("111");
	});

	it("hands read's error to Get, reports it at an event, and works afterwards", () => {
		const { log, named, change, value } = setUp();
		value.Observe(named("a"));
		const errors = captureErrors(() => change(-1));
		expect(`${errors.size()} ${contains(errors[0], "broken")}`).to.equal("1 true");
		expect(() => value.Get()).to.throw("broken");
		change(2);
		task.wait();
		expect(log.take()).to.equal("a0 a2");
	});

	it("holds up no other value after Observe or Connect has thrown at its caller", () => {
		const { log, named, changed, state, value } = setUp();
		const refusing = createValue({ Connect: () => error("refused") } as never, () => 1);
		const failing = createValue(new Signal0(), () => error("broken"));
		value.Changed.Connect(named("a"));
		for (const join of [
			() => failing.Observe(print),
			() => refusing.Observe(print),
			() => refusing.Changed.Once(print),
		]) {
			expect(join).to.throw();
			state.value += 1;
			changed.Fire();
			log.add("fired");
		}
		expect(log.take()).to.equal("a1 fired a2 fired a3 fired");
	});

	it("replays nothing on Changed though its source does, and gives a query no answer", () => {
		const { log, named } = createLog();
		const [replay, query] = [new ReplaySignal(), new Query<void, number>()];
		replay.Fire();
		query.Connect(() => 5);
		for (const source of [replay, query]) createValue(source, () => 1).Changed.Connect(named("a"));
		expect(`${log.take()}${query.Last()}`).to.equal("5");
	});

	for (const method of ["DisconnectAll", "Destroy"] as const) {
		it(`ends its listeners at the ${method} of its signal, while a computed value goes on following`, () => {
			const { log, named, change, changed, value } = setUp();
			const sum = compute([compute([value], (amount) => amount), new Value(10)], (a, b) => a + b);
			const connection = value.Changed.Connect(named("direct"));
			sum.Changed.Connect(named("old"));
			changed[method]();
			change(1);
			task.wait();
			sum.Changed.Connect(named("new"));
			change(2);
			task.wait();
			expect(`${log.take()} ${connection.Connected}`).to.equal("old11 old12 new12 false");
		});
	}

	it("connects anew for a newcomer after another library's signal was cleared", () => {
		const { log, named, state } = setUp();
		const lemon = new LemonSignal<void>();
		const value = createValue(lemon, () => state.value);
		value.Observe(named("old"));
		lemon.DisconnectAll();
		value.Observe(named("new"));
		state.value = 1;
		lemon.Fire();
		expect(log.take()).to.equal("old0 new0 old1 new1");
	});

	it("reads once for a fire, however often it has had to connect anew", () => {
		const lemon = new LemonSignal<void>();
		let readCount = 0;
		const value = createValue(lemon, () => (readCount += 1) > 0);
		for (const _ of $range(1, 3)) {
			lemon.DisconnectAll();
			value.Observe(() => {});
		}
		readCount = 0;
		lemon.Fire();
		expect(readCount).to.equal(1);
	});

	it("keeps its one connection to another library's signal as further listeners join", () => {
		const lemon = new LemonSignal<void>();
		let connectCount = 0;
		const counting = {
			Connect(listener: () => void) {
				connectCount += 1;
				return lemon.Connect(listener);
			},
		};
		const value = createValue(counting as never, () => 1);
		for (const _ of $range(1, 3)) value.Observe(() => {});
		expect(connectCount).to.equal(1);
	});

	it("takes no place in a chain of 1,000 computed values", () => {
		const { value } = setUp();
		const top = table.create(1000, 0).reduce((last) => compute([last], (amount) => amount + 1), value);
		expect(top.Get()).to.equal(1000);
	});

	it("stops a listener that keeps changing the state, with one error", () => {
		const { state, changed, value } = setUp();
		const connection = value.Changed.Connect(() => {
			state.value += 1;
			changed.Fire();
		});
		state.value = 1;
		const errors = captureErrors(() => changed.Fire());
		connection.Disconnect();
		expect(`${errors.size()} ${contains(errors[0], "runaway recursion")}`).to.equal("1 true");
	});

	it("hands on the errors of read and of a source that refuses, as they were thrown", () => {
		const broken = createValue<number>(new Signal0(), () => error("broken", 0));
		const refusing = createValue({ Connect: () => error("refused", 0) } as never, () => 1);
		const [, readError] = pcall(() => broken.Get());
		const [, sourceError] = pcall(() => refusing.Observe(print));
		expect(`${readError}, ${sourceError}`).to.equal("broken, refused");
	});

	it("rejects bad input, and connects nothing if its source refuses", () => {
		expect(() => createValue({} as never, print)).to.throw("createValue: expected a signal or a view");
		expect(() => createValue(new Signal0(), 5 as never)).to.throw("createValue: expected a function");
		const { changed, value } = setUp();
		const refusing = createValue({ Connect: () => error("refused") } as never, () => 1);
		const sum = compute([value, refusing], (a, b) => a + b);
		for (const _ of $range(1, 2)) expect(() => sum.Observe(print)).to.throw("refused");
		expect(() => sum.WaitUntil(() => false)).to.throw("refused");
		expect(sum.Changed.HasConnections() || changed.HasConnections()).to.equal(false);
	});

	it("counts as destroyed after its signal's Destroy until that fires again, and not after DisconnectAll", () => {
		const { log, named, state, changed, value } = setUp();
		const other = new Value(0);
		const alone = compute([value], (amount) => amount).Changed.Connect(named("alone"));
		const sum = compute([value, other], (a, b) => a + b).Observe(() => {});
		changed.DisconnectAll();
		state.value = 1;
		changed.Fire();
		changed.Destroy();
		expect(`${log.take()} ${alone.Connected}`).to.equal("alone1 false");
		changed.Fire();
		other.Destroy();
		expect(sum.Connected).to.equal(true);
		changed.Destroy();
		expect(`${sum.Connected} ${changed.HasConnections()}`).to.equal("false false");
	});

	it("announces nothing when it is read, and lets a thread wait, though read gives a new table each time", () => {
		const [{ log }, changed, items] = [createLog(), new Signal0(), [1]];
		const list = createValue(changed, () => [...items]);
		list.Observe((latest) => log.add(`heard${latest.size()}:${list.Get().size()}`));
		let testCount = 0;
		const hasThree = (latest: number[]) => (++testCount > 20 ? error("it spins") : latest.size() === 3);
		task.spawn(() => log.add(list.WaitUntil(hasThree)));
		list.Get();
		list.Observe(() => {});
		expect(`${log.take()} ${testCount}`).to.equal("heard1:1 1");
		for (const item of [2, 3]) {
			items.push(item);
			changed.Fire();
		}
		expect(`${log.take()} ${testCount}`).to.equal("heard2:2 heard3:3 true 3");
	});

	for (const isShared of [false, true]) {
		it(`is read a few times for one change among many, with ${isShared ? "one signal" : "a signal each"}`, () => {
			const [amounts, shared] = [table.create(100, 1), new Signal0()];
			const signals = amounts.map(() => (isShared ? shared : new Signal0()));
			let readCount = 0;
			const values = signals.map((signal, index) =>
				createValue(signal, () => {
					readCount += 1;
					return amounts[index];
				}),
			);
			const total = compute(values, (...all) => all.reduce((sum, amount) => sum + amount, 0));
			const shares: number[] = [];
			values.forEach((value, index) =>
				compute([value, total], (own, all) => own / all).Observe((share) => (shares[index] = share)),
			);
			readCount = 0;
			for (const index of $range(0, isShared ? 99 : 0)) amounts[index] = 101;
			signals[0].Fire();
			expect(shares[99]).to.equal(isShared ? 0.01 : 0.005);
			expect(readCount <= 300).to.equal(true);
		});
	}

	it("follows a value that read reads", () => {
		const { log, named, state, changed } = setUp();
		const bonus = new Value(10);
		createValue(changed, () => state.value + bonus.Get()).Observe(named("a"));
		bonus.Set(20);
		state.value = 1;
		changed.Fire();
		expect(log.take()).to.equal("a10 a20 a21");
	});
};
