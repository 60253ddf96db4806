import { debounce, map, ReplaySignal, Signal, Signal1, throttle } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";

/** Long enough that a slow frame does not change what falls inside it. */
const WINDOW = 1;

const createSource = () => [new Signal1<number>(), new Log()] as const;

export = () => {
	it("makes a cooldown without trailing: fires inside the window are dropped", () => {
		const [source, log] = createSource();
		const view = throttle(source, WINDOW, { trailing: false });
		view.Connect(log.arguments());
		for (const value of [1, 2]) source.Fire(value);
		expect(view.IsPending()).to.equal(false);
		task.wait(WINDOW * 1.5);
		source.Fire(3);
		expect(log.take()).to.equal("(1) (3)");
	});

	it("holds a throttle's first fire without leading", () => {
		const [source, log] = createSource();
		throttle(source, WINDOW, { leading: false }).Connect(log.arguments());
		source.Fire(1);
		expect(log.take()).to.equal("");
		task.wait(WINDOW * 1.5);
		expect(log.take()).to.equal("(1)");
	});

	it("makes a burst in one frame two fires with a throttle of 0", () => {
		const [source, log] = createSource();
		throttle(source, 0).Connect(log.arguments());
		for (const value of [1, 2, 3]) source.Fire(value);
		waitFrames(2);
		expect(log.take()).to.equal("(1) (3)");
	});

	it("passes a debounce's first fire with leading, and does not repeat it", () => {
		const [source, log] = createSource();
		debounce(source, WINDOW, { leading: true }).Connect(log.arguments());
		source.Fire(1);
		task.wait(WINDOW * 1.5);
		expect(log.take()).to.equal("(1)");
		for (const value of [2, 3, 4]) source.Fire(value);
		task.wait(WINDOW * 1.5);
		expect(log.take()).to.equal("(2) (4)");
	});

	it("delivers after maxWait, though the source is never quiet", () => {
		const [source, log] = createSource();
		debounce(source, WINDOW, { maxWait: WINDOW * 1.25 }).Connect(log.arguments());
		for (const value of [1, 2, 3, 4]) {
			source.Fire(value);
			task.wait(WINDOW / 2);
		}
		expect(log.take()).to.equal("(3)");
		task.wait(WINDOW);
		expect(log.take()).to.equal("(4)");
	});

	for (const [name, derive] of [
		["a throttle", (source: Signal1<number>) => throttle(source, 10)],
		["a cooldown", (source: Signal1<number>) => throttle(source, 10, { trailing: false })],
		["a leading debounce", (source: Signal1<number>) => debounce(source, 10, { leading: true })],
	] as const) {
		it(`keeps the window of ${name} while a Wait loop is away`, () => {
			const [source, log] = createSource();
			const view = derive(source);
			const loop = task.spawn(() => {
				while (true) {
					log.add(view.Wait());
					task.wait(0.1);
				}
			});
			for (const frame of $range(1, 60)) {
				source.Fire(frame);
				task.wait();
			}
			task.cancel(loop);
			source.Destroy();
			expect(log.take()).to.equal("1");
		});
	}

	it("lets a window run out while nobody listens", () => {
		const [source, log] = createSource();
		const view = throttle(source, WINDOW);
		for (const value of [1, 2]) {
			view.Once(log.arguments());
			source.Fire(value);
			expect(log.take()).to.equal(`(${value})`);
			task.wait(WINDOW * 1.5);
		}
	});

	(headless ? it : itSKIP)("keeps a window without a timer while nobody listens", () => {
		const [source] = createSource();
		const others = headless.countTimers();
		throttle(source, WINDOW).Once(() => {});
		source.Fire(1);
		expect(headless.countTimers()).to.equal(others);
	});

	for (const [name, derive] of [
		["throttle", throttle],
		["debounce", debounce],
	] as const) {
		describe(name, () => {
			it("delivers the held fire on Flush, once, with its exact arguments", () => {
				const [source, log] = [new Signal<unknown[]>(), new Log()];
				const view = derive(source, WINDOW, { leading: false });
				view.Connect(log.arguments());
				view.Flush();
				source.Fire(1, 2, 3, 4, 5);
				source.Fire(undefined, 2, undefined);
				log.add(view.IsPending());
				view.Flush();
				log.add(view.IsPending());
				view.Flush();
				task.wait(WINDOW * 1.5);
				expect(log.take()).to.equal("true (nil,2,nil) false");
			});

			it("drops the held fire on Cancel, and holds the next", () => {
				const [source, log] = createSource();
				const view = derive(source, WINDOW, { leading: false });
				view.Connect(log.arguments());
				source.Fire(1);
				view.Cancel();
				log.add(view.IsPending());
				task.wait(WINDOW * 1.5);
				source.Fire(2);
				task.wait(WINDOW * 1.5);
				expect(log.take()).to.equal("false (2)");
			});

			it("runs a later view's function once for a fire that is both held and replayed", () => {
				const [source, log] = [new ReplaySignal<number>(), new Log()];
				const view = derive(source, WINDOW, { leading: false });
				const mapped = map(view, (value) => log.add(`mapped${value}`));
				mapped.Connect(log.listener("old"));
				source.Fire(1);
				mapped.Connect(log.listener("new"));
				view.Flush();
				expect(log.take()).to.equal("mapped1 new old");
			});

			it("rejects bad options, names the cause and connects nothing", () => {
				const [source] = createSource();
				const attempt = (options: unknown) => expect(() => derive(source, 2, options as never));
				attempt(5).to.throw(`${name}: expected a table of options, got 5`);
				attempt({ lead: true }).to.throw(`${name}: expected no option but leading, trailing`);
				attempt({ leading: 1 }).to.throw(`${name}: expected true or false for leading, got 1`);
				attempt({ trailing: "no" }).to.throw(`${name}: expected true or false for trailing, got "no"`);
				attempt({ leading: false, trailing: false }).to.throw(`${name}: leading and trailing are both false`);
				const maxWaitError = name === "throttle" ? 'got "maxWait"' : "expected a maxWait of 2 seconds or more";
				for (const maxWait of [1, 0 / 0, "3", false]) attempt({ maxWait }).to.throw(maxWaitError);
				expect(source.HasConnections()).to.equal(false);
			});

			it("says to write a colon", () => {
				const view = derive(new Signal1<number>(), WINDOW) as unknown as Record<string, () => void>;
				for (const method of ["Flush", "Cancel", "IsPending"])
					expect(() => view[method]()).to.throw(`view:${method}(...)`);
			});
		});
	}
};
