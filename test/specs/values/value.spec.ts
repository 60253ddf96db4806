import { ConnectionGroup, debounce, filter, map, merge, toPromise, Value } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { createLog, Log } from "../../support/log";

export = () => {
	it("gives an observer what is there now, then each change, nil and false among them", () => {
		const [value, log] = [new Value<unknown>(undefined), new Log()];
		const connection = value.Observe(log.arguments());
		for (const latest of [false, false, 0]) value.Set(latest);
		for (const _ of $range(1, 2)) value.Set(undefined);
		connection.Disconnect();
		value.Set(1);
		expect(`${log.take()} ${value.Get()}`).to.equal("(nil) (false) (0) (nil) 1");
	});

	it("gives an observer the place of a listener with no priority", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		value.Changed.Connect(named("high"), 2);
		value.Observe(named("observer"));
		value.Changed.Connect(named("middle"), 0.5);
		value.Set(1);
		expect(log.take()).to.equal("observer0 high1 middle1 observer1");
	});

	it("takes NaN for equal to NaN, but not one vector with a NaN for another", () => {
		const [value, log] = [new Value<unknown>(0 / 0), new Log()];
		value.Changed.Connect(log.listener("changed"));
		value.Set(0 / 0);
		expect(log.take()).to.equal("");
		for (const latest of [1, 0 / 0, new Vector3(0 / 0, 1, 0), new Vector3(0 / 0, 2, 0), 0 / 0]) value.Set(latest);
		expect(log.take()).to.equal("changed changed changed changed changed");
	});

	it("lets isEqual take the place of ==, and keeps the old value if it agrees", () => {
		const [log, items] = [new Log(), [1]];
		const inPlace = new Value(items, () => false);
		inPlace.Changed.Connect((latest) => log.add(latest.size()));
		items.push(2);
		inPlace.Set(items);
		const rough = new Value(1, (old, latest) => latest > old && latest - old < 5);
		rough.Changed.Connect(log.arguments());
		for (const latest of [3, 7, 6]) rough.Set(latest);
		rough.Set(8);
		expect(`${log.take()} ${rough.Get()}`).to.equal("2 (7) (6) 6");
	});

	it("changes nothing if isEqual throws, and works afterwards", () => {
		const { log, named } = createLog();
		const value = new Value<number>(0, (_, latest) => latest === 1 && error("broken"));
		value.Observe(named("a"));
		expect(() => value.Set(1)).to.throw("broken");
		expect(value.Get()).to.equal(0);
		value.Set(2);
		expect(log.take()).to.equal("a0 a2");
	});

	it("shields its caller from a listener that throws or yields, in the first call too", () => {
		const { log, named } = createLog();
		const value = new Value(0).SetName("Coins");
		const errors = captureErrors(() => {
			value.Observe(() => error("broken"));
			value.Observe(() => coroutine.yield());
			value.Observe(named("a"));
			value.Set(1);
			expect(log.take()).to.equal("a0 a1");
		});
		expect(errors.filter((message) => contains(message, "broken") && contains(message, '"Coins"')).size()).to.equal(
			2,
		);
		expect(`${value} ${new Value(0)}`).to.equal('Value "Coins" Value');
	});

	it("has a Changed that replays nothing, and serves the operators, Wait and cleanup tools", () => {
		const [value, log, group] = [new Value(1), new Log(), new ConnectionGroup()];
		group.Add(map(value.Changed, (amount) => amount * 10).Connect(log.arguments()));
		group.Add(merge(filter(value.Changed, (amount) => amount > 2)).Connect(log.listener("large")));
		group.Add(debounce(value.Changed, 0).Connect((amount) => log.add(`settled${amount}`)));
		task.spawn(() => log.add(`waited${value.Changed.Wait()}`));
		const promise = toPromise(value.Changed);
		value.Set(2);
		value.Set(3);
		waitFrames(2);
		group.Destroy();
		expect(`${log.take()} ${promise.expect()}`).to.equal("(20) waited2 (30) large settled3 2");
		expect(value.Changed.HasConnections()).to.equal(false);
	});

	it("disconnects its listeners on Destroy, and stays usable", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const connection = value.Observe(named("a"));
		for (const _ of $range(1, 2)) value.Destroy();
		value.Set(1);
		value.Observe(named("b"));
		value.Set(2);
		expect(`${log.take()} ${connection.Connected}`).to.equal("a0 b1 b2 false");
	});

	it("can be extended", () => {
		class Percent extends Value<number> {
			public override Set(value: number) {
				super.Set(math.clamp(value, 0, 100));
			}
		}
		const [percent, log] = [new Percent(50), new Log()];
		percent.Observe(log.arguments());
		percent.Set(120);
		expect(`${log.take()} ${percent instanceof Value}`).to.equal("(50) (100) true");
	});

	it("rejects bad input at the call, and connects nothing", () => {
		const value = new Value(0);
		expect(() => new Value(0, 5 as never)).to.throw("Value: expected a function as the test for equality, got 5");
		for (const method of ["Observe", "ObserveScoped"] as const)
			expect(() => value[method](undefined as never)).to.throw(`${method}: expected a function as the listener`);
		expect(() => value.WaitUntil(5 as never)).to.throw("WaitUntil: expected a function as the test, got 5");
		expect(() => value.WaitUntil(() => true, -1)).to.throw("WaitUntil: expected a time of 0 seconds or more");
		const waitInSort = () => table.sort([1, 2], () => value.WaitUntil(() => false));
		expect(waitInSort).to.throw("WaitUntil: this thread cannot yield here");
		expect(() => value.SetName(5 as never)).to.throw("SetName: expected a string as the name");
		expect(value.Changed.HasConnections()).to.equal(false);
	});

	it("says so if a method is called with a dot, and takes a colon before new", () => {
		const value = new Value(0);
		for (const method of ["Get", "Set", "Observe", "ObserveScoped", "WaitUntil", "SetName", "Destroy"]) {
			const withDot = (value as unknown as Record<string, (argument: unknown) => void>)[method];
			expect(() => withDot(print)).to.throw(`${method}: call it with a colon`);
		}
		const create = (Value as unknown as Record<string, (...given: unknown[]) => Value<number>>)["new"];
		const withColon = create(Value, 5, () => true);
		withColon.Set(6);
		expect(withColon.Get()).to.equal(5);
	});
};
