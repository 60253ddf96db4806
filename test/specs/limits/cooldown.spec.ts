import { Cooldown, filter, Signal1 } from "@rbxts/arity-signal";
import { headless, withVirtualClock } from "../../support/headless";
import { Log } from "../../support/log";
import { bytesPerCall, isCollected, kilobytesKept } from "../../support/memory";
import { settings } from "../../support/settings";

const KEYS_A_FRAME = 2000;
const FRAMES = settings.full ? 500 : 25;

export = () => {
	const itOnVirtualClock = (name: string, spec: () => void) =>
		(headless ? it : itSKIP)(name, () => withVirtualClock(spec));

	it("gives each key a cooldown of its own, false and none among them", () => {
		const cooldown = new Cooldown<unknown>(100);
		const [first, second] = [{}, new Instance("Folder")];
		const tryAll = () =>
			[cooldown.Try(undefined), ...[false, 0, "", first, second].map((key) => cooldown.Try(key))].join(" ");
		expect(tryAll()).to.equal("true true true true true true");
		expect(tryAll()).to.equal("false false false false false false");
		cooldown.Reset(false);
		expect(tryAll()).to.equal("false true false false false false");
		cooldown.Reset(undefined);
		expect(tryAll()).to.equal("true false false false false false");
		cooldown.Clear();
		expect(tryAll()).to.equal("true true true true true true");
	});

	itOnVirtualClock("counts down without a timer, and a refusal does not extend the time", () => {
		const [cooldown, timers] = [new Cooldown(2), headless.countTimers()];
		expect(cooldown.GetTimeLeft()).to.equal(0);
		expect(cooldown.Try()).to.equal(true);
		expect(headless.countTimers()).to.equal(timers);
		const waited = task.wait(1.2);
		expect(cooldown.Try()).to.equal(false);
		expect(cooldown.GetTimeLeft()).to.be.near(2 - waited, 1e-6);
		task.wait(0.9);
		expect(cooldown.GetTimeLeft()).to.equal(0);
		expect(cooldown.Try()).to.equal(true);
		expect(cooldown.Try()).to.equal(false);
	});

	itOnVirtualClock("refuses nothing with a time of 0, and for ever with an endless one", () => {
		const [none, endless] = [new Cooldown(0), new Cooldown(math.huge)];
		expect([none.Try(), none.Try(), endless.Try(), endless.Try()].join(" ")).to.equal("true true true false");
		expect(endless.GetTimeLeft()).to.equal(math.huge);
	});

	itOnVirtualClock("keeps the keys that are cooling down as it drops the others", () => {
		const cooldown = new Cooldown<number>(1);
		for (const key of $range(1, 100)) cooldown.Try(key);
		task.wait(0.6);
		cooldown.Try(-1);
		task.wait(0.6);
		cooldown.Try(-2);
		expect([cooldown.Try(-1), cooldown.Try(-2), cooldown.Try(1)].join(" ")).to.equal("false false true");
	});

	it("limits a view through filter", () => {
		const [bought, cooldown, log] = [new Signal1<string>(), new Cooldown<string>(100), new Log()];
		filter(bought, (name) => cooldown.Try(name)).Connect((name) => log.add(name));
		for (const name of ["a", "b", "a", "c", "b"]) bought.Fire(name);
		expect(log.take()).to.equal("a b c");
	});

	it("holds a key while it cools down, and lets go once another has started", () => {
		const tryAndDrop = (cooldown: Cooldown<object>) => () => {
			const key = {};
			cooldown.Try(key);
			task.wait(0.1);
			cooldown.Try({});
			return key;
		};
		const [long, short] = [new Cooldown<object>(100), new Cooldown<object>(0.01)];
		expect(isCollected(tryAndDrop(long))).to.equal(false);
		expect(isCollected(tryAndDrop(short))).to.equal(true);
		expect(long.Try({}) && short.Try({})).to.equal(true);
	});

	it(`does not grow over ${KEYS_A_FRAME * FRAMES} keys in turn, and shrinks after a burst`, () => {
		const cooldown = new Cooldown<number>(0.001);
		let key = 0.5;
		const tryKeys = (count: number) => {
			for (const _ of $range(1, count)) cooldown.Try(++key);
			task.wait();
		};
		expect(kilobytesKept(() => table.create(FRAMES, KEYS_A_FRAME).forEach(tryKeys)) < 300).to.equal(true);

		const slow = new Cooldown<number>(0.5);
		const kept = kilobytesKept(() => {
			for (const _ of $range(1, 30_000)) slow.Try(++key);
			// A timed wait would be short by as long as the burst took.
			while (slow.GetTimeLeft(key) > 0) task.wait();
			slow.Try(0);
		});
		expect(kept < 300).to.equal(true);
		expect(cooldown.Try(0) && slow.Try(1)).to.equal(true);
	});

	it("allocates nothing for a key that it knows, refused or not", () => {
		for (const seconds of [0, 1000]) {
			const cooldown = new Cooldown<string>(seconds);
			expect(bytesPerCall(() => cooldown.Try("key"))).to.equal(0);
		}
	});

	it("rejects bad input, and names the method and the value", () => {
		expect(() => new Cooldown(-1)).to.throw("Cooldown: expected a time of 0 seconds or more, got -1");
		expect(() => new Cooldown(undefined as never)).to.throw("got nil");
		const cooldown = new Cooldown<number>(1);
		for (const method of ["Try", "GetTimeLeft", "Reset"] as const) {
			expect(() => cooldown[method](0 / 0)).to.throw(`${method}: expected a key that is not NaN, got`);
			const withDot = (cooldown as unknown as Record<string, (key: number) => void>)[method];
			expect(() => withDot(1)).to.throw(`${method}: call it with a colon`);
		}
	});

	describe("burst", () => {
		const countPasses = (cooldown: Cooldown, tries = 20) =>
			table.create(tries, 0).reduce((count) => count + (cooldown.Try() ? 1 : 0), 0);

		itOnVirtualClock("lets exactly that many through at once, whatever the time", () => {
			for (const seconds of [0.01, 0.1, 1 / 3, 7, 3600, math.huge]) {
				for (const burst of [1, 2, 3, 10, 1000]) {
					const cooldown = new Cooldown(seconds, { burst });
					expect(countPasses(cooldown, burst - 1)).to.equal(burst - 1);
					expect(cooldown.GetTimeLeft()).to.equal(0);
					expect(countPasses(cooldown)).to.equal(1);
					if (seconds === math.huge) expect(cooldown.GetTimeLeft()).to.equal(seconds);
					else expect(cooldown.GetTimeLeft()).to.be.near(seconds, 1e-6);
				}
			}
			expect(countPasses(new Cooldown(0, { burst: 2 }))).to.equal(20);
		});

		itOnVirtualClock("gives one try back in each period, and saves up no more than the burst", () => {
			const cooldown = new Cooldown(1, { burst: 3 });
			countPasses(cooldown);
			const waited = task.wait(2.4);
			expect(countPasses(cooldown)).to.equal(2);
			expect(cooldown.GetTimeLeft()).to.be.near(3 - waited, 1e-6);
			task.wait(8);
			expect(countPasses(cooldown)).to.equal(3);
			cooldown.Reset();
			expect(countPasses(cooldown)).to.equal(3);
		});

		itOnVirtualClock("refuses none of a client's calls that the network has bunched", () => {
			const [strict, tolerant] = [new Cooldown(0.5), new Cooldown(0.5, { burst: 2 })];
			const [start, log] = [os.clock(), new Log()];
			for (const call of $range(1, 4)) {
				task.wait(start + call * 0.5 + (call % 2) * 0.3 - os.clock());
				log.add(`${strict.Try()},${tolerant.Try()}`);
			}
			expect(log.take()).to.equal("true,true false,true true,true false,true");
		});

		itOnVirtualClock("holds a key until it has its whole burst back", () => {
			const cooldown = new Cooldown<object>(0.5, { burst: 3 });
			const spendAndWait = (seconds: number) => () => {
				const key = {};
				for (const _ of $range(1, 3)) cooldown.Try(key);
				task.wait(seconds);
				cooldown.Try({});
				return key;
			};
			expect(isCollected(spendAndWait(1.2))).to.equal(false);
			expect(isCollected(spendAndWait(1.6))).to.equal(true);
		});

		it("allocates nothing for a key that it knows", () => {
			const cooldown = new Cooldown<string>(1000, { burst: 5000 });
			expect(bytesPerCall(() => cooldown.Try("key"))).to.equal(0);
		});

		it("rejects a bad or unknown option, and names it", () => {
			for (const burst of [0, -1, 1.5, 0 / 0, "2", false]) {
				const message = "Cooldown: expected a whole number of 1 or more as burst";
				expect(() => new Cooldown(1, { burst } as never)).to.throw(message);
			}
			expect(() => new Cooldown(1, { burst: math.huge })).to.throw("a finite burst, got inf");
			expect(() => new Cooldown(1, { brust: 2 } as never)).to.throw('no option but burst, got "brust"');
			expect(() => new Cooldown(1, 3 as never)).to.throw("Cooldown: expected a table of options, got 3");
		});
	});
};
