import { debounce, map, Signal1, throttle, Value } from "@rbxts/arity-signal";
import { createLog } from "../../support/log";

export = () => {
	for (const [name, derive] of pairs({ throttle, debounce })) {
		describe(name, () => {
			for (const method of ["Destroy", "DisconnectAll"] as const) {
				it(`${method === "Destroy" ? "delivers" : "drops"} the held fire at ${method}, through other views too`, () => {
					const { log, named } = createLog();
					const source = new Signal1<number>();
					const near = derive(source, 5, { leading: false });
					const far = derive(
						map(near, (amount) => amount + 1),
						5,
						{ leading: false },
					);
					const connections = [near.Connect(named("near")), far.Connect(named("far"))];
					for (const amount of [1, 2]) source.Fire(amount);
					source[method]();
					expect(log.take()).to.equal(method === "Destroy" ? "near2 far3" : "");
					expect(connections.some(({ Connected }) => Connected)).to.equal(false);
				});
			}

			it("delivers a value's last change, also when the value's own listener destroys it", () => {
				for (const isOwnListener of [false, true]) {
					const { log, named } = createLog();
					const coins = new Value(0);
					if (isOwnListener) coins.Changed.Connect(() => coins.Destroy());
					derive(coins.Changed, 5, { leading: false }).Connect(named("saved"));
					coins.Set(100);
					coins.Destroy();
					expect(log.take()).to.equal("saved100");
				}
			});

			it("delivers a deferred fire that Destroy has overtaken, and wakes a waiter with it", () => {
				const { log, named } = createLog();
				const source = new Signal1<number>();
				task.spawn(() => named("woken")(derive(source, 5, { leading: false }).Wait()));
				source.FireDeferred(1);
				source.Destroy();
				task.wait();
				expect(log.take()).to.equal("woken1");
			});
		});
	}
};
