import { batch, compute, Scope, Value } from "@rbxts/arity-signal";
import { createLog } from "../../support/log";

/** The places from which a `Set` may be called. */
const PLACES: Record<string, (action: () => void) => void> = {
	"at the top level": (action) => action(),
	"in another value's listener": (action) => {
		const trigger = new Value(0);
		trigger.Changed.Connect(action);
		trigger.Set(1);
	},
	"in a computed value's listener": (action) => {
		const trigger = new Value(0);
		compute([trigger], (amount) => amount).Changed.Connect(action);
		trigger.Set(1);
	},
	"in an observer's first call": (action) => new Value(0).Observe(action),
	"in the listeners of a wide batch": (action) => {
		const triggers = table.create(50, 0).map(() => new Value(0));
		for (const trigger of triggers) trigger.Changed.Connect(action);
		batch(() => triggers.forEach((trigger) => trigger.Set(1)));
	},
};

export = () => {
	for (const [place, runThere] of pairs(PLACES)) {
		it(`has reached everyone when Set returns ${place}`, () => {
			const outcomes = new Set<string>();
			runThere(() => {
				const { log, named } = createLog();
				const [coins, scope] = [new Value(0), new Scope()];
				scope.Add(coins.Observe(named("saved")));
				scope.Add(compute([coins], (amount) => amount * 2).Observe(named("double")));
				coins.Set(100);
				scope.Destroy();
				outcomes.add(log.take());
			});
			expect([...outcomes].join()).to.equal("saved0 double0 saved100 double200");
		});
	}

	describe("Destroy from the value's own listener", () => {
		it("lets the later listeners hear the current change", () => {
			const { log, named } = createLog();
			const health = new Value(100);
			health.Observe((points) => points === 0 && health.Destroy());
			const second = health.Observe(named("second"));
			const computed = compute([health], (points) => points + 1).Observe(named("computed"));
			health.Set(0);
			expect(log.take()).to.equal("second100 computed101 second0 computed1");
			expect(second.Connected || computed.Connected).to.equal(false);
		});

		it("delivers a change that is held back, and then ends even a listener that keeps setting", () => {
			const { log, named } = createLog();
			const value = new Value(0);
			value.Changed.Connect((amount) => {
				value.Set(amount + 1);
				value.Destroy();
			});
			value.Changed.Connect(named("a"));
			value.Set(1);
			expect(`${log.take()} ${value.Changed.HasConnections()}`).to.equal("a1 a2 false");
		});

		it("spares a listener that joins afterwards", () => {
			const { log, named } = createLog();
			const value = new Value(0);
			value.Changed.Once(() => {
				value.Destroy();
				value.Observe(named("new"));
			});
			value.Changed.Connect(named("old"));
			value.Set(1);
			value.Set(2);
			expect(log.take()).to.equal("new1 old1 new2");
		});
	});

	describe("Resume", () => {
		it("calls an observer only if it is behind", () => {
			const { log, named } = createLog();
			const value = new Value(0);
			const observers = [value.Observe(named("a")), compute([value], (n) => n + 10).Observe(named("b"))];
			for (const changes of [[], [1], [2, 1], [2, 3]]) {
				log.add("|");
				for (const observer of observers) observer.Pause();
				for (const latest of changes) value.Set(latest);
				for (const observer of observers) observer.Resume();
			}
			value.Set(4);
			expect(log.take()).to.equal("a0 b10 | | a1 b11 | | a3 b13 a4 b14");
		});

		it("knows whether an observer that was paused during a change had had its turn", () => {
			for (const resumesAtOnce of [true, false]) {
				const { log, named } = createLog();
				const value = new Value(0);
				const observers = [value.Observe(named("before"))];
				value.Changed.Connect(() => {
					for (const observer of observers) observer.Pause();
					if (resumesAtOnce) for (const observer of observers) observer.Resume();
				});
				observers.push(value.Observe(named("after")));
				value.Set(1);
				for (const observer of observers) observer.Resume();
				expect(log.take()).to.equal("before0 after0 before1 after1");
			}
		});
	});

	it("calls an observer at Reconnect as Observe does, and throws if its value does", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const observer = compute([value], (amount) => (amount === 2 ? error("broken") : amount)).Observe(named("a"));
		observer.Reconnect();
		for (const latest of [0, 1]) {
			observer.Disconnect();
			value.Set(latest);
			observer.Reconnect();
		}
		observer.Disconnect();
		value.Set(2);
		expect(() => observer.Reconnect()).to.throw("broken");
		expect(`${log.take()} ${observer.Connected}`).to.equal("a0 a0 a1 false");
	});
};
