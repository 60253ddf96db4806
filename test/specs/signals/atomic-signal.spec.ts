import { AtomicSignal } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";
import { settings } from "../../support/settings";

const MODES = ["emit", "Fire", "FireDeferred"] as const;

function createLogged() {
	const [signal, log] = [new AtomicSignal<number>(), new Log()];
	const listen = (name: string) => signal.Connect((value) => log.add(`${name}${value}`));
	return { signal, log, listen };
}

export = () => {
	for (const outer of MODES) {
		for (const inner of MODES) {
			it(`holds back ${inner} inside ${outer}, and keeps a newcomer out of the current fire`, () => {
				const { signal, log, listen } = createLogged();
				listen("a");
				signal.Once(() => {
					listen("new");
					signal[inner](2);
					signal[inner](3);
					log.add("queued");
				});
				listen("b");
				signal[outer](1);
				task.wait();
				expect(log.take()).to.equal("a1 queued b1 a2 b2 new2 a3 b3 new3");
			});
		}

		it(`keeps nil arguments through ${outer}, held back or not`, () => {
			const [signal, log] = [new AtomicSignal<unknown[]>(), new Log()];
			signal.Once(() => signal[outer](false, undefined, undefined, 4, undefined));
			signal.Connect(log.arguments());
			signal[outer](undefined, 2, undefined);
			task.wait();
			expect(log.take()).to.equal("(nil,2,nil) (false,nil,nil,4,nil)");
		});
	}

	it("is not held up by listeners that throw or yield under Fire", () => {
		const { signal, log, listen } = createLogged();
		signal.SetErrorHandler((thrown) => log.add(thrown));
		signal.Once(() => {
			signal.Fire(2);
			error("boom", 0);
		});
		signal.Connect(() => coroutine.yield());
		listen("a");
		signal.Fire(1);
		signal.Fire(3);
		expect(log.take()).to.equal("boom a1 a2 a3");
	});

	it("throws to the caller of emit after it has delivered what was held back", () => {
		const { signal, log, listen } = createLogged();
		const thrown = {};
		signal.Once(() => {
			signal.emit(2);
			error(thrown);
		});
		listen("a");
		expect(pcall(() => signal.emit(1))[1]).to.equal(thrown);
		expect(log.take()).to.equal("a2");
	});

	it("resumes a suspended emit when nothing came between", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => task.wait());
		listen("a");
		signal.emit(1);
		expect(log.take()).to.equal("a1");
	});

	for (const later of ["emit", "Fire"] as const) {
		it(`finishes a suspended emit before the next ${later}, and only once`, () => {
			const { signal, log, listen } = createLogged();
			listen("a");
			signal.Once(() => coroutine.yield());
			listen("b");
			const emitter = task.spawn(() => signal.emit(1));
			signal[later](2);
			task.spawn(emitter);
			expect(log.take()).to.equal("a1 b1 a2 b2");
			expect(coroutine.status(emitter)).to.equal("dead");
		});
	}

	it("keeps one who joins as a suspended emit is finished out of an earlier deferred fire", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => coroutine.yield());
		signal.Once(() => listen("new"));
		task.spawn(() => signal.emit(1));
		signal.FireDeferred(2);
		task.wait();
		expect(log.take()).to.equal("");
	});

	it("keeps one who joins during a held fire out of an earlier deferred fire to a single listener", () => {
		const { signal, log, listen } = createLogged();
		signal.Connect((value) => {
			log.add(value);
			if (value === 2) listen("new");
			if (value !== 1) return;
			signal.Fire(2);
			coroutine.yield();
		});
		signal.FireDeferred(3);
		task.spawn(() => signal.emit(1));
		task.wait();
		expect(log.take()).to.equal("1 2 3");
	});

	it("calls nobody twice when a finished emit is resumed while the next one is suspended", () => {
		const { signal, log, listen } = createLogged();
		signal.Connect(() => coroutine.yield()[0]);
		listen("a");
		const emitters = [1, 2].map((value) => task.spawn(() => signal.emit(value)));
		for (const emitter of emitters) task.spawn(emitter);
		expect(log.take()).to.equal("a1 a2");
	});

	it("keeps one who joins after a deferred fire out of it, though it waits for a suspended emit", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => coroutine.yield());
		listen("old");
		task.spawn(() => signal.emit(1));
		signal.FireDeferred(2);
		listen("new");
		task.wait();
		expect(log.take()).to.equal("old1 old2");
	});

	it("delivers what a cancelled emit held back", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => {
			signal.Fire(2);
			coroutine.yield();
		});
		listen("a");
		task.cancel(task.spawn(() => signal.emit(1)));
		task.wait();
		expect(log.take()).to.equal("a1 a2");
	});

	it("lets go of a cancelled emit's arguments on Destroy", () => {
		const signal = new AtomicSignal<object>();
		signal.Connect(() => coroutine.yield());
		signal.Connect(() => {});
		const emitAndCancel = () => {
			const payload = {};
			task.cancel(task.spawn(() => signal.emit(payload)));
			signal.Destroy();
			return payload;
		};
		expect(isCollected(emitAndCancel)).to.equal(true);
		expect(signal.HasConnections()).to.equal(false);
	});

	it("keeps no argument of a fire that it held back", () => {
		const signal = new AtomicSignal<object | undefined>();
		signal.Connect(() => {});
		const holdBackAndDrop = () => {
			const payload = {};
			signal.Once(() => signal.Fire(payload));
			signal.Fire(undefined);
			return payload;
		};
		expect(isCollected(holdBackAndDrop)).to.equal(true);
	});

	it("delivers what is held back after Destroy, and a deferred fire, to the listeners from before", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => {
			signal.Fire(2);
			signal.FireDeferred(3);
			signal.Destroy();
			listen("new");
		});
		listen("a");
		signal.Fire(1);
		task.wait();
		expect(log.take()).to.equal("a2 a3");
	});

	it("ends a suspended emit at a Destroy, though a deferred fire still reaches the listeners", () => {
		const { signal, log, listen } = createLogged();
		signal.Once(() => coroutine.yield());
		signal.Connect((value) => {
			if (value !== 1) return;
			signal.FireDeferred(3);
			signal.Destroy();
		});
		listen("a");
		task.spawn(() => signal.emit(1));
		signal.Fire(2);
		task.wait();
		expect(log.take()).to.equal("a2 a3");
	});

	it("still holds back a fire whose listener has let a suspended emit return", () => {
		const [signal, log] = [new AtomicSignal<number>(), new Log()];
		signal.Once(() => coroutine.yield());
		const emitter = task.spawn(() => signal.emit(1));
		signal.Once(() => {
			task.spawn(emitter);
			signal.Fire(3);
		});
		signal.Connect(log.arguments());
		signal.Fire(2);
		expect(log.take()).to.equal("(2) (3)");
	});

	// So many fires cannot yield and can take over a second, which is too near Studio's script timeout.
	const itAtFullSize = settings.full ? it : itSKIP;

	for (const burst of [true, false]) {
		itAtFullSize(`holds back 100,000 fires in a ${burst ? "burst" : "chain"}`, () => {
			const signal = new AtomicSignal<number>();
			let inOrder = 0;
			signal.Connect((value) => {
				if (value === inOrder) inOrder += 1;
				if (burst && value === 0) for (const later of $range(1, 100_000)) signal.Fire(later);
				if (!burst && value < 100_000) signal.Fire(value + 1);
			});
			signal.Fire(0);
			expect(inOrder).to.equal(100_001);
		});
	}

	for (const mode of ["emit", "Fire"] as const) {
		itAtFullSize(`gives one budget and one error to three listeners that each ${mode} again`, () => {
			const signal = new AtomicSignal();
			let calls = 0;
			for (const _ of $range(1, 3)) signal.Connect(() => ++calls < 1_000_000 && signal[mode]());
			expect(captureErrors(() => signal[mode]()).size()).to.equal(1);
			expect(calls < 3 * 100_100).to.equal(true);
		});
	}

	itAtFullSize("gives one budget to a runaway across two signals", () => {
		const [first, second] = [new AtomicSignal(), new AtomicSignal()];
		let calls = 0;
		for (const signal of [first, second]) {
			for (const target of [first, second]) signal.Connect(() => ++calls < 2_000_000 && target.Fire());
		}
		expect(captureErrors(() => first.Fire()).size()).to.equal(1);
		expect(calls < 2_000_000).to.equal(true);
	});

	it("ends a listener that fires again for ever, and works afterwards", () => {
		const { signal, log, listen } = createLogged();
		const looping = signal.Connect((value) => value < 1_000_000 && signal.Fire(value + 1));
		const errors = captureErrors(() => signal.Fire(0));
		expect(errors.size()).to.equal(1);
		expect(contains(errors[0], "runaway recursion")).to.equal(true);
		looping.Disconnect();
		signal.Connect((value) => value < 4 && signal.Fire(value + 1));
		listen("a");
		signal.Fire(1);
		expect(log.take()).to.equal("a1 a2 a3 a4");
	});

	it("finishes a suspended emit though one of its listeners has left and been collected", () => {
		const { signal, log, listen } = createLogged();
		let emitting: thread | undefined;
		signal.Connect((value) => value === 1 && coroutine.yield()[0]);
		const threads: thread[] = [];
		const joinAndLeave = () => {
			signal.Connect(() => threads.push(coroutine.running()));
			const connection = listen("gone");
			signal.Connect(() => threads.push(coroutine.running()));
			listen("kept");
			emitting = task.spawn(() => signal.emit(1));
			// A priority gives the signal a new list, and the suspended emit keeps the old one.
			signal.Connect(() => {}, 1);
			connection.Disconnect();
			return connection;
		};
		expect(isCollected(joinAndLeave)).to.equal(true);
		signal.Fire(2);
		task.spawn(emitting!);
		expect(log.take()).to.equal("kept1 kept2");
		// The listeners before and after the collected one share a thread, unless an error between them has ended it.
		expect(threads.size()).to.equal(4);
		expect(threads[1]).to.equal(threads[0]);
	});

	const itHeadless = headless ? it : itSKIP;

	for (const mode of MODES) {
		itHeadless(`delivers or shows an error, wherever a call of ${mode} is cut short`, () => {
			const { signal, log, listen } = createLogged();
			listen("a");
			let checkpoint = 0;
			while (true) {
				let [wasCut, ok] = [false, true];
				const attempt = () => {
					ok = pcall(() => signal[mode](1))[0];
					if (mode === "FireDeferred") headless.flush();
				};
				const errors = captureErrors(() => (wasCut = headless.interrupt(checkpoint, 1, attempt)));
				if (!wasCut) break;
				expect(log.take() === "a1" || !ok || !errors.isEmpty()).to.equal(true);
				checkpoint += 1;
			}
			expect(checkpoint > 0).to.equal(true);
		});
	}
};
