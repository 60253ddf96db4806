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
			task.wait(0.6);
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
};
