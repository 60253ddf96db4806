import { batch, compute, map, Value } from "@rbxts/arity-signal";
import { captureErrors } from "../../support/errors";
import { headless } from "../../support/headless";
import { createLog } from "../../support/log";

export = () => {
	const itOnStandIn = headless ? it : itSKIP;

	it("shows the Set of a value's own listener in Get at once, and announces it after the current change has reached everyone", () => {
		const { log, named } = createLog();
		const [value, other] = [new Value(0), new Value(0)];
		value.Changed.Once(() => {
			value.Set(2);
			other.Set(9);
			log.add(`get${value.Get()}`);
		});
		value.Changed.Connect(named("a"));
		value.Changed.Connect(named("b"));
		other.Changed.Connect(named("other"));
		value.Set(1);
		expect(log.take()).to.equal("other9 get2 a1 b1 a2 b2");
	});

	it("holds back a Set in an observer's first call too", () => {
		const { log, named } = createLog();
		const value = new Value(15);
		value.Observe((amount) => {
			value.Set(math.min(amount, 10));
			named("a")(amount);
		});
		expect(log.take()).to.equal("a15 a10");
	});

	it("announces several held changes as one, and none if they undo each other", () => {
		for (const isEqual of [undefined, (a: number, b: number) => a === b]) {
			const { log, named } = createLog();
			const value = new Value<number>(0, isEqual);
			value.Changed.Connect(named("a"));
			batch(() => [1, 2].forEach((latest) => value.Set(latest)));
			batch(() => [3, 2].forEach((latest) => value.Set(latest)));
			expect(log.take()).to.equal("a2");
		}
	});

	it("announces held changes though isEqual throws as it compares their ends", () => {
		const { log, named } = createLog();
		const value = new Value<number>(0, (old, latest) => latest - old > 1 && error("broken"));
		value.Changed.Connect(named("a"));
		const errors = captureErrors(() => batch(() => [1, 2].forEach((latest) => value.Set(latest))));
		expect(`${log.take()} ${errors.size()}`).to.equal("a2 1");
	});

	it("tells an observer that joins after a held change of it once, and of its undoing", () => {
		for (const isEqual of [undefined, () => false]) {
			const { log, named } = createLog();
			const value = new Value<number>(0, isEqual);
			value.Changed.Connect(named("old"));
			batch(() => {
				value.Set(1);
				value.Observe(named("first"));
			});
			expect(log.take()).to.equal("first1 old1");
			batch(() => {
				value.Set(2);
				value.Observe(named("second"));
				value.Set(1);
			});
			expect(log.take()).to.equal(isEqual ? "second2 old1 first1 second1" : "second2 second1");
		}
	});

	it("does not tell an observer that has left of a held change's undoing", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		value.Changed.Connect(named("old"));
		batch(() => {
			value.Set(1);
			value.Observe(named("new")).Disconnect();
			value.Set(0);
		});
		expect(log.take()).to.equal("new1");
	});

	it("delivers a held change before Destroy ends the listeners, those of a computed value too", () => {
		const { log, named } = createLog();
		const health = new Value(5);
		health.Changed.Connect(named("health"));
		compute([health], (points) => points + 1).Changed.Connect(named("computed"));
		batch(() => {
			health.Set(0);
			health.Destroy();
			log.add("destroyed");
		});
		expect(log.take()).to.equal("destroyed health0 computed1");
	});

	it("holds back past a depth of 20, and announces before the outermost Set returns", () => {
		const values = table.create(300, 0).map(() => new Value(0));
		const heardInTime: boolean[] = [];
		let heardCount = 0;
		values.forEach((value, index) => {
			value.Changed.Connect(() => {
				heardCount += 1;
				values[index + 1]?.Set(1);
				heardInTime[index] = heardCount > index + 1;
			});
		});
		values[0].Set(1);
		expect(`${heardCount} ${heardInTime.indexOf(false)}`).to.equal("300 19");
	});

	it("holds back before fires nest too deep, where signals lie between the values", () => {
		const values = table.create(30, 0).map(() => new Value(0));
		values.forEach((value, index) => {
			const view = table.create(9, 0).reduce((last) => map(last, (amount) => amount), value.Changed);
			view.Connect(() => values[index + 1]?.Set(1));
		});
		values[0].Set(1);
		expect(values[29].Get()).to.equal(1);
	});

	it("lets other values work after a Set of a frozen one has thrown", () => {
		const { log, named } = createLog();
		const [frozen, other] = [new Value(0), new Value(0)];
		compute([frozen], (amount) => amount).Changed.Connect(named("computed"));
		other.Changed.Connect(named("other"));
		table.freeze(frozen);
		expect(() => frozen.Set(1)).to.throw("readonly");
		task.spawn(() => other.Set(1));
		expect(`${log.take()} ${compute(() => frozen.Get() + 5).Get()}`).to.equal("other1 5");
	});

	for (const [kind, throws] of pairs({ "a script timeout": math.huge, "an error that its caller catches": 1 })) {
		itOnStandIn(`works after ${kind} at any point of an announcement`, () => {
			captureErrors(() => {
				for (let checkpoints = 0, wasCut = true; wasCut; checkpoints++) {
					const [value, mirror] = [new Value(0), new Value(0)];
					const heard = [0, 0, 0];
					value.Observe((latest) => mirror.Set((heard[0] = latest)));
					mirror.Observe((latest) => (heard[1] = latest));
					compute([value, mirror], (a, b) => a + b).Observe((sum) => (heard[2] = sum));
					wasCut = headless.interrupt(checkpoints, throws, () => {
						if (!pcall(() => value.Set(1))[0]) value.Set(2);
					});
					if (throws === 1 && value.Get() === 2) expect(heard.join(",")).to.equal("2,2,4");
					value.Set(3);
					expect(heard.join(",")).to.equal("3,3,6");
				}
			});
		});
	}
};
