import { ConnectionGroup, FireQueue, merge, Signal, Signal0, Signal1 } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { Log } from "../../support/log";

// Other people's code throws where ours does not. One throw must not strand the rest.

/** A connection whose `Disconnect` throws a number of times before it works. */
function createStubborn(throws: number) {
	const connection = {
		Connected: true,
		Disconnect() {
			if (throws-- > 0) error("stubborn");
			connection.Connected = false;
		},
	};
	return connection;
}

/** An event keeps its listeners alive. Without that, a collection could take a trigger that nothing else holds. */
const listeners: Callback[] = [];

function createSource(handle: object) {
	return {
		Connect(listener: Callback) {
			listeners.push(listener);
			return handle;
		},
	} as unknown as RBXScriptSignal;
}

function expectOneReport(action: () => void, text: string) {
	const errors = captureErrors(action);
	assert(errors.size() === 1 && contains(errors[0], text), `the reports were: ${errors.join()}`);
}

export = () => {
	for (const method of ["DisconnectAll", "Destroy"] as const) {
		it(`gives every member its turn on ${method}, and keeps the one that is still connected`, () => {
			const group = new ConnectionGroup();
			const stubborn = group.Add(createStubborn(1));
			const others = [group.Add(createStubborn(0)), group.Add(new Signal0().Connect(print))];
			expectOneReport(() => group[method](), "stubborn");
			expect(others.some(({ Connected }) => Connected)).to.equal(false);
			group[method]();
			expect(stubborn.Connected).to.equal(false);
		});
	}

	it("goes on past a member whose signal is frozen", () => {
		const [group, frozen, other] = [new ConnectionGroup(), new Signal0(), new Signal0()];
		group.Add(frozen.Connect(print));
		for (const _ of $range(1, 10)) group.Add(other.Connect(print));
		table.freeze(frozen);
		expectOneReport(() => group.Destroy(), "readonly");
		expect(other.HasConnections()).to.equal(false);
	});

	it("keeps each of several members that throw", () => {
		const group = new ConnectionGroup();
		for (const _ of $range(1, 2)) group.Add(createStubborn(2));
		for (const _ of $range(1, 2)) expect(captureErrors(() => group.Destroy()).size()).to.equal(2);
	});

	it("forgets a member that throws and does not show that it is connected", () => {
		const group = new ConnectionGroup();
		group.Add({ Disconnect: (() => error("mute")) as never });
		expectOneReport(() => table.create(2, 0).forEach(() => group.Destroy()), "mute");
	});

	it("forgets a member that throws both when it is disconnected and when it is asked", () => {
		const group = new ConnectionGroup();
		const member = { Disconnect: (() => error("broken")) as never, IsConnected: () => error("unknown") };
		group.Add(member);
		expectOneReport(() => table.create(2, 0).forEach(() => group.Destroy()), "broken");
	});

	it("clears a group though a trigger throws as it is released", () => {
		const group = new ConnectionGroup();
		group.DisconnectOn(createSource(createStubborn(1)));
		const member = group.Add(createStubborn(0));
		expectOneReport(() => group.Destroy(), "stubborn");
		expect(member.Connected).to.equal(false);
	});

	it("releases the other sources of a merge", () => {
		const [last, ours] = [createStubborn(0), new Signal0()];
		const connection = merge(createSource(createStubborn(1)), ours, createSource(last)).Connect(print);
		expectOneReport(() => connection.Disconnect(), "stubborn");
		expect(last.Connected || ours.HasConnections()).to.equal(false);
	});

	it("destroys a wrapped signal though its event's handle throws", () => {
		const wrapped = Signal.Wrap(createSource(createStubborn(1)));
		wrapped.Connect(print);
		expectOneReport(() => wrapped.Destroy(), "stubborn");
		expect(wrapped.HasConnections()).to.equal(false);
	});

	for (const method of ["Start", "Flush"] as const) {
		it(`fires the rest of a queue on ${method} after a target throws`, () => {
			const [queue, signal, log] = [new FireQueue(), new Signal1<number>(), new Log()];
			signal.Connect(log.arguments());
			queue.Push(signal, 1);
			queue.Push({ Fire: () => error("refused") } as unknown as Signal0);
			queue.Push(signal, 2);
			expectOneReport(() => queue[method](), "refused");
			expect(log.take()).to.equal("(1) (2)");
		});
	}

	it("fires what a target pushed before it threw at the caller", () => {
		const [queue, signal, log] = [new FireQueue(), new Signal1<number>(), new Log()];
		signal.Connect(log.arguments());
		const pushAndThrow = () => {
			queue.Push(signal, 1);
			error("refused");
		};
		queue.Start();
		expect(() => queue.Push({ Fire: pushAndThrow } as unknown as Signal0)).to.throw("refused");
		expect(log.take()).to.equal("(1)");
	});
};
