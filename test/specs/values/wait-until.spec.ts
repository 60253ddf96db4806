import { batch, compute, Scope, Value } from "@rbxts/arity-signal";
import { createLog, Log } from "../../support/log";

export = () => {
	const startWaiting = (value: Value<number>, log: Log, seconds?: number) =>
		task.spawn(() => log.add(value.WaitUntil((amount) => amount >= 3, seconds)));

	it("returns without yielding if the test accepts the value already", () => {
		const log = new Log();
		startWaiting(new Value(3), log, 0);
		expect(log.take()).to.equal("true");
	});

	it("waits through the changes that the test refuses, and leaves no connection", () => {
		const [value, log] = [new Value(0), new Log()];
		startWaiting(value, log);
		value.Set(1);
		task.wait();
		value.Set(2);
		expect(log.take()).to.equal("");
		value.Set(3);
		expect(`${log.take()} ${value.Changed.HasConnections()}`).to.equal("true false");
	});

	it("goes on waiting if an earlier listener has replaced the value that would pass", () => {
		const [value, log] = [new Value(0), new Log()];
		value.Changed.Once(() => value.Set(1));
		startWaiting(value, log);
		value.Set(3);
		expect(log.take()).to.equal("");
		value.Destroy();
		expect(log.take()).to.equal("false");
	});

	it("tests the last change, though an earlier listener has destroyed the value at that change", () => {
		const log = new Log();
		for (const last of [3, 1]) {
			const value = new Value(0);
			value.Changed.Once(() => value.Destroy());
			startWaiting(value, log);
			value.Set(last);
		}
		expect(log.take()).to.equal("true false");
	});

	it("sees a held change undone, and goes on waiting if that does not help", () => {
		const [value, log] = [new Value(3), new Log()];
		value.Observe(() => {});
		batch(() => {
			value.Set(0);
			startWaiting(value, log);
			task.spawn(() => log.add(`four:${value.WaitUntil((amount) => amount === 4)}`));
			value.Set(3);
		});
		expect(log.take()).to.equal("true");
		batch(() => {
			value.Set(0);
			task.spawn(() => {
				log.add(value.WaitUntil((amount) => amount === 4));
				log.add(`resumed:${coroutine.yield()[0]}`);
			});
			value.Set(4);
		});
		expect(log.take()).to.equal("four:true true");
	});

	it("gives up on time, though the value changes in every frame", () => {
		const [value, log] = [new Value(0), new Log()];
		const start = os.clock();
		const waiter = startWaiting(value, log, 0.3);
		while (coroutine.status(waiter) !== "dead" && os.clock() - start < 5) {
			value.Set(value.Get() - 1);
			task.wait();
		}
		expect(log.take()).to.equal("false");
		expect(os.clock() - start >= 0.25).to.equal(true);
		expect(value.WaitUntil(() => false, 0)).to.equal(false);
		expect(value.Changed.HasConnections()).to.equal(false);
	});

	it("hands the test's error to its caller, and leaves the value usable", () => {
		const [value, log] = [new Value(0), new Log()];
		task.spawn(() => log.add(pcall(() => value.WaitUntil((amount) => amount === 1 && error("broken", 0)))[1]));
		value.Observe(log.arguments());
		value.Set(1);
		value.Set(2);
		expect(`${log.take()} ${value.Changed.GetConnectionCount()}`).to.equal("(0) (1) broken (2) 1");
	});

	it("resumes as ordinary code, whose Set is heard before its scope ends", () => {
		const { log, named } = createLog();
		const [phase, coins, scope] = [new Value("round"), new Value(0), new Scope()];
		scope.Add(coins.Changed.Connect(named("saved")));
		task.spawn(() => {
			phase.WaitUntil((name) => name === "over");
			coins.Set(100);
			scope.Destroy();
		});
		phase.Set("over");
		expect(log.take()).to.equal("saved100");
	});

	it("gives the code after it the same result after a win as after a timeout", () => {
		for (const isWin of [true, false]) {
			const [enemies, phase, log] = [new Value(1), new Value("round"), new Log()];
			phase.Changed.Connect((name) => log.add(name));
			task.spawn(() => log.add(`woken:${phase.WaitUntil((name) => name === "results", 1)}`));
			const round = task.spawn(() => {
				enemies.WaitUntil((count) => count === 0, 0.05);
				phase.Set("results");
				phase.Set("lobby");
			});
			if (isWin) enemies.Set(0);
			while (coroutine.status(round) !== "dead") task.wait();
			expect(log.take()).to.equal("results woken:true lobby");
		}
	});

	it("resumes after every listener has heard, those of computed values too", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		startWaiting(value, log);
		value.Changed.Connect(named("later"));
		compute([value], (amount) => amount * 2).Changed.Connect(named("double"));
		value.Set(3);
		expect(log.take()).to.equal("later3 double6 true");
	});

	for (const yields of [true, false]) {
		it(`serves as a lock, in order, for threads that ${yields ? "yield" : "do not yield"} while they hold it`, () => {
			const [isTaken, order] = [new Value(true), new Array<number>()];
			const count = yields ? 5 : 300;
			let holderCount = 0;
			for (const index of $range(1, count)) {
				task.spawn(() => {
					isTaken.WaitUntil((taken) => !taken);
					isTaken.Set(true);
					holderCount += 1;
					if (yields) task.wait();
					if (holderCount === 1) order.push(index);
					holderCount -= 1;
					isTaken.Set(false);
				});
			}
			isTaken.Set(false);
			for (const _ of $range(0, yields ? count : -1)) task.wait();
			expect(order.size()).to.equal(count);
			expect(order.every((index, position) => index === position + 1)).to.equal(true);
		});
	}

	it("returns at once on a value that is destroyed, until that is set again", () => {
		const [value, log] = [new Value(0), new Log()];
		const double = compute([value], (amount) => amount * 2);
		value.Destroy();
		startWaiting(value, log);
		task.spawn(() => log.add(double.WaitUntil((amount) => amount > 0)));
		task.spawn(() => log.add(value.WaitUntil((amount) => amount === 0)));
		expect(log.take()).to.equal("false false true");
		value.Set(1);
		startWaiting(value, log);
		value.Set(3);
		expect(log.take()).to.equal("true");
	});

	it("ends when other code resumes the thread, and leaves nothing behind a thread that was cancelled", () => {
		const [value, log] = [new Value(0), new Log()];
		task.spawn(startWaiting(value, log));
		task.cancel(startWaiting(value, log, 60));
		value.Set(3);
		expect(`${log.take()} ${value.Changed.HasConnections()}`).to.equal("false false");
	});
};
