import * as library from "@rbxts/arity-signal";
import { CLASSES } from "../../support/cases";
import { Log } from "../../support/log";

// What Luau callers can write and no compiler stops. Read as plain functions, methods are called with a dot.
type Dotted = Record<string, (...args: unknown[]) => unknown>;

const dotted = (object: unknown) => object as Dotted;
const callWithColon = (kind: unknown, name: string, ...args: unknown[]) => dotted(kind)[name](kind, ...args);
const snapshotOf = (object: unknown) =>
	[...(object as Map<string, unknown>)]
		.map(([name, value]) => `${name}=${value}`)
		.sort()
		.join();

const { ConnectionGroup, FireQueue, Latch, LatchGroup, Signal, SignalMap, SignalMonitor, SignalStream } = library;
const LISTENING = ["Connect", "Once", "ConnectParallel", "on", "once", "off"];
const OTHERS = [
	"Wait",
	"WaitFor",
	"FireDeferred",
	"SetName",
	"SetErrorHandler",
	"GetConnections",
	"GetConnectionCount",
	"HasConnections",
	"DisconnectAll",
	"Destroy",
];

export = () => {
	for (const { name, create } of CLASSES) {
		describe(name, () => {
			it("throws on emit or Fire with a dot, calls nobody, and works afterwards", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(log.listener("heard"));
				for (const method of ["emit", "Fire", "FireDeferred"]) {
					for (const first of [1, "text", true, {}, [1, 2, 3], print, new Instance("Part")]) {
						expect(() => dotted(signal)[method](first)).to.throw();
					}
					expect(() => dotted(signal)[method]()).to.throw();
				}
				signal.Fire();
				task.wait();
				expect(log.take()).to.equal("heard");
			});

			it("says to write a colon for every other method", () => {
				const signal = create();
				const connection = signal.Connect(print);
				for (const method of LISTENING)
					expect(() => dotted(signal)[method](print)).to.throw(`signal:${method}(...)`);
				for (const method of OTHERS) expect(() => dotted(signal)[method]()).to.throw(`signal:${method}(...)`);
				for (const method of ["Disconnect", "Destroy", "Reconnect", "Pause", "Resume"]) {
					expect(() => dotted(connection)[method]()).to.throw("call it with a colon");
				}
				expect(signal.GetConnectionCount() === 1 && connection.Connected).to.equal(true);
			});

			it("makes a signal with a colon too", () => {
				const kind = getmetatable(create());
				expect(getmetatable(callWithColon(kind, "new") as object)).to.equal(kind);
			});
		});
	}

	it("takes a colon on constructors and static functions, and keeps their arguments", () => {
		const latch = callWithColon(Latch, "new", { constraint: () => false }) as library.Latch;
		latch.Resolve();
		expect(latch.GetStatus()).to.equal("pending");
		const wrapped = callWithColon(Signal, "Wrap", new Instance("Part").Destroying);
		expect(callWithColon(Signal, "Is", wrapped)).to.equal(true);
		expect(() => callWithColon(SignalStream, "new", wrapped, 0)).to.throw("as the capacity");
		expect(() => callWithColon(SignalMonitor, "Start", { leakLimit: 0 })).to.throw("as leakLimit");
	});

	for (const kind of [
		library.ReplaySignal,
		library.AtomicSignal,
		library.Query,
		SignalMap,
		Latch,
		LatchGroup,
		FireQueue,
		SignalStream,
		ConnectionGroup,
	]) {
		it(`refuses each method of ${kind} on the class or with a dot, and changes nothing`, () => {
			const before = snapshotOf(kind);
			let methods = 0;
			for (const [method, call] of pairs(dotted(kind))) {
				if (method.match("^%u")[0] === undefined || !typeIs(call, "function")) continue;
				methods += 1;
				// A signal's `Connect` has no check of its own, and stumbles on a trap that is set on the class.
				const isTrapped = method === "Connect" && kind === library.ReplaySignal;
				expect(() => call(kind, print)).to.throw(
					isTrapped ? "This is a class" : `${method}: called on a class`,
				);
				expect(() => call(1)).to.throw(`${method}: call it with a colon`);
			}
			expect(methods > 0).to.equal(true);
			expect(snapshotOf(kind)).to.equal(before);
		});
	}

	it("says to write a colon for the emit of a ReplaySignal or an AtomicSignal", () => {
		for (const signal of [new library.ReplaySignal(), new library.AtomicSignal()])
			expect(() => dotted(signal).emit(1)).to.throw("emit: call it with a colon");
	});

	it("changes nothing for a method on the class Connection", () => {
		const kind = library.Connection;
		const members = () =>
			[...(kind as unknown as Map<string, unknown>)]
				.map(([name, value]) => `${name}=${value === kind || value}`)
				.sort()
				.join();
		const before = members();
		for (const method of ["Disconnect", "Reconnect", "Pause", "Resume"]) pcall(dotted(kind)[method], kind);
		expect(members()).to.equal(before);
	});
};
