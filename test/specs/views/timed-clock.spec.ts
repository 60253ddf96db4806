import { debounce, map, merge, ReplaySignal, Signal1, throttle } from "@rbxts/arity-signal";
import { keepBusy, waitFrames } from "../../support/frames";
import { headless, playFrames, withVirtualClock } from "../../support/headless";
import { Log } from "../../support/log";
import { runInActor } from "../../support/scripts";

// A frame's input comes before its timers, so a fire can come after a window has ended and before its timer has run.

const createSource = () => [new Signal1<number>(), new Log()] as const;

export = () => {
	const itOnStandIn = headless ? it : itSKIP;

	it("ends a window by the clock, within a frame", () => {
		const [source, log] = createSource();
		throttle(source, 0.001, { trailing: false }).Connect(log.arguments());
		source.Fire(1);
		keepBusy(0.001);
		source.Fire(2);
		expect(log.take()).to.equal("(1) (2)");
	});

	itOnStandIn("passes every fire that comes a little slower than a cooldown", () => {
		const [source] = createSource();
		let passed = 0;
		throttle(source, 0.11, { trailing: false }).Connect(() => (passed += 1));
		playFrames(700, 1 / 60, (frame) => frame % 7 === 0 && source.Fire(frame));
		expect(passed).to.equal(100);
	});

	itOnStandIn("delivers each fire of a debounce whose window is shorter than a frame", () => {
		const [source, log] = createSource();
		debounce(source, 0.05).Connect(log.arguments());
		playFrames(5, 1 / 15, (frame) => source.Fire(frame));
		expect(log.take()).to.equal("(1) (2) (3) (4)");
		task.wait(0.1);
		expect(log.take()).to.equal("(5)");
	});

	itOnStandIn("passes a fire after each maxWait, without trailing", () => {
		const [source, log] = createSource();
		debounce(source, 1, { leading: true, trailing: false, maxWait: 2 }).Connect(log.arguments());
		// The frames are a hair over a tenth of a second, so that rounding does not decide.
		playFrames(90, 0.1001, (frame) => source.Fire(frame));
		expect(log.take()).to.equal("(1) (21) (41) (61) (81)");
	});

	itOnStandIn("sends a fire that is past its maxWait before a new one takes its place", () => {
		const [source, log] = createSource();
		debounce(source, 0.15, { maxWait: 0.25 }).Connect(log.arguments());
		playFrames(7, 0.1, (frame) => source.Fire(frame));
		source.DisconnectAll();
		expect(log.take()).to.equal("(3) (6)");
	});

	itOnStandIn("sends a throttle's overdue fire after a stall, and holds the new one for a whole window", () => {
		const [source, log] = createSource();
		throttle(source, 1).Connect(log.arguments());
		playFrames(2, 0.1, (frame) => source.Fire(frame));
		playFrames(1, 5, () => source.Fire(3));
		playFrames(9, 0.1, () => {});
		expect(log.take()).to.equal("(1) (2)");
		playFrames(2, 0.1, () => {});
		expect(log.take()).to.equal("(3)");
	});

	itOnStandIn("gives a Wait loop both the overdue fire and the new one, also through a later view", () => {
		const [source, log] = createSource();
		for (const view of [debounce(source, 0.05), map(debounce(source, 0.05), (value) => value)]) {
			const loop = task.spawn(() => {
				while (true) log.add(view.Wait());
			});
			playFrames(4, 1 / 15, (frame) => frame < 4 && source.Fire(frame));
			task.cancel(loop);
			expect(log.take()).to.equal("1 2 3");
		}
	});

	itOnStandIn("keeps a newcomer out of a deferred fire that finds the held one overdue", () => {
		const [source, log] = createSource();
		const view = debounce(source, 0.05);
		view.Connect(log.listener("old"));
		playFrames(3, 1 / 15, (frame) => {
			if (frame < 3) source.FireDeferred(frame);
			if (frame === 2) view.Connect(log.listener("new"));
		});
		expect(log.take()).to.equal("old old");
	});

	itOnStandIn("counts a window as over at the very moment that it ends", () => {
		const [source, log] = createSource();
		throttle(source, 0.25, { trailing: false }).Connect((value) => log.add(`passed${value}`));
		debounce(source, 0.25).Connect((value) => log.add(`held${value}`));
		playFrames(2, 0.25, (frame) => source.Fire(frame));
		source.DisconnectAll();
		expect(log.take()).to.equal("passed1 passed2 held1");
	});

	itOnStandIn("counts maxWait as up at the very moment that it ends", () => {
		const [source, log] = createSource();
		const options = { maxWait: 0.25, leading: true, trailing: false };
		debounce(source, 0.25, options).Connect((value) => log.add(`passed${value}`));
		debounce(source, 0.25, { maxWait: 0.25 }).Connect((value) => log.add(`held${value}`));
		withVirtualClock(() => {
			// The second fire moves the window's end past that of maxWait.
			headless.frameSeconds = 0.125;
			headless.input.Wait();
			const due = os.clock() + 0.25;
			for (const value of [1, 2, 3]) {
				source.Fire(value);
				if (value === 2) headless.frameSeconds = due - os.clock();
				headless.input.Wait();
			}
			source.DisconnectAll();
		});
		expect(log.take()).to.equal("passed1 passed3 held2");
	});

	itOnStandIn("holds nothing once the overdue fire has used up the last listener", () => {
		const [source, log] = createSource();
		const view = debounce(source, 0.05);
		view.Once(log.arguments());
		playFrames(2, 0.1, (frame) => source.Fire(frame));
		expect(log.take()).to.equal("(1)");
		expect(view.IsPending()).to.equal(false);
	});

	itOnStandIn("keeps a fire that finds the held one overdue from a listener who has lost its source", () => {
		const [source, log] = createSource();
		const view = debounce(merge(source, new Signal1<number>()), 0.05);
		view.Connect(log.listener("old"));
		source.DisconnectAll();
		view.Connect(log.arguments());
		playFrames(3, 0.1, (frame) => frame < 3 && source.Fire(frame));
		expect(log.take()).to.equal("(1) (2)");
	});

	itOnStandIn("keeps a fire that found an earlier one overdue apart from one that its listener causes", () => {
		const [source, log] = [new ReplaySignal<number>(), new Log()];
		const view = debounce(source, 0.05);
		view.Connect((value) => value === 2 && source.Fire(3));
		map(view, (value) => value * 10).Connect(log.arguments());
		playFrames(2, 0.1, (frame) => source.Fire(frame));
		for (const _ of $range(1, 2)) view.Flush();
		expect(log.take()).to.equal("(10) (20) (30)");
	});

	itOnStandIn("does not repeat a replay for one who joins during the overdue fire", () => {
		const [source, log] = [new ReplaySignal<number>(), new Log()];
		const view = debounce(source, 0.05);
		view.Connect((value) => value === 1 && view.Connect(log.arguments()));
		playFrames(3, 1 / 15, (frame) => frame < 3 && source.Fire(frame));
		expect(log.take()).to.equal("(2)");
	});

	it("delivers an overdue fire in the serial phase, though a parallel fire finds it", () => {
		expect(runInActor("phase", "timed-scenes")).to.equal("serial1 serial2");
	});

	it("keeps a newcomer out of a parallel fire that waits behind the overdue one", () => {
		expect(runInActor("newcomer", "timed-scenes")).to.equal("(2)");
	});

	itOnStandIn("ends a window by its timer, though the clock is a little behind", () => {
		const [source, log] = createSource();
		throttle(source, 0.5, { trailing: false }).Connect(log.arguments());
		withVirtualClock(() => {
			// The stand-in runs a timer that is due within a nanosecond.
			headless.frameSeconds = 0.5 - 1e-10;
			for (const value of [1, 2, 3]) {
				source.Fire(value);
				task.wait(0.5);
			}
		});
		expect(log.take()).to.equal("(1) (2) (3)");
	});

	describe("a window of 0", () => {
		it("lasts until the next frame, whatever the clock and maxWait say", () => {
			const [source, log] = createSource();
			debounce(source, 0, { maxWait: 0 }).Connect((value) => log.add(`held${value}`));
			debounce(source, 0, { leading: true, trailing: false, maxWait: 0 }).Connect(log.arguments());
			for (const value of [1, 2, 3]) {
				source.Fire(value);
				keepBusy(0.0001);
			}
			waitFrames(2);
			source.Fire(4);
			expect(log.take()).to.equal("(1) held3 (4)");
		});

		it("holds the fire of a listener that fires the source", () => {
			const [source, log] = createSource();
			throttle(source, 0).Connect((value) => {
				log.add(value);
				if (value === 1) source.Fire(2);
			});
			source.Fire(1);
			log.add("returned");
			waitFrames(2);
			expect(log.take()).to.equal("1 returned 2");
		});

		it("outlasts the moment for which a Wait loop is away", () => {
			const [source, log] = createSource();
			const view = throttle(source, 0);
			const loop = task.spawn(() => {
				while (true) log.add(view.Wait());
			});
			for (const value of [1, 2, 3]) source.Fire(value);
			waitFrames(2);
			task.cancel(loop);
			expect(log.take()).to.equal("1 3");
		});
	});

	itOnStandIn("sets a timer for maxWait and one for the rest of the window, and then no more", () => {
		const [source] = createSource();
		debounce(source, 1, { maxWait: 1 }).Connect(() => {});
		const before = headless.countTimersSet();
		playFrames(30, 0.1, (frame) => frame < 10 && source.Fire(frame));
		expect(headless.countTimersSet() - before).to.equal(2);
	});
};
