import { batch, compute, map, Signal1, Value, ValueView } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { createLog, Log } from "../../support/log";
import * as secondCopy from "../../support/second-copy";

function createChain(first: ValueView<number>, length: number) {
	return table.create(length, 0).reduce((last) => compute([last], (amount) => amount + 1), first);
}

export = () => {
	it("is current with no listener, and runs its function only when it is asked after a change", () => {
		const [a, b, log] = [new Value(1), new Value<number | undefined>(undefined), new Log()];
		const sum = compute([a, b], (first, second) => {
			log.add("ran");
			return first + (second ?? 0);
		});
		a.Set(2);
		expect(log.take()).to.equal("");
		log.add(sum.Get());
		new Value(0).Set(1);
		log.add(sum.Get());
		b.Set(5);
		log.add(sum.Get());
		expect(log.take()).to.equal("ran 2 2 ran 7");
	});

	it("does not run again for an unrelated change that is the first of the whole game", () => {
		const log = new Log();
		const computed = secondCopy.compute([new secondCopy.Value(1)], log.listener("ran"));
		computed.Get();
		new secondCopy.Value(0).Set(1);
		computed.Get();
		expect(log.take()).to.equal("ran");
	});

	it("takes any number of inputs, and keeps nil in its place", () => {
		const log = new Log();
		const inputs = [0, 1, 2, 3, 4].map((index) => new Value(index === 1 ? index : undefined));
		for (const given of [[], [inputs[0]], inputs, [inputs[1], inputs[1]]]) compute(given, log.arguments()).Get();
		expect(log.take()).to.equal("() (nil) (nil,1,nil,nil,nil) (1,1)");
	});

	it("minds no later change to the array of inputs", () => {
		const inputs = [new Value(1)];
		const copy = compute(inputs, (amount) => amount);
		inputs[0] = new Value(2);
		expect(copy.Get()).to.equal(1);
	});

	it("is current inside a listener of its input, and announces after that input", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const double = compute([value], (amount) => amount * 2);
		double.Changed.Connect(named("double"));
		value.Changed.Connect(() => log.add(double.Get()));
		value.Set(2);
		expect(log.take()).to.equal("4 double4");
	});

	it("announces only a result that differs, and then runs nothing further down", () => {
		const [value, log] = [new Value(1), new Log()];
		const sign = compute([value], (amount) => (amount > 0 ? 0 / 0 : undefined));
		sign.Changed.Connect(log.listener("changed"));
		compute([sign], log.listener("ran")).Observe(() => {});
		for (const latest of [2, -1, -2]) value.Set(latest);
		expect(log.take()).to.equal("ran changed ran");
	});

	it("runs once for a change and sees no old input, over paths of unlike lengths", () => {
		const [value, log] = [new Value(0), new Log()];
		compute([value, createChain(value, 3), createChain(value, 1)], log.arguments()).Observe(() => {});
		value.Set(10);
		expect(log.take()).to.equal("(0,3,1) (10,13,11)");
	});

	it("does linear work in a ladder of diamonds, heard or not", () => {
		const value = new Value(0);
		let runs = 0;
		let top: ValueView<number> = value;
		for (const _ of $range(1, 60)) {
			top = compute([createChain(top, 1), createChain(top, 1)], (left, right) => {
				runs += 1;
				return (left + right) / 2;
			});
		}
		expect(top.Get()).to.equal(60);
		const connection = top.Observe(() => {});
		value.Set(1);
		connection.Disconnect();
		value.Set(2);
		expect(`${top.Get()} ${runs}`).to.equal("62 180");
	});

	it("keeps a chain linked for its other listeners as one leaves, and catches up after all have left", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const middle = createChain(value, 1);
		const top = createChain(middle, 1);
		const connections = [middle.Observe(named("middle")), map(top.Changed, (n) => n).Connect(named("top"))];
		connections[0].Disconnect();
		value.Set(10);
		connections[1].Disconnect();
		value.Set(20);
		connections[1].Reconnect();
		log.add(top.Get());
		value.Set(30);
		expect(log.take()).to.equal("middle1 top12 22 top32");
	});

	it("reports its function's error once, throws it from Get and Observe, and works at the next change", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		function failOnOne(amount: number) {
			return amount === 1 ? error("broken") : amount;
		}
		const failing = compute([value], failOnOne);
		const sum = compute([value, failing], (a, b) => a + b);
		failing.Changed.Connect(named("failing"));
		sum.Changed.Connect(named("sum"));
		createChain(value, 1).Changed.Connect(named("other"));
		const errors = captureErrors(() => value.Set(1));
		expect(`${log.take()} ${errors.size()} ${contains(errors[0], "failOnOne")}`).to.equal("other2 1 true");
		expect(() => sum.Get()).to.throw("broken");
		expect(() => sum.Observe(print)).to.throw("broken");
		expect(sum.Changed.GetConnectionCount()).to.equal(1);
		value.Set(0);
		expect(sum.Get()).to.equal(0);
		value.Set(2);
		expect(log.take()).to.equal("other1 failing2 sum4 other3");
	});

	it("reports an error with a stack that starts in its function", () => {
		const value = new Value<{ size: number } | undefined>({ size: 1 });
		function readSize(item?: { size: number }) {
			return item!.size;
		}
		compute([value], readSize).Observe(() => {});
		const [report] = captureErrors(() => value.Set(undefined));
		expect(contains(report.split("\n")[1], "function readSize")).to.equal(true);
	});

	it("recovers where only the failed input has come back, to its old result", () => {
		const value = new Value(0);
		const top = createChain(
			compute([value], (amount) => (amount === 1 ? error("broken") : 0)),
			1,
		);
		expect(top.Get()).to.equal(1);
		value.Set(1);
		expect(() => top.Get()).to.throw("broken");
		value.Set(2);
		expect(top.Get()).to.equal(1);
	});

	it("ends its listeners and waiters once all its inputs are destroyed, and not before", () => {
		const { log, named } = createLog();
		const [a, b] = [new Value(0), new Value(0)];
		const top = createChain(
			compute([a, b], (first, second) => first + second),
			1,
		);
		const connection = top.Observe(named("top"));
		task.spawn(() => log.add(top.WaitUntil(() => false)));
		a.Destroy();
		a.Set(1);
		b.Destroy();
		expect(`${log.take()} ${connection.Connected}`).to.equal("top1 top2 true");
		a.Destroy();
		expect(`${log.take()} ${connection.Connected}`).to.equal("false false");
	});

	it("counts an input further down that was destroyed before anybody listened, until that is set again", () => {
		const [early, late] = [new Value(0), new Value(0)];
		const total = compute([createChain(early, 2), late], (first, second) => first + second);
		early.Destroy();
		const first = total.Observe(() => {});
		late.Destroy();
		expect(first.Connected).to.equal(false);

		early.Set(1);
		const second = total.Observe(() => {});
		late.Destroy();
		expect(second.Connected).to.equal(true);
	});

	it("counts an input further down that was set and destroyed inside a batch", () => {
		const { log, named } = createLog();
		const [a, b] = [new Value(1), new Value(1)];
		const connection = compute([createChain(a, 1), b], (first, second) => first + second).Observe(named("total"));
		batch(() => {
			a.Set(0);
			a.Destroy();
			b.Set(0);
		});
		b.Destroy();
		expect(`${log.take()} ${connection.Connected}`).to.equal("total3 total1 false");
	});

	it("outlives one input while another further down is in use again after its Destroy", () => {
		const [a, b] = [new Value(0), new Value(0)];
		const connection = compute([createChain(a, 2), b], (first, second) => first + second).Observe(() => {});
		a.Destroy();
		a.Set(1);
		b.Destroy();
		expect(connection.Connected).to.equal(true);
	});

	it("gives WaitUntil no result that was replaced while the value was being destroyed", () => {
		const [value, log] = [new Value(0), new Log()];
		const top = createChain(value, 1);
		top.Changed.Once(() => value.Destroy());
		task.spawn(() => top.WaitUntil(() => false) || value.Set(5));
		task.spawn(() => log.add(top.WaitUntil((amount) => amount === 2)));
		value.Set(1);
		expect(`${log.take()} ${top.Get()}`).to.equal("false 6");
	});

	it("lets WaitUntil run out of time while its function throws", () => {
		const [value, log] = [new Value(0), new Log()];
		const checked = compute([value], (amount) => (amount === 0 ? amount : error("broken")));
		const errors = captureErrors(() => {
			task.spawn(() => log.add(checked.WaitUntil((amount) => amount > 0, 0.05)));
			value.Set(1);
			task.wait(0.2);
		});
		expect(errors.size()).to.equal(1);
		expect(log.take()).to.equal("false");
	});

	it("serves a chain of 1,000, and refuses a longer one", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const top = createChain(value, 1000);
		top.Observe(named("top"));
		value.Set(1);
		value.Destroy();
		expect(`${log.take()} ${top.Changed.HasConnections()}`).to.equal("top1000 top1001 false");
		expect(() => compute([value, top], print)).to.throw("compute: a chain of computed values may be 1000 long");
	});

	it("rejects what is no value and says what to pass, and cannot be set", () => {
		const value = new Value(0);
		const rejects = (inputs: unknown, message: string) =>
			expect(() => compute(inputs as [], print)).to.throw(`compute: expected ${message}`);
		rejects(value, "a function or an array of values");
		rejects(undefined, "a function or an array of values, got nil");
		rejects([value, new Signal1()], "a value as input 2, got table Signal1 (table). Pass what new Value");
		rejects([value, undefined, value], "a value as input 2, got nil");
		rejects([value.Changed], "a value as input 1");
		rejects([Value], "a value as input 1");
		expect(() => compute([value], undefined as never)).to.throw(
			"compute: expected a function as the second argument",
		);
		const computed = createChain(value, 1) as unknown as Record<string, () => void>;
		expect(computed.Set).to.equal(undefined);
		expect(() => computed.Get()).to.throw("Get: call it with a colon");
	});

	it("ends a ladder, and 10,000 inputs in turn, in linear time", () => {
		const [root, live] = [new Value(0), new Value(0)];
		const ladder: Array<ValueView<number>> = [root, root];
		for (const index of $range(0, 59)) ladder.push(compute([ladder[index], ladder[index + 1]], math.max));
		const inner = ladder[61].Observe(() => {});
		const outer = compute([ladder[61], live], math.max).Observe(() => {});
		root.Destroy();
		expect(`${inner.Connected} ${outer.Connected}`).to.equal("false true");

		const inputs = table.create(10_000, 0).map(() => new Value(1));
		const total = compute(() => inputs.reduce((sum, input) => sum + input.Get(), 0)).Observe(() => {});
		const connected = inputs.filter((input) => {
			input.Destroy();
			return total.Connected;
		});
		expect(connected.size()).to.equal(9999);
	});
};
