import { debounce, ReplaySignal, Signal, throttle } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";

const WINDOW = 0.4;

const createSource = () => [new Signal<unknown[]>(), new Log()] as const;

export = () => {
	it("throttles: passes the first fire, and makes those in a window one at its end", () => {
		const [source, log] = createSource();
		throttle(source, WINDOW).Connect(log.arguments());
		for (const value of [1, 2, 3]) source.Fire(value, undefined);
		expect(log.take()).to.equal("(1,nil)");
		task.wait(WINDOW * 1.5);
		source.Fire(4);
		expect(log.take()).to.equal("(3,nil)");
		task.wait(WINDOW * 2);
		expect(log.take()).to.equal("(4)");
		source.Fire(5);
		expect(log.take()).to.equal("(5)");
	});

	it("throttles a Wait loop, and a listener that fires the source", () => {
		const [source, log] = createSource();
		const view = throttle(source, WINDOW);
		const loop = task.spawn(() => {
			while (true) log.add(view.Wait()[0]);
		});
		for (const value of [1, 2, 3]) source.Fire(value);
		expect(log.take()).to.equal("1");
		task.wait(WINDOW * 1.5);
		expect(log.take()).to.equal("3");
		task.wait(WINDOW);
		view.Once(() => source.Fire(5));
		source.Fire(4);
		expect(log.take()).to.equal("4");
		task.wait(WINDOW * 1.5);
		expect(log.take()).to.equal("5");
		task.cancel(loop);
	});

	it("debounces: waits until the source has been quiet", () => {
		const [source, log] = createSource();
		debounce(source, WINDOW).Connect(log.arguments());
		for (const value of [1, 2, 3]) {
			source.Fire(undefined, value);
			task.wait(WINDOW / 2);
		}
		expect(log.take()).to.equal("");
		task.wait(WINDOW);
		expect(log.take()).to.equal("(nil,3)");
	});

	it("debounces a burst into the next frame with 0", () => {
		const [source, log] = createSource();
		debounce(source, 0).Connect(log.arguments());
		for (const value of [1, 2, 3]) source.emit(value);
		task.defer(log.listener("deferred"));
		waitFrames(2);
		expect(log.take()).to.equal("deferred (3)");
	});

	for (const [name, derive] of [
		["throttle", throttle],
		["debounce", debounce],
	] as const) {
		describe(name, () => {
			for (const ending of ["Disconnect", "DisconnectAll", "Destroy"] as const) {
				it(`keeps nothing of what it holds after ${ending}`, () => {
					const [source, log] = createSource();
					const view = derive(source, WINDOW);
					const holdAndEnd = () => {
						const [connection, payload] = [view.Connect(() => {}), {}];
						source.Fire();
						source.Fire(payload);
						if (ending === "Disconnect") connection.Disconnect();
						else source[ending]();
						expect(source.HasConnections() || connection.Connected).to.equal(false);
						view.Connect(log.arguments());
						return payload;
					};
					expect(isCollected(holdAndEnd)).to.equal(true);
					task.wait(WINDOW * 1.5);
					expect(log.take()).to.equal("");
				});
			}

			it("keeps a newcomer out of what it holds, but replays to one at once", () => {
				const [source, log] = [new ReplaySignal<number>(), new Log()];
				const view = derive(source, WINDOW);
				view.Connect((value) => value === 2 && log.add("old"));
				for (const value of [1, 2]) source.Fire(value);
				view.Connect(log.arguments());
				task.wait(WINDOW * 1.5);
				expect(log.take()).to.equal("(2) old");
			});

			(headless ? it : itSKIP)("holds one timer at most, and none without listeners", () => {
				const [source, log] = createSource();
				const [view, others] = [derive(source, WINDOW), headless.countTimers()];
				const note = () => log.add(headless.countTimers() - others);
				source.Fire();
				note();
				const connection = view.Connect(() => {});
				for (const _ of $range(1, 10)) source.Fire();
				note();
				connection.Disconnect();
				note();
				expect(log.take()).to.equal("0 1 0");
			});

			it("goes by the name of its type", () => {
				const view = derive(createSource()[0], WINDOW);
				expect(tostring(view)).to.equal("TimedView");
			});

			it("rejects bad input and connects nothing", () => {
				const [source] = createSource();
				for (const seconds of [-1, 0 / 0, undefined as never]) {
					expect(() => derive(source, seconds)).to.throw(
						`${name}: expected a time of 0 seconds or more, got ${seconds}`,
					);
				}
				expect(() => derive(5 as never, 1)).to.throw(
					`${name}: expected a signal or a view, or an event that has Connect, got 5`,
				);
				expect(source.HasConnections()).to.equal(false);
			});
		});
	}
};
