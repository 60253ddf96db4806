import { Signal1 } from "@rbxts/arity-signal";
import { CLASSES } from "../../support/cases";
import { Log } from "../../support/log";

export = () => {
	for (const { name, arity, create } of CLASSES) {
		describe(name, () => {
			it("delivers at the next resumption point, in call order with other deferred work", () => {
				const [signal, other, log] = [create(), create(), new Log()];
				signal.Connect(log.listener("a"));
				signal.Connect(log.listener("b"));
				other.Connect(log.listener("other"));
				signal.FireDeferred();
				task.defer(log.listener("task"));
				other.FireDeferred();
				signal.FireDeferred();
				expect(log.take()).to.equal("");
				task.wait();
				expect(log.take()).to.equal("a b task other a b");
			});

			it("reaches only those connected at the call and ever since", () => {
				const [signal, log] = [create(), new Log()];
				const [gone, rejoined, paused] = ["gone", "rejoined", "paused", "kept"].map((label) =>
					signal.Connect(log.listener(label)),
				);
				signal.FireDeferred();
				gone.Disconnect();
				rejoined.Disconnect();
				rejoined.Reconnect();
				paused.Pause();
				signal.Connect(log.listener("new"), 1);
				task.wait();
				expect(log.take()).to.equal("kept");
			});

			it("gives a Once the first of two, also after Destroy", () => {
				for (const destroy of [false, true]) {
					const [signal, log] = [create(), new Log()];
					signal.Once((value) => log.add(value));
					signal.FireDeferred(1);
					signal.FireDeferred(2);
					if (destroy) signal.Destroy();
					task.wait();
					expect(log.take()).to.equal(arity === 0 ? "nil" : "1");
				}
			});

			it("is dropped by DisconnectAll", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(log.listener("a"));
				const waiter = task.spawn(() => signal.Wait());
				signal.FireDeferred();
				signal.DisconnectAll();
				expect(coroutine.status(waiter)).to.equal("dead");
				task.wait();
				expect(log.take()).to.equal("");
			});

			it("outlives Destroy, for waiters too", () => {
				const [signal, log] = [create(), new Log()];
				const connection = signal.Connect(log.listener("listener"));
				task.spawn(() => {
					signal.Wait();
					log.add("waiter");
				});
				task.spawn(() => log.add(signal.WaitFor(10)[0]));
				signal.FireDeferred();
				signal.FireDeferred();
				signal.Destroy();
				signal.Destroy();
				expect(connection.Connected).to.equal(false);
				signal.Fire();
				expect(log.take()).to.equal("");
				task.wait();
				expect(log.take()).to.equal("listener waiter true listener");
			});

			it("finishes a delivery in which a listener calls Destroy", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(() => signal.Destroy());
				signal.Connect(log.listener("second"));
				signal.FireDeferred();
				task.wait();
				expect(log.take()).to.equal("second");
			});

			it("skips a listener that is disconnected after a Destroy in the same delivery", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(() => {
					signal.Destroy();
					gone.Disconnect();
				});
				const [gone] = ["gone", "kept"].map((label) => signal.Connect(log.listener(label)));
				signal.FireDeferred();
				task.wait();
				expect(log.take()).to.equal("kept");
			});

			it("skips after Destroy a listener that was paused or is then disconnected", () => {
				const [signal, log] = [create(), new Log()];
				const [gone, paused] = ["gone", "paused", "kept"].map((label) => signal.Connect(log.listener(label)));
				paused.Pause();
				signal.FireDeferred();
				signal.Destroy();
				gone.Disconnect();
				task.wait();
				expect(log.take()).to.equal("kept");
			});

			it("is dropped by off after Destroy", () => {
				const [signal, log] = [create(), new Log()];
				const [gone, rejoined] = [log.listener("gone"), log.listener("rejoined")];
				for (const listener of [gone, rejoined, log.listener("kept")]) signal.on(listener);
				signal.FireDeferred();
				signal.Destroy();
				signal.on(rejoined);
				for (const listener of [gone, rejoined]) signal.off(listener);
				task.wait();
				expect(log.take()).to.equal("kept");
			});

			it("is dropped by off after Destroy, however often on took the function meanwhile", () => {
				const [signal, log] = [create(), new Log()];
				const gone = log.listener("gone");
				for (const listener of [gone, log.listener("kept")]) signal.on(listener);
				signal.FireDeferred();
				signal.Destroy();
				for (const _ of $range(1, 3)) signal.on(gone).Disconnect();
				signal.off(gone);
				task.wait();
				expect(log.take()).to.equal("kept");
			});

			it("outlives a second Destroy for a listener that reconnected after the first", () => {
				const [signal, log] = [create(), new Log()];
				const connection = signal.Connect(log.listener("heard"));
				signal.FireDeferred();
				signal.Destroy();
				connection.Reconnect();
				signal.FireDeferred();
				signal.Destroy();
				task.wait();
				expect(log.take()).to.equal("heard");
			});

			it("keeps a newcomer out of a fire from after Destroy, though the earlier fires have finished", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(() => {});
				signal.FireDeferred();
				signal.Destroy();
				task.defer(() => signal.Connect(log.listener("new")));
				signal.Connect(log.listener("old"));
				signal.FireDeferred();
				task.wait();
				expect(log.take()).to.equal("old");
			});

			it("closes at once a waiter that no queued fire is meant for", () => {
				const signal = create();
				signal.Connect(() => {});
				signal.FireDeferred();
				const late = task.spawn(() => signal.Wait());
				signal.Destroy();
				expect(coroutine.status(late)).to.equal("dead");
			});
		});
	}

	it("gives each of 20,000 pairs of Once and FireDeferred its own fire", () => {
		for (const isDestroyed of [false, true]) {
			const signal = new Signal1<number>();
			let rightCount = 0;
			for (const index of $range(1, 20_000)) {
				signal.Once((value) => value === index && (rightCount += 1));
				signal.FireDeferred(index);
			}
			if (isDestroyed) signal.Destroy();
			task.wait();
			expect(rightCount).to.equal(20_000);
		}
	});
};
