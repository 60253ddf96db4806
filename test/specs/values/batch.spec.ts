import { batch, compute, Signal0, Value } from "@rbxts/arity-signal";
import { createLog, Log } from "../../support/log";

export = () => {
	it("announces its changes together as the outermost batch ends, and has a current Get inside", () => {
		const { log, named } = createLog();
		const [a, b] = [new Value(1), new Value(1)];
		const sum = compute([a, b], (first, second) => first + second);
		a.Changed.Connect(named("a"));
		sum.Changed.Connect(named("sum"));
		batch(() => {
			batch(() => a.Set(2));
			log.add(sum.Get());
			b.Set(5);
			log.add(sum.Get());
		});
		expect(log.take()).to.equal("3 7 a2 sum7");
	});

	it("returns all that its function does", () => {
		const log = new Log();
		const [first, second, third] = batch(() => $tuple(1, undefined, false));
		log.arguments()(first, second, third);
		expect(log.take()).to.equal("(1,nil,false)");
	});

	it("announces no change that is undone, even where a result would be a new table", () => {
		const [value, log] = [new Value(0), new Log()];
		value.Changed.Connect(log.listener("value"));
		const hidden = new Value(0);
		compute([value, hidden], (a, b) => [a, b]).Changed.Connect(log.listener("computed"));
		batch(() => {
			for (const latest of [1, 0]) [value, hidden].forEach((each) => each.Set(latest));
		});
		expect(log.take()).to.equal("");
	});

	it("holds back the Set of a signal's listener that it fires, and nothing after its end", () => {
		const { log, named } = createLog();
		const [value, signal] = [new Value(0), new Signal0()];
		value.Changed.Connect(named("a"));
		signal.Connect(() => {
			value.Set(1);
			task.wait();
			value.Set(2);
			log.add("set");
		});
		batch(() => {
			signal.Fire();
			log.add("fired");
		});
		for (const _ of $range(1, 2)) task.wait();
		expect(log.take()).to.equal("fired a1 a2 set");
	});

	it("announces its changes and hands on the error as it was thrown", () => {
		const { log, named } = createLog();
		const [value, thrown] = [new Value(0), {}];
		value.Changed.Connect(named("a"));
		const [, caught] = pcall(batch as (change: () => void) => void, () => {
			value.Set(1);
			error(thrown);
		});
		value.Set(2);
		expect(`${log.take()} ${caught === thrown}`).to.equal("a1 a2 true");
	});

	it("stops a function that yields, with an error, and announces its changes", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		value.Changed.Connect(named("a"));
		const waitInside = () => {
			value.Set(1);
			task.wait();
			value.Set(2);
		};
		expect(() => batch(waitInside)).to.throw("batch: the function yielded");
		expect(log.take()).to.equal("a1");
		for (const _ of $range(1, 2)) task.wait();
		expect(value.Get()).to.equal(1);
	});

	it("works after a function has kept its thread, and resumed or cancelled it", () => {
		for (const disturb of [task.cancel, (thread: thread) => coroutine.resume(thread, 1, 2)]) {
			disturb(batch(() => coroutine.running()));
			expect(batch(() => 5)).to.equal(5);
		}
	});

	it("rejects what is no function", () => {
		expect(() => batch(5 as never)).to.throw("batch: expected a function as the argument, got 5");
	});
};
