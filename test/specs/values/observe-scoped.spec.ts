import { batch, compute, debounce, Scope, Value } from "@rbxts/arity-signal";
import { Log } from "../../support/log";

export = () => {
	const record = (log: Log) => (value: number, scope: Scope) => {
		log.add(`+${value}`);
		scope.Add(log.listener(`-${value}`));
	};

	it("ends each scope before the next call, and the last with the connection or the value", () => {
		const [value, log] = [new Value(0), new Log()];
		const connection = value.ObserveScoped(record(log));
		value.Set(1);
		connection.Disconnect();
		connection.Reconnect();
		value.Set(2);
		value.Destroy();
		expect(log.take()).to.equal("+0 -0 +1 -1 +1 -1 +2 -2");
	});

	it("ends the scope of a first call that destroys the value", () => {
		const [value, log] = [new Value(0), new Log()];
		value.ObserveScoped((first, scope) => {
			record(log)(first, scope);
			value.Destroy();
		});
		expect(log.take()).to.equal("+0 -0");
	});

	it("makes no further call if ending the scope disconnects it", () => {
		const [value, log] = [new Value(0), new Log()];
		const connection: RBXScriptConnection = value.ObserveScoped((latest, scope) => {
			log.add(latest);
			scope.Add(() => connection.Disconnect());
		});
		value.Set(1);
		expect(log.take()).to.equal("0");
	});

	it("ends a scope before any listener hears, so that an observer inside it never sees what ended it", () => {
		const [target, log] = [new Value<string | undefined>("a"), new Log()];
		target.Changed.Connect(log.listener("early"));
		compute([target], (name) => name !== undefined).ObserveScoped((hasTarget, scope) => {
			if (!hasTarget) return;
			scope.Add(log.listener("ended"));
			scope.Add(target.Observe(log.arguments()));
			scope.Add(compute([target], (name) => name!.upper()).Observe(log.arguments()));
		});
		target.Set("b");
		target.Set(undefined);
		expect(log.take()).to.equal("(a) (A) early (b) (B) ended early");
	});

	it("ends another value's scope before a cleanup's Set reaches an observer inside it", () => {
		const [target, isLit, log] = [new Value(1), new Value(true), new Log()];
		target.ObserveScoped((_, scope) => scope.Add(() => isLit.Set(false)));
		compute([target], (id) => id > 0).ObserveScoped((hasTarget, scope) => {
			if (hasTarget) scope.Add(compute([target, isLit], (id, lit) => `${id}${lit}`).Observe(log.arguments()));
		});
		target.Set(0);
		expect(log.take()).to.equal("(1true)");
	});

	it("is called again if a listener undoes the change that ended its scope", () => {
		const [value, log] = [new Value(0), new Log()];
		value.Changed.Connect(() => value.Set(0));
		value.ObserveScoped(record(log));
		compute([value], (amount) => amount + 10).ObserveScoped(record(log));
		log.take();
		value.Set(1);
		expect(log.take()).to.equal("-0 -10 +0 +10");
	});

	it("keeps its scope through a batch that changes nothing, and through a pause", () => {
		const [value, log] = [new Value(0), new Log()];
		const connection = value.ObserveScoped(record(log));
		batch(() => [1, 0].forEach((latest) => value.Set(latest)));
		connection.Pause();
		value.Set(2);
		expect(log.take()).to.equal("+0");
		connection.Resume();
		expect(log.take()).to.equal("-0 +2");
	});

	it("lets each of many cleanups set a value and flush its debounce", () => {
		const [phase, saved] = [new Value("round"), new Array<number>()];
		for (const _ of $range(1, 50)) {
			const coins = new Value(1);
			const save = debounce(coins.Changed, 5);
			save.Once((amount) => saved.push(amount));
			const pay = () => {
				coins.Set(coins.Get() + 100);
				save.Flush();
			};
			compute([phase], (name) => name === "round").ObserveScoped((isOn, scope) => isOn && scope.Add(pay));
		}
		phase.Set("over");
		expect(saved.filter((amount) => amount === 101).size()).to.equal(50);
	});
};
