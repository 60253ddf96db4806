import { Signal } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import BindableSignal from "@rbxts/signal";
import { AnySignal } from "../../support/cases";
import { Log } from "../../support/log";

// What the README and docs/migrating.md say of the peers. The answers are in the README's column order.

const LIBRARIES = [
	() => new Signal(),
	() => new Beacon(),
	() => new LemonSignal(),
	() => new GoodSignal(),
	() => new BindableSignal(),
];

const has = (object: object, member: string) => {
	const [ok, value] = pcall(() => (object as Record<string, unknown>)[member]);
	return ok && value !== undefined;
};

function hear(signal: AnySignal, priority?: number) {
	const log = new Log();
	signal.Connect(log.listener("old"));
	signal.Connect(log.listener("new"), priority);
	signal.Fire();
	task.wait();
	return log.take().split(" ")[0];
}

const ROWS: Array<[row: string, answers: string, ask: (signal: AnySignal) => unknown]> = [
	// The engine promises no order.
	["calls first", "old new new new engine", (signal) => (has(signal, "Bindable") ? "engine" : hear(signal))],
	[
		"priorities",
		"true false false false false",
		(signal) => {
			const first = hear(signal, 1);
			if (has(signal, "Bindable")) return first !== hear(new BindableSignal() as never, -1);
			signal.Destroy();
			return first !== hear(signal, -1);
		},
	],
	["emit", "true false false false false", (signal) => has(signal, "emit")],
	["Once", "true true true false true", (signal) => has(signal, "Once")],
	["FireDeferred", "true true false false false", (signal) => has(signal, "FireDeferred")],
	["ConnectParallel", "true false false false true", (signal) => has(signal, "ConnectParallel")],
	["WaitFor", "true false false false false", (signal) => has(signal, "WaitFor")],
	["Reconnect", "true false true false false", (signal) => has(signal.Connect(print), "Reconnect")],
	["Pause", "true false false false false", (signal) => has(signal.Connect(print), "Pause")],
	[
		"throws at Connect(undefined)",
		"true false false false false",
		(signal) => !pcall(() => signal.Connect(undefined as never))[0],
	],
	[
		"allows a second Disconnect",
		"true true true false true",
		(signal) => {
			const connection = signal.Connect(print);
			connection.Disconnect();
			return pcall(() => connection.Disconnect())[0];
		},
	],
	[
		"arguments heard for (1, nil)",
		"(1,nil) (1) (1,nil) (1,nil) (1,nil)",
		(signal) => {
			const log = new Log();
			signal.Connect(log.arguments());
			signal.Fire(1, undefined);
			task.wait();
			return log.take();
		},
	],
	[
		"a deferred fire after Disconnect",
		"dropped delivered none none none",
		(signal) => {
			if (!has(signal, "FireDeferred")) return "none";
			let fate = "dropped";
			const connection = signal.Connect(() => (fate = "delivered"));
			signal.FireDeferred();
			connection.Disconnect();
			task.wait();
			return fate;
		},
	],
	[
		"a waiter after Destroy",
		"dead dead suspended suspended suspended",
		(signal) => {
			const waiter = task.spawn(() => signal.Wait());
			signal.Destroy();
			return coroutine.status(waiter);
		},
	],
];

export = () => {
	it("calls at once, where @rbxts/signal does as the place's events do", () => {
		const [ours, theirs, bindable, log] = [
			new Signal(),
			new BindableSignal(),
			new Instance("BindableEvent"),
			new Log(),
		];
		ours.Connect(log.listener("ours"));
		theirs.Connect(log.listener("theirs"));
		bindable.Event.Connect(log.listener("engine"));
		for (const signal of [ours, theirs, bindable] as unknown as AnySignal[]) signal.Fire();
		expect(["ours", "ours theirs engine"].includes(log.take())).to.equal(true);
	});

	for (const [row, answers, ask] of ROWS) {
		it(`compares as the docs say: ${row}`, () => {
			expect(LIBRARIES.map((create) => tostring(ask(create() as unknown as AnySignal))).join(" ")).to.equal(
				answers,
			);
		});
	}
};
