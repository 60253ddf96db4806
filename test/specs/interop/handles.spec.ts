import { ConnectionGroup, merge } from "@rbxts/arity-signal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";
import { runInActor } from "../../support/scripts";

// The ways in which other libraries' handles show whether they are connected.

type Handle = Record<string, unknown> & { Disconnect(): void };

/** A handle whose state `show` writes. Like some libraries' handles, it throws on a second `Disconnect`. */
function createHandle(show: (handle: Handle, isConnected: boolean) => void, onDisconnect?: () => void) {
	let isConnected = true;
	const handle: Handle = {
		Disconnect() {
			assert(isConnected, "disconnected twice");
			isConnected = false;
			show(handle, false);
			onDisconnect?.();
		},
	};
	show(handle, true);
	return handle;
}

const WAYS: Record<string, (handle: Handle, isConnected: boolean) => void> = {
	"a Connected that becomes nil": (handle, isConnected) => (handle.Connected = isConnected || undefined),
	"an IsConnected method": (handle, isConnected) =>
		(handle.IsConnected = (receiver: unknown) => receiver === handle && isConnected),
};
for (const field of ["Connected", "connected", "_connected", "is_connected", "_is_connected"]) {
	WAYS[`a field ${field}`] = (handle, isConnected) => (handle[field] = isConnected);
}

/** Adds enough members that have left for the group to look for them. */
function addLeavers(group: ConnectionGroup) {
	for (const _ of $range(1, 40)) group.Add(createHandle(WAYS["a field Connected"])).Disconnect();
}

export = () => {
	for (const [way, show] of pairs(WAYS)) {
		it(`lets go of a member that has left and keeps a live one, by ${way}`, () => {
			const [group, log] = [new ConnectionGroup(), new Log()];
			const addAndLeave = () => {
				group.Add(createHandle(show, log.listener("live")));
				const leaver = group.Add(createHandle(show));
				leaver.Disconnect();
				addLeavers(group);
				return leaver;
			};
			expect(isCollected(addAndLeave)).to.equal(true);
			group.Add(createHandle(show)).Disconnect();
			group.Destroy();
			expect(log.take()).to.equal("live");
		});

		it(`connects a view anew once its source was cleared, by ${way}`, () => {
			const handles: Handle[] = [];
			const view = merge({
				Connect: () => handles[handles.push(createHandle(show)) - 1],
			} as never as RBXScriptSignal);
			view.Connect(print);
			view.Connect(print);
			handles[0].Disconnect();
			view.Connect(print);
			expect(`${handles.size()} ${view.GetConnectionCount()}`).to.equal("2 1");
		});
	}

	it("keeps a member that shows nothing, or whose IsConnected throws", () => {
		const [group, log] = [new ConnectionGroup(), new Log()];
		const addBoth = () => {
			group.Add(createHandle((handle) => (handle.IsConnected = () => error("unknown")), log.listener("throws")));
			const mute = group.Add(createHandle(() => {}, log.listener("mute")));
			addLeavers(group);
			return mute;
		};
		expect(isCollected(addBoth)).to.equal(false);
		group.Destroy();
		expect(log.take()).to.equal("mute throws");
	});

	it("leaves alone a member that plainly shows that it has ended", () => {
		const [group, log] = [new ConnectionGroup(), new Log()];
		for (const field of ["Connected", "connected", "_connected"]) {
			const member: Record<string, unknown> = { [field]: true, Disconnect: log.listener(field) };
			group.Add(member as never);
			member[field] = field === "connected";
		}
		group.Destroy();
		expect(log.take()).to.equal("connected");
	});

	it("reports no error of a member that shows that it has ended, in the parallel phase too", () => {
		const errors = captureErrors(() =>
			expect(runInActor("an ended handle", "handle-scenes")).to.equal("asked asked"),
		);
		expect(errors.size()).to.equal(0);
	});

	it("disconnects its live members, though others have left and are still referred to", () => {
		const [group, log] = [new ConnectionGroup(), new Log()];
		group.Add(createHandle(WAYS["a field Connected"], log.listener("live")));
		const leaver = group.Add(createHandle(WAYS["a field Connected"]));
		leaver.Disconnect();
		addLeavers(group);
		waitFrames(3);
		group.Destroy();
		expect(`${log.take()} ${leaver.Connected}`).to.equal("live false");
	});

	it("disconnects a member that reconnects long after it left", () => {
		const [group, lemon] = [new ConnectionGroup(), new LemonSignal<number>()];
		const member = group.Add(lemon.Connect(print));
		member.Disconnect();
		for (const _ of $range(1, 2)) {
			addLeavers(group);
			waitFrames(2);
		}
		member.Reconnect();
		group.Destroy();
		expect(member.Connected).to.equal(false);
	});

	it("holds a member that is back by the time that the group would let go of it", () => {
		const group = new ConnectionGroup();
		const leaveAndReturn = () => {
			const member = group.Add({ Connected: false as boolean, Disconnect() {} });
			addLeavers(group);
			member.Connected = true;
			return member;
		};
		expect(isCollected(leaveAndReturn)).to.equal(false);
		group.Destroy();
	});

	it("lets go of the last of many members that come and go in one frame", () => {
		const group = new ConnectionGroup();
		const addMany = () => {
			addLeavers(group);
			const last = group.Add(createHandle(WAYS["a field Connected"]));
			last.Disconnect();
			task.wait();
			return last;
		};
		expect(isCollected(addMany)).to.equal(true);
		group.Destroy();
	});

	it("reads a live member's state a bounded number of times, however many members there are", () => {
		const group = new ConnectionGroup();
		let reads = 0;
		const countRead = () => ++reads > 0;
		for (const _ of $range(1, 30)) {
			for (const _ of $range(1, 20)) group.Add({ IsConnected: countRead, Disconnect() {} });
			task.wait();
		}
		assert(reads > 0 && reads < 600 * 5, `${reads} reads`);
	});

	for (const way of ["an IsConnected method", "a field is_connected", "a field _is_connected"]) {
		/** Something like a client, which says `false` because it is not online yet, and must still be disconnected. */
		const createOffline = (onDisconnect: () => void) =>
			createHandle((handle) => WAYS[way](handle, false), onDisconnect);

		it(`disconnects a member that means something else by ${way}, however long it has been there`, () => {
			const [group, log] = [new ConnectionGroup(), new Log()];
			const addAmongLeavers = () => {
				const member = group.Add(createOffline(log.listener("disconnected")));
				addLeavers(group);
				return member;
			};
			expect(isCollected(addAmongLeavers)).to.equal(false);
			group.Destroy();
			expect(log.take()).to.equal("disconnected");
		});

		it(`keeps a view's listeners, and releases a handle that means something else by ${way}`, () => {
			const log = new Log();
			const view = merge({ Connect: () => createOffline(log.listener("released")) } as never as RBXScriptSignal);
			const connections = [view.Connect(print), view.Connect(print)];
			expect(view.GetConnectionCount()).to.equal(2);
			for (const connection of connections) connection.Disconnect();
			expect(log.take()).to.equal("released");
		});

		it(`reports a member's error only if it does not show that it has ended, by ${way}`, () => {
			const group = new ConnectionGroup();
			group.Add(createHandle(WAYS[way])).Disconnect();
			group.Add(createHandle(WAYS[way], () => error("broken")));
			const errors = captureErrors(() => group.Destroy());
			expect(errors.size()).to.equal(1);
			expect(contains(errors[0], "broken")).to.equal(true);
		});
	}
};
