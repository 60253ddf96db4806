import { observeEach, observeKeys, Scope, Signal1, Value } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";

/** Each calls the listener for one item, and returns what ends that item's scope. */
const OBSERVERS: Record<string, (listener: (scope: Scope) => unknown) => { Destroy(): void }> = {
	observeEach: (listener) => observeEach([1], new Signal1(), new Signal1(), (_, scope) => listener(scope)),
	observeKeys: (listener) => observeKeys(new Value({ a: 1 }), (_key, _item, scope) => listener(scope)),
	ObserveScoped: (listener) => new Value(0).ObserveScoped((_, scope) => listener(scope)),
};

export = () => {
	for (const [name, observe] of pairs(OBSERVERS)) {
		describe(name, () => {
			it("runs a returned function at the end, before what the listener has added", () => {
				const log = new Log();
				const watch = observe((scope) => {
					scope.Add(log.listener("added"));
					return log.listener("returned");
				});
				expect(log.take()).to.equal("");
				watch.Destroy();
				expect(log.take()).to.equal("returned added");
			});

			it("runs a function once that the listener has added and returned, even after the scope has ended", () => {
				const log = new Log();
				observe((scope) => scope.Add(log.listener("soon"))).Destroy();
				const addAndWait = (scope: Scope) => {
					const cleanup = scope.Add(log.listener("late"));
					task.wait();
					return cleanup;
				};
				observe(addAndWait).Destroy();
				waitFrames(2);
				expect(log.take()).to.equal("soon late");
			});

			it("runs a function at once that comes after the end, also from an async listener", () => {
				const log = new Log();
				observe(() => task.wait() >= 0 && log.listener("yielded")).Destroy();
				const watch = observe(async () => {
					await Promise.delay(0);
					return log.listener("async");
				});
				task.wait(0.2);
				expect(log.take()).to.equal("yielded");
				watch.Destroy();
				expect(log.take()).to.equal("async");
			});

			it("leaves any other result alone", () => {
				const connection = new Signal1().Connect(print);
				observe(() => connection).Destroy();
				expect(connection.Connected).to.equal(true);
			});
		});
	}
};
