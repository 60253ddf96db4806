import { createView, map, merge, ReplaySignal, Signal1, SignalView1 } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { createLog, Log } from "../../support/log";
import { bytesPerCall } from "../../support/memory";

// How a view ends its listeners when its sources are cleared, and what it forgets when they leave by themselves.

const same = (value: number) => value;

function createSources() {
	return { first: new Signal1<number>(), second: new Signal1<number>(), ...createLog() };
}

const DERIVATIONS = [
	{ name: "a signal", derive: (source: SignalView1<number>) => source },
	{ name: "a view", derive: (source: SignalView1<number>) => map(source, same) },
];

export = () => {
	describe("a clearing", () => {
		it("disconnects the other listeners before it wakes a waiter, and leaves no waiter connected", () => {
			const { first, log } = createSources();
			const view = map(first, same);
			task.spawn(() => log.add(`${view.WaitFor(5)[0]} ${listener.Connected}`));
			task.spawn(() => view.Wait());
			const listener = view.Connect(() => {});
			first.Destroy();
			expect(log.take()).to.equal("false false");
			expect(view.HasConnections()).to.equal(false);
		});

		it("comes too when the view's own connection to its source is disconnected", () => {
			const { first } = createSources();
			const connection = map(first, same).Connect(() => {});
			first.GetConnections()[0].Disconnect();
			expect(connection.Connected).to.equal(false);
		});

		it("lets go of the source when a cleanup tool destroys the view itself", () => {
			const { first } = createSources();
			const view = map(first, same);
			view.Connect(() => {});
			(view as unknown as { Destroy(): void }).Destroy();
			expect(first.HasConnections()).to.equal(false);
		});

		it("does not end a merge by clearing one source twice", () => {
			const { first, second } = createSources();
			const view = merge(first, second);
			for (const _ of $range(1, 2)) {
				view.Connect(() => {});
				first.Destroy();
			}
			expect(view.GetConnectionCount()).to.equal(2);
		});

		it("waits for a merge's last deferred fire, though that source was cleared before", () => {
			const { first, second, log, named } = createSources();
			const view = merge(first, second);
			view.Connect(named("old"));
			first.Destroy();
			view.Connect(named("new"));
			first.FireDeferred(1);
			first.Destroy();
			second.Destroy();
			waitFrames(2);
			expect(log.take()).to.equal("new1");
			expect(view.HasConnections()).to.equal(false);
		});

		it("counts anew for a listener that outlasts it", () => {
			const { first, second } = createSources();
			const view = merge(first, second);
			view.Connect(() => {});
			second.Destroy();
			first.FireDeferred(1);
			first.Destroy();
			const newcomer = view.Connect(() => {});
			waitFrames(2);
			expect(view.GetConnectionCount()).to.equal(1);
			first.Destroy();
			expect(newcomer.Connected).to.equal(true);
			second.Destroy();
			expect(newcomer.Connected).to.equal(false);
		});

		for (const { name, derive } of DERIVATIONS) {
			it(`leaves nothing on ${name} that a merge has lost`, () => {
				const { first, second } = createSources();
				const lost = derive(first);
				const view = merge(lost, second);
				for (const _ of $range(1, 2)) view.Connect(() => {});
				first.Destroy();
				expect(lost.HasConnections()).to.equal(false);
			});

			for (const kind of [Signal1<number>, ReplaySignal<number>]) {
				for (const isDelayed of [false, true]) {
					const source = `${name} on a ${kind}${isDelayed ? ", behind a deferred fire" : ""}`;
					it(`keeps a merge's earlier listener from hearing ${source}, though a newcomer does`, () => {
						const [first, { second, log, named }] = [new kind(), createSources()];
						const view = merge(derive(first), second);
						view.Connect(named("old"));
						if (isDelayed) first.FireDeferred(1);
						first.Destroy();
						view.Connect(named("new"));
						waitFrames(2);
						expect(log.take()).to.equal(isDelayed ? "old1" : "");
						first.Fire(2);
						second.Fire(3);
						expect(log.take()).to.equal("new2 old3 new3");
					});
				}
			}
		}

		it("keeps that listener out further down too, past a merge that has lost a source of its own", () => {
			const { first, second, log, named } = createSources();
			const view = merge(merge(first, second), new Signal1<number>());
			view.Connect(named("old"));
			first.Destroy();
			second.FireDeferred(1);
			second.Destroy();
			view.Connect(named("middle"));
			waitFrames(2);
			first.Destroy();
			view.Connect(named("new"));
			first.Fire(2);
			second.Fire(3);
			expect(log.take()).to.equal("old1 new2 middle3 new3");
		});

		it("keeps out one who lost the source to a second clearing inside the first", () => {
			const { first, second, log, named } = createSources();
			const inner = map(first, same);
			const view = merge(inner, second);
			task.spawn(() => {
				inner.WaitFor(5);
				task.spawn(() => {
					first.WaitFor(5);
					view.Connect(named("new"));
				});
				view.Connect(named("middle"));
				first.Destroy();
			});
			view.Connect(named("old"));
			first.Destroy();
			first.Fire(1);
			expect(log.take()).to.equal("new1");
		});

		it("leaves a view that allocates nothing on a fire for the listener that outlasts it", () => {
			const { first } = createSources();
			const view = map(first, same);
			let heard = 0;
			view.Connect(() => {});
			first.FireDeferred(1);
			first.Destroy();
			view.Connect(() => (heard += 1));
			waitFrames(2);
			expect(bytesPerCall(() => first.Fire(1), 2500)).to.equal(0);
			expect(heard).to.equal(2501);
		});
	});

	describe("a view whose last listener has left", () => {
		it("forgets which sources were cleared", () => {
			const { first, second } = createSources();
			const view = merge(first, second);
			const connection = view.Connect(() => {});
			first.Destroy();
			connection.Disconnect();
			connection.Reconnect();
			second.Destroy();
			expect(connection.Connected).to.equal(true);
			first.Destroy();
			expect(connection.Connected).to.equal(false);
		});

		it("forgets a clearing whose deferred fire has not come yet", () => {
			const { first, second } = createSources();
			const view = merge(first, second);
			const connection = view.Connect(() => {});
			first.FireDeferred(1);
			first.Destroy();
			view.Connect(() => {}).Disconnect();
			connection.Disconnect();
			connection.Reconnect();
			second.Destroy();
			waitFrames(2);
			expect(connection.Connected).to.equal(true);
		});

		it("runs its function for no deferred fire of a destroyed source, and is not held up by one", () => {
			const { first, log, named } = createSources();
			const view = map(first, named("mapped"));
			const old = view.Connect(() => {});
			first.FireDeferred(1);
			first.Destroy();
			view.Connect(() => {}).Disconnect();
			old.Disconnect();
			old.Reconnect();
			first.Destroy();
			expect(old.Connected).to.equal(false);
			waitFrames(2);
			expect(log.take()).to.equal("");
		});

		it("runs its function again for the next replay", () => {
			const [source, log] = [new ReplaySignal<number>(), new Log()];
			const view = map(source, log.arguments());
			source.Fire(1);
			for (const _ of $range(1, 2)) view.Once(() => {});
			expect(log.take()).to.equal("(1) (1)");
		});

		it("allocates nothing on a fire for its next listener", () => {
			const { first } = createSources();
			const view = map(first, same);
			let heard = 0;
			view.Connect(() => {}).Disconnect();
			view.Connect(() => (heard += 1));
			expect(bytesPerCall(() => first.Fire(1), 2500)).to.equal(0);
			expect(heard).to.equal(2501);
		});

		it("keeps its other sources for a listener that joins while it lets go of the first", () => {
			const { second, log, named } = createSources();
			const stopped = new Signal1<number>();
			const view = merge(
				createView<[number]>(() => () => stopped.Fire(0)),
				second,
			);
			stopped.Once(() => view.Connect(named("new")));
			view.Connect(named("old")).Disconnect();
			second.Fire(1);
			expect(log.take()).to.equal("new1");
		});
	});
};
