import { AtomicSignal, createView, filter, map, merge, ReplaySignal, Signal1, SignalView1 } from "@rbxts/arity-signal";
import { describeResults } from "../../support/arguments";
import { captureErrors } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { createLog, Log } from "../../support/log";
import { bytesPerCall } from "../../support/memory";

type View = SignalView1<number>;

const same = (value: number) => value;
const DERIVATIONS = [
	{ name: "map", derive: (source: View): View => map(source, same) },
	{ name: "filter", derive: (source: View): View => filter(source, () => true) },
	{ name: "a chain", derive: (source: View): View => merge(map(map(source, same), same)) },
];

export = () => {
	for (const { name, derive } of DERIVATIONS) {
		describe(name, () => {
			it("keeps a newcomer out of a deferred fire that was called before it", () => {
				const [source, { log, named }] = [new Signal1<number>(), createLog()];
				const view = derive(source);
				view.Connect(named("old"));
				source.FireDeferred(1);
				view.Connect(named("new"), 1);
				source.FireDeferred(2);
				waitFrames(1);
				expect(log.take()).to.equal("old1 new2 old2");
			});

			for (const mode of ["emit", "Fire"] as const) {
				for (const kind of [Signal1<number>, AtomicSignal<number>]) {
					it(`keeps a newcomer out of the ${mode} of a ${kind} that is under way`, () => {
						const [source, { log, named }] = [new kind(), createLog()];
						const view = derive(source);
						source.Once(() => view.Connect(named("new")));
						view.Connect(named("old"));
						source.Connect(named("direct"));
						source[mode](1);
						source[mode](2);
						expect(log.take()).to.equal("old1 direct1 old2 new2 direct2");
					});
				}
			}

			it("gives a newcomer a replayed value once", () => {
				const [source, { log, named }] = [new ReplaySignal<number>(), createLog()];
				const view = derive(source);
				view.Connect(named("old"));
				source.FireDeferred(1);
				view.Connect(named("new"));
				waitFrames(1);
				expect(log.take()).to.equal("new1 old1");
			});

			for (const when of ["before", "during", "after"]) {
				it(`lets one who joins ${when} a destroyed source's last delivery hear new fires`, () => {
					const [source, { log, named }] = [new Signal1<number>(), createLog()];
					const view = derive(source);
					const join = () => view.Connect(named("new"));
					view.Connect(named("old"));
					if (when === "during") view.Once(join);
					source.FireDeferred(1);
					source.Destroy();
					if (when === "before") join();
					if (when === "after") task.defer(join);
					waitFrames(3);
					source.Fire(2);
					expect(log.take()).to.equal("old1 new2");
				});
			}

			it("delivers a destroyed source's last fire, though a newcomer comes and it is destroyed again", () => {
				const [source, { log, named }] = [new Signal1<number>(), createLog()];
				const view = derive(source);
				view.Connect(named("old"));
				source.FireDeferred(1);
				source.Destroy();
				view.Connect(named("new"));
				source.Destroy();
				waitFrames(1);
				expect(log.take()).to.equal("old1");
				expect(view.HasConnections()).to.equal(false);
			});

			it("allocates nothing on a fire", () => {
				const source = new Signal1<number>();
				let heard = 0;
				derive(source).Connect(() => (heard += 1));
				expect(bytesPerCall(() => source.Fire(1))).to.equal(0);
				expect(heard).to.equal(10_001);
			});
		});
	}

	it("keeps a newcomer further down out of the outer fire, though a listener has fired again for it", () => {
		const [source, { log, named }] = [new Signal1<number>(), createLog()];
		const view = map(source, same);
		const below = map(view, same);
		view.Once(() => {
			below.Connect(named("new"));
			source.Fire(2);
		});
		below.Connect(named("old"));
		source.Fire(1);
		expect(log.take()).to.equal("old2 new2 old1");
	});

	it("keeps out one who joins from the view's own function", () => {
		const [source, { log, named }] = [new Signal1<number>(), createLog()];
		const view: View = filter(source, (value) => value > 1 || view.Connect(named("new")).Connected);
		view.Connect(named("old"));
		source.Fire(1);
		source.Fire(2);
		expect(log.take()).to.equal("old1 old2 new2");
	});

	for (const mode of ["emit", "Fire", "FireDeferred"] as const) {
		it(`replays the last result of ${mode}, and runs the function once a fire`, () => {
			const [source, { log, named }] = [new ReplaySignal<number>(), createLog()];
			let [last, runs] = [0, 0];
			const changed = filter(source, (value) => {
				const differs = value !== last;
				[last, runs] = [value, runs + 1];
				return differs;
			});
			changed.Connect(named("a"), 1);
			source[mode](1);
			map(changed, same).Connect(named("b"));
			waitFrames(1);
			expect(log.take().split(" ").sort().join()).to.equal("a1, b1");
			expect(runs).to.equal(1);
		});
	}

	for (const mode of ["emit", "Fire", "FireDeferred"] as const) {
		for (const listened of ["nothing", "the map", "the merge"]) {
			it(`gives a newcomer once the ${mode} that it causes in a replay, with a listener on ${listened}`, () => {
				const [first, second] = [new ReplaySignal<number>(), new ReplaySignal<number>()];
				const [mapped, { log }] = [map(second, same), createLog()];
				const view = merge(first, mapped);
				if (listened !== "nothing") (listened === "the map" ? mapped : view).Connect(() => {});
				first.Fire(1);
				view.Connect((value) => {
					log.add(value);
					if (value === 1) second[mode](2);
				});
				waitFrames(1);
				expect(log.take()).to.equal("1 2");
			});
		}
	}

	for (const rejoins of [false, true]) {
		it(`stops a merge's replays for a listener that leaves${rejoins ? " and joins again" : ""} in the first`, () => {
			const [first, second, log] = [new ReplaySignal<number>(), new ReplaySignal<number>(), new Log()];
			const view = merge(first, second);
			view.Connect(() => {});
			let hasLeft = false;
			const connection = view.Connect((value) => {
				log.add(value);
				if (hasLeft) return;
				hasLeft = true;
				connection.Disconnect();
				if (rejoins) connection.Reconnect();
			});
			connection.Disconnect();
			first.Fire(1);
			second.Fire(2);
			connection.Reconnect();
			expect(log.take()).to.equal(rejoins ? "1 1 2" : "1");
		});
	}

	it("replays once a function that yields has returned, and does not hold up Connect", () => {
		const [source, log] = [new ReplaySignal<number>(), new Log()];
		source.Fire(1);
		map(source, (value) => {
			task.wait();
			return value;
		}).Connect(log.arguments());
		log.add("connected");
		waitFrames(2);
		expect(log.take()).to.equal("connected (1)");
	});

	it("ends a merge once each source has been cleared, and lets a newcomer change nothing for the others", () => {
		const [first, second, { log, named }] = [new Signal1<number>(), new Signal1<number>(), createLog()];
		const view = merge(first, second);
		const old = view.Connect(named("old"));
		first.Destroy();
		view.Once(named("new"));
		first.Fire(1);
		task.spawn(() => log.add(describeResults(() => view.WaitFor(math.huge))));
		second.Destroy();
		expect(log.take()).to.equal("new1 (false)");
		expect(old.Connected || first.HasConnections()).to.equal(false);
	});

	for (const kind of [Signal1<number>, ReplaySignal<number>]) {
		for (const listensAtEach of [false, true]) {
			it(`delivers the oldest of 500 folded ${kind}s${listensAtEach ? ", with a listener at each fold" : ""}`, () => {
				const [oldest, { log, named }] = [new kind(), createLog()];
				let [all, heard]: [View, number] = [oldest, 0];
				for (const _ of $range(1, 500)) {
					all = merge(map(all, same), new Signal1<number>());
					if (listensAtEach) all.Connect(() => (heard += 1));
				}
				const errors = captureErrors(() => {
					oldest.Fire(1);
					all.Connect(named("top"));
					oldest.emit(2);
				});
				expect(errors.size()).to.equal(0);
				expect(log.take()).to.equal(kind === Signal1 ? "top2" : "top1 top2");
				expect(heard).to.equal(listensAtEach ? 1000 : 0);
			});
		}
	}

	it("hears a later source of a merge that its replay fires, whatever kinds the two sources are", () => {
		const replays = {
			ours: () => {
				const replay = new ReplaySignal<number>();
				replay.Fire(1);
				return replay as SignalView1<number>;
			},
			foreign: () => createView<[number]>((fire) => fire(1)),
		};
		for (const [kind, createFirst] of pairs(replays)) {
			for (const wrap of [
				(source: SignalView1<number>) => source,
				(source: SignalView1<number>) => filter(source, () => true),
			]) {
				const [second, heard] = [new Signal1<number>(), new Array<number>()];
				filter(merge(createFirst(), wrap(second)), () => true).Connect((value) => {
					heard.push(value);
					if (value === 1) second.Fire(2);
				});
				expect(`${kind} ${heard.join()}`).to.equal(`${kind} 1, 2`);
			}
		}
		const [bindable, heard] = [
			new Instance("BindableEvent") as BindableEvent<(value: number) => void>,
			new Array<number>(),
		];
		merge(replays.ours(), bindable.Event).Connect((value) => heard.push(value) === 1 && bindable.Fire(2));
		task.wait();
		expect(heard.join()).to.equal("1, 2");
	});

	it("connects a merge's sources in order while no replay reaches the listener", () => {
		const [replay, later, seen] = [new ReplaySignal<number>(), new Signal1<number>(), new Array<boolean>()];
		replay.Fire(1);
		const dropping = filter(replay, () => seen.push(later.HasConnections()) === 0);
		merge(dropping, later).Connect(() => {});
		expect(`${seen.join()} ${later.HasConnections()}`).to.equal("false true");
	});
};
