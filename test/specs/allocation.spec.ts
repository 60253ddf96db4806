import {
	AtomicSignal,
	debounce,
	filter,
	FireQueue,
	forward,
	map,
	merge,
	Query,
	ReplaySignal,
	Signal,
	SignalMap,
	SignalView,
	throttle,
} from "@rbxts/arity-signal";
import { AnySignal } from "../support/cases";
import { Log } from "../support/log";
import { bytesPerCall, isCollected } from "../support/memory";
import { settings } from "../support/settings";

// The modules on the core. core/memory.spec.ts has the five signal classes themselves.

type AnyView = SignalView<unknown[]>;
type Fire = (a?: unknown, b?: unknown, c?: unknown) => unknown;

/** Longer than any spec, so that every fire falls inside the window. */
const LONG_WINDOW = 100_000;
/** How many calls `bytesPerCall` measures. It makes one more to warm up, which the listeners also hear. */
const CALLS = settings.full ? 10_000 : 2500;

const same = (a: unknown, b: unknown, c: unknown) => $tuple(a, b, c);
const CLASSES = [Signal<unknown[]>, ReplaySignal<unknown[]>, AtomicSignal<unknown[]>];
const OPERATORS: Array<[name: string, derive: (source: AnySignal) => AnyView]> = [
	["itself", (source) => source],
	["map", (source) => map(source, same)],
	["filter", (source) => filter(source, () => true)],
	["merge", (source) => merge(source, new ReplaySignal<unknown[]>())],
	["a chain", (source) => merge(filter(map(source, same), () => true))],
	["Signal.Wrap", (source) => Signal.Wrap(source)],
	[
		"forward",
		(source) => {
			const target = new Signal<unknown[]>();
			forward(source, target);
			return target;
		},
	],
];

/** Each connects `listener` and returns a way to fire. */
const OTHERS: Record<string, (listener: () => unknown) => Fire> = {
	"Query.Last": (listener) => {
		const query = new Query<unknown[], unknown>();
		query.Connect(listener);
		return (a, b, c) => query.Last(a, b, c);
	},
	"Query.Until, beside a view": (listener) => {
		const [query, never] = [new Query<unknown[], unknown>(), () => false];
		query.Connect(listener);
		map(query, same).Connect(never);
		return (a, b, c) => query.Until(never, a, b, c);
	},
	"SignalMap.Fire": (listener) => firingByName(false, listener),
	"SignalMap.Fire with replay": (listener) => firingByName(true, listener),
	"Push on a started FireQueue": (listener) => {
		const [queue, signal] = [new FireQueue(), new Signal<unknown[]>()];
		signal.Connect(listener);
		queue.Start();
		return (a, b, c) => queue.Push(signal, a, b, c);
	},
};

function firingByName(replay: boolean, listener: () => unknown): Fire {
	const events = new SignalMap<{ moved: Fire }>({ replay });
	events.Connect("moved", listener);
	return (a, b, c) => events.Fire("moved", a, b, c);
}

function fireAndDrop(fire: Fire) {
	return () => {
		const payload = {};
		fire(payload, payload, payload);
		return payload;
	};
}

export = () => {
	for (const kind of CLASSES) {
		for (const mode of ["emit", "Fire"] as const) {
			describe(`${kind} ${mode}`, () => {
				for (const [name, derive] of OPERATORS) {
					it(`allocates nothing through ${name}, with one listener or two`, () => {
						const source = new kind();
						const view = derive(source);
						let heard = 0;
						const fire = () => {
							source[mode]();
							source[mode](1, undefined, 3);
						};
						for (const _ of $range(1, 2)) {
							view.Connect(() => (heard += 1));
							heard = 0;
							expect(bytesPerCall(fire, CALLS)).to.equal(0);
						}
						expect(heard).to.equal((CALLS + 1) * 4);
					});
				}

				for (const [name, derive] of [
					["throttle", throttle],
					["debounce", debounce],
				] as const) {
					it(`allocates nothing inside the window of ${name}`, () => {
						const [source, log] = [new kind(), new Log()];
						const view = derive(source, LONG_WINDOW, { leading: false });
						view.Connect(log.arguments());
						expect(bytesPerCall(() => source[mode](1, undefined, 3), CALLS)).to.equal(0);
						view.Flush();
						source.Destroy();
						expect(log.take()).to.equal("(1,nil,3)");
					});
				}
			});
		}
	}

	for (const [name, prepare] of pairs(OTHERS)) {
		it(`allocates nothing for ${name}`, () => {
			let heard = 0;
			const fire = prepare(() => (heard += 1));
			expect(bytesPerCall(() => fire(1, undefined, 3), CALLS)).to.equal(0);
			expect(heard).to.equal(CALLS + 1);
		});
	}

	describe("a reused table", () => {
		for (const mode of ["emit", "Fire"] as const) {
			it(`keeps no argument that an AtomicSignal delivered by ${mode}, also after an error`, () => {
				const signal = new AtomicSignal<unknown[]>();
				signal.SetErrorHandler(() => {});
				signal.Connect(() => {});
				signal.Connect(() => {});
				expect(isCollected(fireAndDrop((a, b, c) => signal[mode](a, b, c)))).to.equal(true);
				signal.Connect(() => error("boom"), 1);
				expect(isCollected(fireAndDrop((a, b, c) => pcall(() => signal[mode](a, b, c))))).to.equal(true);
			});

			for (const [name, derive] of OPERATORS) {
				it(`keeps no earlier or forgotten argument of a ReplaySignal's ${mode} through ${name}`, () => {
					const source = new ReplaySignal<unknown[]>();
					derive(source).Connect(() => {});
					const replace: Fire = (a, b, c) => {
						source[mode](a, b, c, a, b);
						source[mode](1);
					};
					const forget: Fire = (a, b, c) => {
						source[mode](a, b, c);
						source.Forget();
					};
					expect(isCollected(fireAndDrop(replace))).to.equal(true);
					expect(isCollected(fireAndDrop(forget))).to.equal(true);
					expect(source.HasConnections()).to.equal(true);
				});

				it(`is not overwritten by a ${mode} nested in a ReplaySignal's own, through ${name}`, () => {
					const [source, log] = [new ReplaySignal<unknown[]>(), new Log()];
					source.Connect((value) => value === 1 && source[mode](2, "b", "b"));
					const view = derive(source);
					view.Connect(log.arguments());
					source[mode](0, "z", "z");
					source[mode](1, "a", "a");
					source.Once(log.arguments());
					expect(log.take()).to.equal("(0,z,z) (2,b,b) (1,a,a) (2,b,b)");
				});
			}
		}

		it("lets go of a forgotten argument at once, however long the chain of views", () => {
			const source = new ReplaySignal<object>();
			let view = filter(source, () => true);
			for (let count = 0; count < 20; count++) view = filter(view, () => true);
			const connection = view.Connect(() => {});
			const fireAndForget = () => {
				const payload = {};
				source.Fire(payload);
				source.Forget();
				return payload;
			};
			expect(isCollected(fireAndForget)).to.equal(true);
			connection.Disconnect();
		});

		it("keeps no result of an earlier fire once a filter has refused a later one", () => {
			const source = new ReplaySignal<unknown[]>();
			filter(source, (value) => value !== 1).Connect(() => {});
			const refuseNext: Fire = (a) => {
				source.Fire(a);
				source.Fire(1);
			};
			expect(isCollected(fireAndDrop(refuseNext))).to.equal(true);
			expect(source.HasConnections()).to.equal(true);
		});

		for (const failure of ["drops", "throws on", "never hears"]) {
			it(`keeps no result further down a chain once a filter ${failure} a later fire`, () => {
				const source = new ReplaySignal<unknown[]>();
				source.SetErrorHandler(() => {});
				const accept = (value: unknown) => value !== 1 || (failure === "throws on" && error("boom"));
				map(map(filter(source, accept), same), same).Connect(() => {});
				const refuseNext: Fire = (a) => {
					source.Fire(a);
					if (failure === "never hears") source.GetConnections()[0].Pause();
					source.Fire(1);
				};
				expect(isCollected(fireAndDrop(refuseNext))).to.equal(true);
				expect(source.HasConnections()).to.equal(true);
			});
		}

		it("is not overwritten while a ReplaySignal's emit is suspended, or its deferred fire is pending", () => {
			const [source, log] = [new ReplaySignal<number>(), new Log()];
			source.Once(() => coroutine.yield());
			const view = map(source, (value) => value * 10);
			view.Connect(log.arguments());
			const emitter = task.spawn(() => source.emit(1));
			source.FireDeferred(2);
			source.Fire(3);
			task.spawn(emitter);
			task.wait();
			view.Once(log.arguments());
			expect(log.take()).to.equal("(30) (10) (20) (30)");
		});

		it("is not overwritten while a view's function is yielding", () => {
			const [source, log] = [new ReplaySignal<number>(), new Log()];
			const view = map(source, (value) => {
				if (value === 1) task.wait();
				return value * 10;
			});
			view.Connect(log.arguments());
			for (const value of [0, 1, 2]) source.Fire(value);
			task.wait(0.1);
			view.Once(log.arguments());
			expect(log.take()).to.equal("(0) (20) (10) (20)");
		});

		for (const [name, derive] of [
			["throttle", throttle],
			["debounce", debounce],
		] as const) {
			for (const ending of ["Flush", "Cancel", "the timer"] as const) {
				it(`keeps no argument of ${name} after ${ending}`, () => {
					const source = new Signal<unknown[]>();
					const view = derive(source, 0.1, { leading: false });
					view.Connect(() => {});
					const holdAndEnd: Fire = (a, b, c) => {
						source.Fire(a, b, c, a);
						if (ending === "the timer") task.wait(0.2);
						else view[ending]();
					};
					expect(isCollected(fireAndDrop(holdAndEnd))).to.equal(true);
					expect(view.HasConnections()).to.equal(true);
				});
			}

			it(`is not overwritten when a listener of ${name} fires the source`, () => {
				const [source, log] = [new Signal<unknown[]>(), new Log()];
				const view = derive(source, LONG_WINDOW, { leading: false });
				view.Once(() => source.Fire(2, 2, 2, 2));
				view.Connect(log.arguments());
				source.Fire(1, 1, 1, 1);
				view.Flush();
				view.Flush();
				source.Destroy();
				expect(log.take()).to.equal("(1,1,1,1) (2,2,2,2)");
			});
		}
	});
};
