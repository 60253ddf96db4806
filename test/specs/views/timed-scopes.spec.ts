import { debounce, filter, ReplaySignal, Signal, Signal1 } from "@rbxts/arity-signal";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";

// What a held fire remembers: its arguments, and whom it is for.

const WINDOW = 100;

export = () => {
	it("holds nothing before its first fire, and can be cleared then", () => {
		const source = new Signal1<number>();
		const view = debounce(source, WINDOW);
		expect(view.IsPending()).to.equal(false);
		const connection = view.Connect(print);
		source.Destroy();
		expect(connection.Connected).to.equal(false);
	});

	it("holds the latest arguments, whatever their number and that of the ones before", () => {
		const [source, log] = [new Signal<unknown[]>(), new Log()];
		const view = debounce(source, WINDOW);
		view.Connect(log.arguments());
		source.Fire(1);
		source.Fire(2, 3);
		view.Flush();
		source.Fire(4, 5);
		source.Fire(6);
		view.Flush();
		source.Destroy();
		expect(log.take()).to.equal("(2,3) (6)");
	});

	it("keeps what it holds when one of two listeners leaves", () => {
		const [source, log] = [new Signal1<number>(), new Log()];
		const view = debounce(source, WINDOW);
		const [leaver] = [view.Connect(log.listener("left")), view.Connect(log.arguments())];
		source.Fire(1);
		leaver.Disconnect();
		view.Flush();
		source.Destroy();
		expect(log.take()).to.equal("(1)");
	});

	it("keeps a newcomer out of a held fire, though the source has since fired for it", () => {
		const [source, log] = [new ReplaySignal<number>(), new Log()];
		const view = debounce(
			filter(source, (value) => value === 1),
			WINDOW,
		);
		view.Connect(log.listener("old"));
		source.Fire(1);
		view.Connect(log.listener("new"));
		for (const value of [2, 3]) source.Fire(value);
		view.Flush();
		source.Destroy();
		expect(log.take()).to.equal("new old");
	});

	it("lets go of a cancelled fire that its source has forgotten", () => {
		const source = new ReplaySignal<object>();
		const view = debounce(source, WINDOW);
		view.Connect(() => {});
		source.Once(() => source.Forget());
		const fireAndCancel = () => {
			const payload = {};
			source.Fire(payload);
			view.Cancel();
			return payload;
		};
		expect(isCollected(fireAndCancel)).to.equal(true);
		source.Destroy();
	});

	it("holds no fire for listeners whom Destroy ends, though a newer one stays", () => {
		const source = new Signal1<number>();
		const view = debounce(source, WINDOW);
		view.Connect(() => {});
		source.FireDeferred(1);
		source.Destroy();
		const newer = view.Connect(() => {});
		task.wait();
		expect(newer.Connected).to.equal(true);
		expect(view.IsPending()).to.equal(false);
		source.Destroy();
	});

	for (const moment of ["during", "after"]) {
		it(`holds a fire that comes during a clearing for the newcomer alone, with a Flush ${moment} it`, () => {
			const [source, log] = [new Signal1<number>(), new Log()];
			const view = debounce(source, WINDOW);
			task.spawn(() => {
				source.WaitFor(WINDOW);
				view.Connect(log.listener("new"));
				source.Fire(1);
				if (moment === "during") view.Flush();
			});
			view.Connect(log.listener("old"));
			source.DisconnectAll();
			view.Flush();
			source.Destroy();
			expect(log.take()).to.equal("new");
		});
	}
};
