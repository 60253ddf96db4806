import { observeEach, Scope, Signal0, Signal1, Value } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import { renewTimeLimit } from "../../runner/run-spec";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { isCollected, kilobytesKept } from "../../support/memory";
import { settings } from "../../support/settings";

const MANY = settings.full ? 100_000 : 10_000;
const [signal, beacon] = [new Signal0(), new Beacon<void>()];

/** Each adds a member to a scope, and returns a function that finishes it. */
const KINDS: Record<string, (scope: Scope) => () => void> = {
	children: (scope) => {
		const child = scope.Add(new Scope());
		return () => child.Destroy();
	},
	threads: (scope) => {
		const thread = scope.Add(coroutine.create(() => {}));
		return () => coroutine.resume(thread);
	},
	Promises: (scope) => {
		let finish!: () => void;
		scope.Add(new Promise<void>((resolve) => (finish = resolve)));
		return finish;
	},
	parts: (scope) => {
		const part = scope.Add(new Instance("Folder"));
		return () => part.Destroy();
	},
	"connections of Beacon": (scope) => {
		const connection = scope.Add(beacon.Connect(print));
		return () => connection.Disconnect();
	},
	connections: (scope) => {
		const connection = scope.Connect(signal, print);
		return () => connection.Disconnect();
	},
};

function addFinished(scope: Scope) {
	for (const _ of $range(1, 40)) KINDS.children(scope)();
	waitFrames(2);
}

export = () => {
	for (const [kind, add] of pairs(KINDS)) {
		it(`holds only the live ones of ${MANY} short-lived ${kind}`, () => {
			const [scope, log] = [new Scope(), new Log()];
			scope.Add(log.listener("live"));
			const kept = kilobytesKept(() => {
				for (const count of $range(1, MANY)) {
					add(scope)();
					if (count % 2500 === 0) task.wait();
				}
				waitFrames(2);
			});
			scope.Destroy();
			expect(log.take()).to.equal("live");
			assert(kept < 200, `${kept} KB`);
		});
	}

	it("lets go of many members that all finish after the last was added", () => {
		const scope = new Scope();
		const kept = kilobytesKept(() => {
			const finishers = table.create(5000, 0).map(() => KINDS.children(scope));
			task.wait(0.5);
			for (const finish of finishers) finish();
			task.wait(1.5);
		});
		assert(kept < 200 && scope.IsActive(), `${kept} KB`);
	});

	it("lets go of a connection whose instance was destroyed", () => {
		const scope = new Scope();
		const connectAndDestroy = () => {
			const [folder, state] = [new Instance("Folder"), {}];
			scope.Connect(folder.ChildAdded, () => print(state));
			folder.Destroy();
			task.wait();
			addFinished(scope);
			return state;
		};
		expect(isCollected(connectAndDestroy)).to.equal(true);
		scope.Destroy();
	});

	it("lets go of an engine connection that was added and then disconnected", () => {
		const [scope, folder] = [new Scope(), new Instance("Folder")];
		const addAndDisconnect = () => {
			const connection = scope.Add(folder.ChildAdded.Connect(print));
			connection.Disconnect();
			addFinished(scope);
			return connection;
		};
		expect(isCollected(addAndDisconnect)).to.equal(true);
		scope.Destroy();
	});

	it("still ends a connection that reconnects long after it left, and what only looks like one", () => {
		const [scope, log] = [new Scope(), new Log()];
		const connection = scope.Add(signal.Connect(print));
		const addLookalikes = () => {
			scope.Add({ IsConnected: () => false, Disconnect: log.listener("offline") } as never);
			scope.Add({ connected: false, Disconnect: print, Destroy: log.listener("both") } as never);
			const client = scope.Add({ Connected: false, Destroy: log.listener("client") } as never);
			connection.Disconnect();
			addFinished(scope);
			return client;
		};
		expect(isCollected(addLookalikes)).to.equal(false);
		connection.Reconnect();
		scope.Destroy();
		expect(`${log.take()} ${connection.Connected}`).to.equal("client both offline false");
	});

	it("destroys each member that is more than a connection, though it was disconnected long before", () => {
		const scope = new Scope();
		let destroyedCount = 0;
		const addAll = () => {
			for (const _ of $range(1, 100)) {
				const client = { Connected: true, Disconnect: () => {}, Destroy: () => (destroyedCount += 1) };
				scope.Add(client as never);
				client.Connected = false;
			}
			addFinished(scope);
			return {};
		};
		isCollected(addAll);
		scope.Destroy();
		expect(destroyedCount).to.equal(100);
	});

	it("ends the scope of an observer whose value nobody holds any more", () => {
		const [scope, log] = [new Scope(), new Log()];
		isCollected(() => scope.Add(new Value(0).ObserveScoped((_, inner) => inner.Add(log.listener("ended")))));
		scope.Destroy();
		expect(log.take()).to.equal("ended");
	});

	it(`ends ${MANY} members, and holds none afterwards`, () => {
		const scope = new Scope();
		let endedCount = 0;
		const kept = kilobytesKept(() => {
			for (const _ of $range(1, MANY / 2)) scope.Add(new Scope()).Add(() => (endedCount += 1));
			for (const _ of $range(1, MANY / 2)) scope.Connect(signal, print);
			task.wait();
			scope.Destroy();
			renewTimeLimit();
			task.wait(0.3);
		});
		expect(`${endedCount} ${signal.HasConnections()} ${scope.IsActive()}`).to.equal(`${MANY / 2} false false`);
		assert(kept < 200, `${kept} KB`);
	});

	it("keeps nothing of 1,000 items that come and go, nor of the last one", () => {
		const [added, removed] = [new Signal1<object>(), new Signal1<object>()];
		const comeAndGo = (item: object) => {
			added.Fire(item);
			removed.Fire(item);
			return item;
		};
		let watch!: Scope;
		const startWithOne = () => {
			const first = {};
			watch = observeEach([first], added, removed, (item, scope) => scope.Connect(signal, () => print(item)));
			return comeAndGo(first);
		};
		expect(isCollected(startWithOne)).to.equal(true);
		const kept = kilobytesKept(() => table.create(1000, 0).forEach(() => comeAndGo({})));
		assert(kept < 100, `${kept} KB`);
		expect(isCollected(() => comeAndGo({}))).to.equal(true);
		expect(`${watch.IsActive()} ${signal.HasConnections()}`).to.equal("true false");
	});
};
