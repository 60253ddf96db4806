import { Connection, ConnectionGroup, ReplaySignal, Scope, Signal0 } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";

export = () => {
	for (const method of ["DisconnectAll", "Destroy"] as const) {
		it(`disconnects ours and the engine's on ${method}, and can be used again`, () => {
			const [group, signal, bindable] = [new ConnectionGroup(), new Signal0(), new Instance("BindableEvent")];
			for (let round = 0; round < 2; round++) {
				const members: RBXScriptConnection[] = [];
				for (let count = 0; count < 40; count++) {
					members.push(group.Add(signal.Connect(() => {})), group.Add(bindable.Event.Connect(() => {})));
				}
				group[method]();
				expect(members.some((member) => member.Connected)).to.equal(false);
			}
		});
	}

	it("holds a member that only its signal knows, and one that reconnected", () => {
		const [group, signal] = [new ConnectionGroup(), new Signal0()];
		const rejoining = group.Add(signal.Connect(() => {}));
		rejoining.Disconnect();
		expect(isCollected(() => group.Add(signal.Connect(() => {})))).to.equal(false);
		rejoining.Reconnect();
		group.DisconnectAll();
		expect(signal.HasConnections()).to.equal(false);
	});

	it("does not pile up members that left by themselves", () => {
		const [group, signal, bindable] = [new ConnectionGroup(), new Signal0(), new Instance("BindableEvent")];
		for (const event of [signal, bindable.Event] as Array<{ Connect(listener: () => void): RBXScriptConnection }>) {
			const addMany = () => {
				const first = group.Add(event.Connect(() => {}));
				first.Disconnect();
				for (let count = 0; count < 100; count++) group.Add(event.Connect(() => {})).Disconnect();
				return first;
			};
			expect(isCollected(addMany)).to.equal(true);
		}
	});

	it("clears when a part is destroyed, and lets go of its other triggers", () => {
		const [group, signal, other, part] = [
			new ConnectionGroup(),
			new Signal0(),
			new Signal0(),
			new Instance("Part"),
		];
		group.DisconnectOn(part.Destroying);
		group.DisconnectOn(other);
		group.DisconnectAll();
		group.Add(signal.Connect(() => {}));
		part.Destroy();
		task.wait();
		expect(signal.HasConnections() || other.HasConnections()).to.equal(false);
	});

	it("clears during a fire, unless the trigger was cancelled", () => {
		const [group, signal, log] = [new ConnectionGroup(), new Signal0(), new Log()];
		group.DisconnectOn(signal).Disconnect();
		group.Add(signal.Connect(log.listener("before")));
		group.DisconnectOn(signal);
		group.Add(signal.Connect(log.listener("after")));
		signal.Fire();
		signal.Fire();
		expect(log.take()).to.equal("before");
	});

	it("forgets its members and its triggers on Destroy", () => {
		const [group, signal] = [new ConnectionGroup(), new Signal0()];
		const connections = [group.Add(signal.Connect(print)), group.DisconnectOn(signal) as Connection];
		group.Destroy();
		for (const connection of connections) connection.Reconnect();
		group.Destroy();
		expect(signal.GetConnectionCount()).to.equal(2);
	});

	it("clears at once on a signal that replays", () => {
		const [group, aborted] = [new ConnectionGroup(), new ReplaySignal()];
		const member = group.Add(new Signal0().Connect(() => {}));
		aborted.Fire();
		group.DisconnectOn(aborted);
		expect(member.Connected).to.equal(false);
	});

	it("keeps a member that is added after Destroy, though its trigger had fired", () => {
		const [group, old] = [new ConnectionGroup(), new Instance("Part")];
		group.DisconnectOn(old.Destroying);
		old.Destroy();
		group.Destroy();
		const member = group.Add(new Signal0().Connect(() => {}));
		task.wait();
		expect(member.Connected).to.equal(true);
	});

	it("drops the pending call of a member that reads as disconnected, however many follow it", () => {
		const [group, bindable, log] = [new ConnectionGroup(), new Instance("BindableEvent"), new Log()];
		group.Add(bindable.Event.Once(log.listener("called")));
		bindable.Fire();
		for (let count = 0; count < 100; count++) group.Add(bindable.Event.Connect(() => {}));
		group.DisconnectAll();
		log.take();
		task.wait();
		expect(log.take()).to.equal("");
	});

	it("gives a trigger on another library's signal that shows its clearing, and that a cleanup tool can destroy", () => {
		const [group, cleared, kept] = [new ConnectionGroup(), new Beacon<void>(), new Beacon<void>()];
		const triggers = [group.DisconnectOn(cleared), group.DisconnectOn(kept)];
		cleared.DisconnectAll();
		expect(triggers.map(({ Connected }) => Connected).join()).to.equal("false, true");
		(triggers[1] as Connection).Destroy();
		expect(triggers[1].Connected).to.equal(false);
		expect((triggers[1] as Connection).Paused).to.equal(undefined);
	});

	it("runs a subclass's overrides once each, in a fixed order", () => {
		const log = new Log();
		class Logging extends ConnectionGroup {
			public override DisconnectOn(event: Signal0) {
				log.add("DisconnectOn");
				return super.DisconnectOn(event);
			}
			public override DisconnectAll() {
				log.add("DisconnectAll");
				super.DisconnectAll();
			}
			public override Destroy() {
				log.add("Destroy");
				super.Destroy();
			}
		}
		const part = new Instance("Folder");
		part.Parent = game.GetService("Workspace");
		new Logging().DisconnectWhenRemoved(part);
		part.Destroy();
		waitFrames(2);
		expect(log.take()).to.equal("DisconnectOn Destroy DisconnectAll");
	});

	it("does not yield for a member whose IsConnected or Disconnect does, and neither does a scope", () => {
		const [group, scope, log] = [new ConnectionGroup(), new Scope(), new Log()];
		task.spawn(() => {
			for (const owner of [group, scope] as ConnectionGroup[]) {
				const slow = () => task.wait() >= 0 && log.add("disconnected");
				owner.Add({ IsConnected: () => task.wait() >= 0, Disconnect: slow } as never);
				owner.Destroy();
			}
			log.add("returned");
		});
		waitFrames(2);
		expect(log.take()).to.equal("returned disconnected disconnected");
	});

	it("rejects what is no connection or event", () => {
		const group = new ConnectionGroup();
		expect(() => group.Add(undefined as never)).to.throw("Add: expected a connection, got nil");
		expect(() => group.Add(new Signal0() as never)).to.throw("Add: expected a connection, got table");
		expect(() => group.DisconnectOn({} as never)).to.throw("DisconnectOn: expected an event or a signal");
	});
};
