import { Connection, Signal, Signal0 } from "@rbxts/arity-signal";
import { ALL_CASES, AnySignal, CLASSES, IMMEDIATE_CASES } from "../../support/cases";
import { bytesPerCall, isCollected, kilobytesKept, liveKilobytes } from "../../support/memory";
import { createRandom } from "../../support/random";
import { settings } from "../../support/settings";

const MANY = settings.full ? 100_000 : 30_000;
/** 30,000 listeners take over 6,000 KB, and their arrays alone over 900. */
const NOISE_KILOBYTES = 300;
/** The idle threads that the pool rightly keeps take about 200 KB. All 10,000 would take about 30,000. */
const POOL_KILOBYTES = 600;
/** So many fires go to so many listeners in one frame, which at full size takes seconds. */
const BURST = settings.full ? 2000 : 400;
/** A copy of the listeners for each fire would take 16 bytes a listener or more: over 6 KB at the smaller size. */
const KILOBYTES_PER_FIRE = 2.5;

/** A listener that holds a value, since Luau reuses a closure that holds nothing. */
const holding = (value: defined) => () => value;

function shuffled<T extends defined>(items: T[]) {
	const random = createRandom(1);
	for (const index of $range(items.size() - 1, 1, -1)) {
		const other = random(index + 1);
		[items[index], items[other]] = [items[other], items[index]];
	}
	return items;
}

const TEARDOWNS: Array<{ how: string; tearDown: (signal: AnySignal, connections: Connection[]) => void }> = [
	{ how: "oldest first", tearDown: (_, all) => all.forEach((connection) => connection.Disconnect()) },
	{ how: "newest first", tearDown: (_, all) => all.forEach((_, index) => all[MANY - 1 - index].Disconnect()) },
	{ how: "at random", tearDown: (_, all) => shuffled(all).forEach((connection) => connection.Disconnect()) },
	{ how: "all at once", tearDown: (signal) => signal.DisconnectAll() },
];

export = () => {
	it("has instruments that notice an allocation and a leak", () => {
		const kept: defined[] = [];
		const keep = (value: defined) => (kept[0] = value);
		expect(bytesPerCall(() => keep([])) >= 32).to.equal(true);
		expect(isCollected(() => keep([]))).to.equal(false);
		expect(kilobytesKept(() => keep(table.create(30_000, 0))) > NOISE_KILOBYTES).to.equal(true);
	});

	it("has an instrument that reads an unchanged heap alike each time", () => {
		// Luau shrinks the stacks that earlier specs grew by half in each cycle, so the first readings still fall.
		for (const _ of $range(1, 3)) liveKilobytes();
		const readings = table.create(6, 0).map(() => liveKilobytes());
		const spread = math.max(...readings) - math.min(...readings);
		assert(spread < 20, `the readings were ${readings.join()}`);
	});

	for (const { name, create, fire } of IMMEDIATE_CASES) {
		it(`${name} allocates nothing, empty, full or nested`, () => {
			const [signal, inner] = [create(), create()];
			let calls = 0;
			expect(bytesPerCall(() => fire(signal, 1, 2, 3))).to.equal(0);
			inner.Connect(() => (calls += 1));
			for (const priority of $range(1, 3)) signal.Connect(() => fire(inner), priority);
			expect(bytesPerCall(() => fire(signal, 1, undefined, 3))).to.equal(0);
			expect(calls).to.equal(30_003);
		});
	}

	it("allocates nothing for six arguments, and keeps none", () => {
		const signal = new Signal<unknown[]>();
		signal.Connect(() => {});
		expect(bytesPerCall(() => signal.emit(1, 2, 3, undefined, 5, undefined))).to.equal(0);
		expect(bytesPerCall(() => signal.Fire(1, 2, 3, undefined, 5, undefined))).to.equal(0);
		const fireAndDrop = () => {
			const payload = {};
			signal.Fire(1, 2, 3, 4, 5, payload);
			return payload;
		};
		expect(isCollected(fireAndDrop)).to.equal(true);
	});

	for (const { name, mode, create, fire } of ALL_CASES) {
		it(`${name} keeps no argument, on a new thread or after a yield`, () => {
			const signal = create();
			// Using up the pool makes the payload the very first fire of a new thread.
			if (mode !== "emit") for (let count = 0; count < 120; count++) signal.Once(() => coroutine.yield());
			fire(signal);
			signal.Connect(() => task.wait());
			signal.Connect(() => {});
			const fireAndDrop = () => {
				const payload = {};
				task.spawn(() => signal.Wait());
				fire(signal, payload, payload, payload);
				task.wait();
				return payload;
			};
			expect(isCollected(fireAndDrop)).to.equal(true);
		});
	}

	for (const { name, create } of CLASSES) {
		describe(name, () => {
			for (const method of ["Connect", "Once", "on"] as const) {
				it(`keeps no listener from ${method} after it leaves`, () => {
					const signal = create();
					for (let count = 0; count < 10; count++) signal.Connect(() => {});
					const connectAndDrop = () => {
						const listener = holding({});
						const connection = signal[method](listener);
						signal.Fire();
						connection.Disconnect();
						return listener;
					};
					expect(isCollected(connectAndDrop)).to.equal(true);
				});
			}

			it("keeps no listener for the sake of another that is still yielding", () => {
				const signal = create();
				let parked: thread | undefined;
				signal.Once(() => {
					parked = coroutine.running();
					coroutine.yield();
				});
				const connectAndClear = () => {
					const listener = holding({});
					signal.Connect(listener);
					signal.Fire();
					signal.Destroy();
					return listener;
				};
				expect(isCollected(connectAndClear)).to.equal(true);
				expect(coroutine.status(parked!)).to.equal("suspended");
			});

			it("leaves no timer behind an answered WaitFor", () => {
				const signal = create();
				const waitAndAnswer = () => {
					const thread = task.spawn(() => signal.WaitFor(1000));
					signal.Fire();
					return thread;
				};
				expect(isCollected(waitAndAnswer)).to.equal(true);
			});
		});
	}

	it("keeps no earlier connection of a function that on has taken again", () => {
		const [signal, listener] = [new Signal0(), holding({})];
		const drainAndReplace = () => {
			const first = signal.on(listener);
			signal.FireDeferred();
			signal.Destroy();
			const second = signal.on(listener);
			task.wait();
			second.Disconnect();
			signal.on(listener);
			return first;
		};
		expect(isCollected(drainAndReplace)).to.equal(true);
		expect(signal.GetConnectionCount()).to.equal(1);
	});

	it("keeps no lingering connection for the sake of a later one, once off has reached both", () => {
		const [signal, listener] = [new Signal0(), holding({})];
		let later!: Connection;
		const drainAndRemove = () => {
			const first = signal.on(listener);
			signal.FireDeferred();
			signal.Destroy();
			later = signal.on(listener);
			signal.off(listener);
			return first;
		};
		expect(isCollected(drainAndRemove)).to.equal(true);
		expect(later.Connected).to.equal(false);
	});

	it(`does not grow when ${MANY} listeners come and go beside one that stays`, () => {
		const signal = new Signal0();
		signal.Connect(print);
		const kept = kilobytesKept(() => {
			for (const _ of $range(1, MANY)) signal.Connect(print).Disconnect();
		});
		expect(signal.GetConnectionCount()).to.equal(1);
		expect(kept < NOISE_KILOBYTES).to.equal(true);
	});

	for (const { how, tearDown } of TEARDOWNS) {
		it(`returns the memory of ${MANY} listeners that leave ${how}`, () => {
			const signal = CLASSES[1].create();
			let calls = 0;
			const kept = kilobytesKept(() => {
				const connections: Connection[] = [];
				for (const index of $range(1, MANY)) {
					const listener = () => (calls += math.sign(index));
					connections.push(index % 2 === 0 ? signal.on(listener) : signal.Connect(listener, index % 7));
				}
				// These yields keep each stretch far from Studio's script timeout.
				task.wait();
				signal.Fire();
				task.wait();
				tearDown(signal, connections);
			});
			expect(calls).to.equal(MANY);
			expect(signal.HasConnections()).to.equal(false);
			expect(kept < NOISE_KILOBYTES).to.equal(true);
		});
	}

	it(`does not grow when ${MANY} listeners come and go one at a time`, () => {
		const signal = new Signal0();
		const kept = kilobytesKept(() => {
			for (let count = 0; count < MANY; count++) signal.Connect(print).Disconnect();
		});
		expect(signal.HasConnections()).to.equal(false);
		expect(kept < NOISE_KILOBYTES).to.equal(true);
	});

	for (const between of ["nothing", "a connection", "a higher priority and a Fire"]) {
		it(`holds under 2.5 KB for each of ${BURST} deferred fires to ${BURST} listeners, with ${between} between them`, () => {
			const signal = new Signal0();
			let calls = 0;
			for (const _ of $range(1, BURST)) signal.Connect(() => (calls += 1));
			const before = liveKilobytes();
			for (const round of $range(1, BURST)) {
				signal.FireDeferred();
				if (between === "a connection") signal.Connect(print).Disconnect();
				if (between !== "a higher priority and a Fire" || round % 10 !== 0) continue;
				signal.Once(() => (calls -= BURST), round);
				signal.Fire();
			}
			expect(liveKilobytes() - before < BURST * KILOBYTES_PER_FIRE).to.equal(true);
			task.wait();
			expect(calls).to.equal(BURST * BURST);
		});
	}

	for (const method of ["Wait", "WaitFor"] as const) {
		it(`lets go of 5,000 threads that were cancelled in ${method}, without a fire`, () => {
			const signal = new Signal0();
			const kept = kilobytesKept(() => {
				const threads = table
					.create(5000, 0)
					.map(() => task.spawn(() => signal[method as "WaitFor"](math.huge)));
				task.wait(0.5);
				for (const thread of threads) task.cancel(thread);
				task.wait(1.5);
			});
			expect(signal.HasConnections()).to.equal(false);
			expect(kept < NOISE_KILOBYTES).to.equal(true);
		});
	}

	it("bounds the idle pool after 10,000 listeners yield at once", () => {
		const signal = new Signal0();
		let finished = 0;
		const kept = kilobytesKept(() => {
			for (let count = 0; count < 10_000; count++) {
				signal.Once(() => {
					task.wait();
					finished += 1;
				});
			}
			signal.Fire();
			task.wait();
		});
		expect(finished).to.equal(10_000);
		assert(kept < POOL_KILOBYTES, `${kept} KB were kept`);
	});
};
