import {
	AtomicSignal,
	ConnectionGroup,
	FireQueue,
	Latch,
	LatchGroup,
	Query,
	ReplaySignal,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	Signal3,
	SignalMap,
	SignalStream,
} from "@rbxts/arity-signal";
import { ALL_CASES, AnySignal, CLASSES } from "../../support/cases";
import { captureErrors } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";

const TICK_LISTENERS = 2000;

/** Each starts a recursion that only the library ends. */
const RUNAWAYS: Array<{ through: string; start: (create: () => AnySignal) => void }> = [
	{
		through: "one signal",
		start: (create) => {
			const signal = create();
			for (const _ of $range(1, 2)) signal.Connect(() => signal.Fire());
			signal.Fire();
		},
	},
	{
		through: "new signals",
		start: (create) => {
			const signal = create();
			for (const _ of $range(1, 2)) signal.Connect(() => RUNAWAYS[1].start(create));
			signal.Fire();
		},
	},
];

export = () => {
	for (const { name, create } of CLASSES) {
		describe(name, () => {
			it("reports each call of a Fire that lost its signal, and nests as before", () => {
				const [outer, inner, log] = [create(), create(), new Log()];
				const connection = outer.Connect((inner as unknown as { Fire: Callback }).Fire);
				const fireTables = () => table.create(100, 0).forEach(() => outer.Fire({}));
				expect(captureErrors(fireTables).size()).to.equal(100);
				connection.Disconnect();
				inner.Connect(log.listener("nested"));
				outer.Connect(() => inner.Fire());
				outer.Fire();
				expect(log.take()).to.equal("nested");
			});

			for (const { through, start } of RUNAWAYS) {
				it(`spares a tick's later listeners a runaway through ${through}`, () => {
					const [tick, leaf] = [create(), create()];
					let heard = 0;
					leaf.Connect(() => (heard += 1));
					tick.Connect(() => start(create));
					for (const _ of $range(1, TICK_LISTENERS)) {
						const own = create();
						own.Connect(() => leaf.Fire());
						tick.Connect(() => own.Fire());
					}
					expect(captureErrors(() => tick.Fire()).size()).to.equal(1);
					expect(heard).to.equal(TICK_LISTENERS);
				});
			}

			it("connects to a frozen signal wholly or not at all", () => {
				for (const others of [0, 1, 3]) {
					for (const method of ["Connect", "Once", "on"] as const) {
						for (const priority of [undefined, 1]) {
							const [signal, log] = [create(), new Log()];
							for (const _ of $range(1, others)) signal.Connect(() => {});
							table.freeze(signal);
							const [added] = pcall(() => signal[method as "Once"](log.listener("new"), priority));
							expect(signal.GetConnectionCount()).to.equal(others + (added ? 1 : 0));
							signal.Fire();
							expect(log.take()).to.equal(added ? "new" : "");
						}
					}
				}
			});

			it("disconnects from a frozen signal wholly or not at all", () => {
				const [signal, log] = [create(), new Log()];
				const connections = table.create(60, 0).map((_, index) => signal.Connect(log.listener(index)));
				table.freeze(signal);
				expect(() => signal.Destroy()).to.throw();
				for (const connection of connections) {
					expect(pcall(() => connection.Disconnect())[0]).to.equal(!connection.Connected);
				}
				signal.Fire();
				expect(log.take()).to.equal("59");
			});

			for (const clear of ["DisconnectAll", "Destroy"] as const) {
				it(`gives every waiter its turn on ${clear}, though the scheduler holds some`, () => {
					const [signal, log] = [create(), new Log()];
					task.defer(task.spawn(() => signal.Wait()));
					task.defer(task.spawn(() => log.add(`held ${signal.WaitFor(10)[0]}`)));
					task.spawn(() => log.add(`free ${signal.WaitFor(10)[0]}`));
					const last = task.spawn(() => signal.Wait());
					signal[clear]();
					expect(coroutine.status(last)).to.equal("dead");
					waitFrames(1);
					expect(log.take()).to.equal("free false held false");
				});
			}
		});
	}

	for (const { name, create, fire } of ALL_CASES) {
		it(`${name} gives every listener its turn, though the scheduler holds waiters`, () => {
			const [signal, log] = [create(), new Log()];
			task.delay(
				0.1,
				task.spawn(() => log.add(pcall(() => signal.Wait())[0])),
			);
			task.delay(
				0.1,
				task.spawn(() => log.add(signal.WaitFor(10)[0])),
			);
			signal.Connect(log.listener("later"));
			fire(signal, 1, 2, 3);
			task.wait(0.2);
			expect(log.take()).to.equal("later true true");
		});
	}

	for (const kind of [Signal0, Signal1, Signal2, Signal3, Signal, ReplaySignal, AtomicSignal, Query]) {
		it(`refuses the class ${kind} as a signal, and shares nothing with its instances`, () => {
			const [asSignal, log] = [kind as unknown as AnySignal, new Log()];
			const calls = [
				...(["Connect", "Once", "on", "once"] as const).map(
					(method) => () => asSignal[method](log.listener(method)),
				),
				() => asSignal.SetErrorHandler(print),
				() => asSignal.Wait(),
				() => asSignal.WaitFor(1),
				() => asSignal.GetConnections(),
				() => asSignal.Destroy(),
			];
			if (kind !== Query)
				for (const mode of ["emit", "Fire", "FireDeferred"] as const) calls.push(() => asSignal[mode]());
			for (const call of calls) expect(call).to.throw("Make a signal first");
			const signal = new (kind as typeof Signal)();
			signal.Connect(log.listener("replayed"));
			expect(`${signal.GetConnectionCount()}${log.take()}`).to.equal("1");
		});
	}

	it("keeps every name that does not start with _ free for subclasses", () => {
		const source = new Signal0();
		const used = [
			new Signal(),
			new ReplaySignal(),
			new AtomicSignal(),
			Signal.Wrap(new Instance("Part").Destroying),
		];
		for (const signal of used) {
			signal.on(() => {});
			signal.SetErrorHandler(print);
			signal.FireDeferred();
		}
		const others = [
			new Query(),
			new SignalMap(),
			new Latch(),
			new LatchGroup().Create(),
			new LatchGroup(),
			new FireQueue(),
		];
		for (const object of [...used, ...others, new ConnectionGroup(), new SignalStream(source)]) {
			for (let members: unknown = object; members !== undefined;) {
				for (const [name] of members as Map<string, unknown>) {
					const isPublic =
						name.match("^%u")[0] !== undefined ||
						["new", "constructor", "emit", "on", "once", "off"].includes(name);
					assert(isPublic || name.sub(1, 1) === "_", `${getmetatable(object)} takes the name ${name}`);
				}
				members = (getmetatable(members as object) as { __index?: object } | undefined)?.__index;
			}
		}
	});
};
