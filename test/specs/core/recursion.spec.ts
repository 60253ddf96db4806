import { AnySignal, CLASSES, IMMEDIATE_CASES } from "../../support/cases";
import { captureErrors, contains } from "../../support/errors";
import { Log } from "../../support/log";
import { settings } from "../../support/settings";
import { atEachStackLevel } from "../../support/stack";

/** Counts calls, and ends a recursion that the library failed to end, so that the spec fails and does not hang. */
function createFuse(limit: number) {
	const fuse = { calls: 0, holds: () => ++fuse.calls < limit };
	return fuse;
}

function expectWorks(signal: AnySignal) {
	let depth = 0;
	signal.DisconnectAll();
	signal.Connect(() => {
		if (++depth < 64) signal.Fire();
	});
	signal.Fire();
	assert(depth === 64, `afterwards the signal nested only ${depth} deep`);
}

const nest = (levels: number, action: () => void): unknown =>
	levels === 0 ? action() : task.spawn(nest, levels - 1, action);

export = () => {
	for (const { name, create, fire } of IMMEDIATE_CASES) {
		it(`${name} nests 64 deep, with a pcall or a waiter at each level`, () => {
			const signal = create();
			let depth = 0;
			const connection = signal.Connect(() => {
				if (++depth < 64) pcall(fire, signal);
			});
			fire(signal);
			expect(depth).to.equal(64);

			connection.Disconnect();
			depth = 0;
			for (let level = 0; level < 64; level++) {
				task.spawn(() => {
					signal.Wait();
					depth += 1;
					if (depth < 64) fire(signal);
				});
			}
			fire(signal);
			expect(depth).to.equal(64);
		});
	}

	for (const { name, create } of CLASSES) {
		describe(name, () => {
			for (const [signalCount, listenerCount, wrappers] of [
				[1, 1, 0],
				[1, 5, 0],
				[12, 12, 0],
				[1, 2, 3],
			]) {
				it(`ends a runaway of ${signalCount} signals, ${listenerCount} listeners, ${wrappers} spawns a level`, () => {
					const fuse = createFuse(100_000);
					const signals = table.create(signalCount, 0).map(create);
					for (const signal of signals) {
						for (const index of $range(1, listenerCount)) {
							const target = signals[index % signalCount];
							signal.Connect(() => fuse.holds() && nest(wrappers, () => target.Fire()));
						}
					}
					const errors = captureErrors(() => signals[0].Fire());
					expect(fuse.calls < 100_000).to.equal(true);
					expect(errors.size()).to.equal(1);
					expect(contains(errors[0], "runaway recursion")).to.equal(true);
					expectWorks(signals[0]);
				});
			}

			it("ends a runaway that makes a new signal at each level", () => {
				const fuse = createFuse(100_000);
				const grow = () => {
					if (!fuse.holds()) return;
					const signal = create();
					signal.Connect(grow);
					signal.Connect(grow);
					signal.Fire();
				};
				expect(captureErrors(grow).size()).to.equal(1);
				expect(fuse.calls < 100_000).to.equal(true);
			});

			it("still delivers other signals while a runaway unwinds, and tells the handler", () => {
				const [signal, bystander, log] = [create(), create(), new Log()];
				let heard = 0;
				bystander.Connect(() => (heard += 1));
				const culprit = signal.Connect(() => signal.Fire());
				signal.Connect(() => bystander.Fire());
				signal.SetErrorHandler((thrown, _, connection) => {
					log.add(contains(thrown, "runaway recursion") && connection === culprit);
				});
				signal.Fire();
				expect(log.take()).to.equal("true");
				expect(heard >= 64).to.equal(true);
			});

			it("lets 1,000 fires of other signals through while a runaway unwinds, and no more", () => {
				const [signal, bystander] = [create(), create()];
				let [calls, heard] = [0, 0];
				bystander.Connect(() => (heard += 1));
				signal.Connect(() => {
					const depth = ++calls;
					signal.Fire();
					if (depth === 10) for (const _ of $range(1, 2000)) bystander.Fire();
				});
				expect(captureErrors(() => signal.Fire()).size()).to.equal(1);
				expect(heard).to.equal(1000);
			});

			it("ends a runaway through the error handler", () => {
				const [signal, fuse] = [create(), createFuse(100_000)];
				let told = false;
				signal.Connect(() => error("boom"));
				signal.Connect(() => error("boom"));
				signal.SetErrorHandler((thrown) => {
					told ||= contains(thrown, "runaway recursion");
					if (fuse.holds()) signal.Fire();
				});
				signal.Fire();
				expect(told).to.equal(true);
				expect(fuse.calls < 100_000).to.equal(true);
				expectWorks(signal);
			});

			it("does not let the error handler start a runaway again that had already unwound", () => {
				const [outer, looping, later, log] = [create(), create(), create(), new Log()];
				let calls = 0;
				looping.Connect(() => ++calls > 0 && looping.Fire());
				later.Connect(log.listener("later"));
				outer.Connect(() => looping.Fire());
				outer.Connect(() => later.Fire());
				looping.SetErrorHandler(() => {
					calls = 0;
					looping.Fire();
					log.add(calls);
				});
				outer.Fire();
				expect(log.take()).to.equal("later 0");
			});

			it("lets the error handler fire another signal, though the runaway used up all such fires", () => {
				const [signal, bystander, alarm, log] = [create(), create(), create(), new Log()];
				let calls = 0;
				bystander.Connect(() => {});
				alarm.Connect(() => bystander.Fire());
				signal.Connect(() => {
					const depth = ++calls;
					signal.Fire();
					if (depth === 10) for (const _ of $range(1, 2000)) bystander.Fire();
				});
				signal.SetErrorHandler(() => {
					bystander.Connect(log.listener("heard"));
					alarm.Fire();
				});
				signal.Fire();
				expect(log.take()).to.equal("heard");
			});

			it("reports once a runaway whose outermost listener then yields, and calls that listener once", () => {
				const [outer, looping] = [create(), create()];
				let calls = 0;
				looping.Connect(() => looping.Fire());
				outer.Connect(() => {
					if (++calls > 1) return;
					looping.Fire();
					task.wait();
				});
				expect(captureErrors(() => [outer.Fire(), task.wait(0.1)]).size()).to.equal(1);
				expect(calls).to.equal(1);
			});

			it("lets a later listener nest its fires once a runaway has unwound", () => {
				const [outer, looping, nesting] = [create(), create(), create()];
				let depth = 0;
				looping.Connect(() => looping.Fire());
				nesting.Connect(() => ++depth < 5 && nesting.Fire());
				outer.Connect(() => looping.Fire());
				outer.Connect(() => nesting.Fire());
				expect(captureErrors(() => outer.Fire()).size()).to.equal(1);
				expect(depth).to.equal(5);
			});

			it("sets no limit on other signals' fires at the level where a runaway began", () => {
				const [signal, bystander] = [create(), create()];
				let [calls, heard] = [0, 0];
				bystander.Connect(() => (heard += 1));
				signal.Connect(() => {
					const depth = ++calls;
					signal.Fire();
					if (depth === 1) for (const _ of $range(1, 2000)) bystander.Fire();
				});
				expect(captureErrors(() => signal.Fire()).size()).to.equal(1);
				expect(heard).to.equal(2000);
			});

			it("throws a runaway emit to its caller", () => {
				const signal = create();
				signal.Connect(() => signal.emit());
				expect(() => signal.emit()).to.throw("stack overflow");
				expectWorks(signal);
			});

			it("survives a runaway emit that overflows in the middle of a Fire", () => {
				const [looping, bystander, outer, log] = [create(), create(), create(), new Log()];
				bystander.Connect(() => {});
				looping.Connect(() => {
					bystander.Fire();
					looping.emit();
				});
				// From several depths, so that the overflow falls on each of Fire's own calls.
				const pad = (frames: number): boolean =>
					frames === 0 ? pcall(() => looping.emit())[0] : pad(frames - 1);
				const overflow = () => log.add([0, 1, 2].some(pad));
				outer.Connect(log.listener("before"));
				outer.Connect(overflow);
				outer.Connect(log.listener("after"));
				overflow();
				// Replacing a runner takes more frames than a plain Fire.
				bystander.Connect(() => coroutine.yield());
				outer.Fire();
				expect(log.take()).to.equal("false before false after");

				bystander.Connect(() => bystander.Fire());
				expect(captureErrors(() => bystander.Fire()).size()).to.equal(1);
				expectWorks(bystander);
			});

			it("gives up a Fire for which the C stack has no room, and says so", () => {
				const signal = create();
				let [fired, heard] = [0, 0];
				signal.Connect(() => (heard += 1));
				const dive = () =>
					atEachStackLevel(() => {
						fired += 1;
						signal.Fire();
					});
				const errors = captureErrors(dive);
				expect(heard > 0 && heard < fired).to.equal(true);
				expect(errors.size() > 0).to.equal(true);
				expectWorks(signal);
			});

			it("strands no waiter when the engine drops a deferred fire that nests too deep", () => {
				const signal = create();
				let waiter: thread | undefined;
				signal.Connect(() => {
					waiter = task.spawn(() => signal.Wait());
					signal.FireDeferred();
				});
				captureErrors(() => signal.FireDeferred());
				expect(coroutine.status(waiter!)).to.equal("suspended");
				signal.Destroy();
				task.wait();
				expect(coroutine.status(waiter!)).to.equal("dead");
			});
		});
	}

	it("reports once that the C stack had no room for the fires inside a listener", () => {
		const [outer, inner] = [CLASSES[0].create(), CLASSES[0].create()];
		let heard = 0;
		inner.Connect(() => (heard += 1));
		const dive = () => atEachStackLevel(() => inner.Fire());
		outer.Connect(dive);
		const errors = captureErrors(() => outer.Fire());
		expect(`${errors.size()} ${contains(errors[0], "runaway recursion")} ${heard > 100}`).to.equal("1 true true");
	});

	it("does not deliver a fire that it gave up, though a listener resumes the thread that it kept", () => {
		const signal = CLASSES[0].create();
		const threadOfEachCall: thread[] = [];
		signal.Connect(() => threadOfEachCall.push(coroutine.running()));
		signal.Fire();
		const dive = () => atEachStackLevel(() => signal.Fire());
		expect(captureErrors(dive).size() > 0).to.equal(true);
		const callsBefore = threadOfEachCall.size();
		coroutine.resume(threadOfEachCall[0]);
		expect(threadOfEachCall.size()).to.equal(callsBefore);
	});

	it("does not let the outermost fire's second listener start the runaway again", () => {
		const signal = CLASSES[0].create();
		let calls = 0;
		for (const _ of $range(1, 2)) signal.Connect(() => ++calls < 1000 && signal.Fire());
		expect(captureErrors(() => signal.Fire()).size()).to.equal(1);
		expect(calls).to.equal(200);
	});

	it("nests exactly 100 fires", () => {
		const signal = CLASSES[0].create();
		let depth = 0;
		signal.Connect(() => ++depth < 200 && signal.Fire());
		expect(captureErrors(() => signal.Fire()).size()).to.equal(1);
		expect(depth).to.equal(100);
	});

	// The next two specs each start 100,000 threads in one frame, which comes too near Studio's script timeout.
	const itAtFullSize = settings.full ? it : itSKIP;

	itAtFullSize("gives one budget to the deferred fires that several listeners start", () => {
		const signal = CLASSES[0].create();
		for (const _ of $range(1, 3)) signal.Connect(() => signal.FireDeferred());
		expect(captureErrors(() => signal.Fire()).size()).to.equal(1);
	});

	itAtFullSize("ends a runaway of deferred fires that doubles each round", () => {
		const [signal, fuse] = [CLASSES[0].create(), createFuse(1_000_000)];
		signal.Connect(() => fuse.holds() && signal.FireDeferred());
		signal.Connect(() => fuse.holds() && signal.FireDeferred());
		const errors = captureErrors(() => signal.FireDeferred());
		expect(fuse.calls < 1_000_000).to.equal(true);
		expect(errors.size()).to.equal(1);
		expect(contains(errors[0], "FireDeferred: runaway recursion")).to.equal(true);
		expectWorks(signal);
	});
};
