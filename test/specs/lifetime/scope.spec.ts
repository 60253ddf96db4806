import { createView, Query, ReplaySignal, Scope, Signal0, Signal1, Signal2 } from "@rbxts/arity-signal";
import { ConnectionGroup, debounce, Value } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { runInActor } from "../../support/scripts";
import { atEachStackLevel } from "../../support/stack";

function addPart() {
	const part = new Instance("Folder");
	part.Parent = game.GetService("Workspace");
	return part;
}

export = () => {
	const itOnStandIn = headless ? it : itSKIP;

	it("returns each item, and ends every kind once, newest first", () => {
		const [scope, log, signal, part] = [new Scope(), new Log(), new Signal0(), addPart()];
		const showState = () =>
			log.add(`${connection.Connected},${coroutine.status(thread)},${part.Parent !== undefined}`);
		scope.Add(showState);
		const connection = scope.Add(signal.Connect(print));
		scope.Add(showState);
		const thread = scope.Add(task.delay(5, print));
		scope.Add(showState);
		expect(scope.Add(part)).to.equal(part);
		scope.Add(showState);
		scope.Add(new Scope()).Add(log.listener("child"));
		for (const _ of $range(1, 2)) scope.Destroy();
		expect(log.take()).to.equal("child true,suspended,true true,suspended,false true,dead,false false,dead,false");
	});

	it("prefers Destroy to Disconnect in either case, whatever the item says of being connected", () => {
		const [scope, log] = [new Scope(), new Log()];
		const names = ["Destroy", "destroy", "Disconnect", "disconnect"];
		for (const first of $range(3, 0, -1)) {
			const item: Record<string, unknown> = { Connected: first >= 2 };
			for (const index of $range(first, 3))
				item[names[index]] = (own: unknown) => own === item && log.add(names[index]);
			scope.Add(item as never);
		}
		scope.Destroy();
		expect(log.take()).to.equal(names.join(" "));
	});

	it("calls a function with no argument, as often as it was added", () => {
		const [scope, log] = [new Scope(), new Log()];
		scope.Add(scope.Add(log.arguments()));
		scope.Destroy();
		expect(log.take()).to.equal("() ()");
	});

	it("delivers a Flush that was added after its listener and its value", () => {
		const [scope, log] = [new Scope(), new Log()];
		const coins = scope.Add(new Value(0));
		const settled = debounce(coins.Changed, 5);
		scope.Connect(settled, log.arguments());
		scope.Add(() => settled.Flush());
		coins.Set(3);
		scope.Destroy();
		expect(log.take()).to.equal("(3)");
	});

	it("is inactive as Destroy begins, and ends at once what is added from then on", () => {
		const [scope, log] = [new Scope(), new Log()];
		scope.Add(log.listener("oldest"));
		scope.Add(() => {
			log.add(scope.IsActive());
			scope.Destroy();
			scope.Add(log.listener("inner"));
			log.add("added");
		});
		expect(scope.IsActive()).to.equal(true);
		scope.Destroy();
		log.add(scope.Add(new Signal0().Connect(print)).Connected);
		log.add(coroutine.status(scope.Add(task.delay(1, print))));
		expect(log.take()).to.equal("false inner added oldest false dead");
	});

	it("is held up by no member that throws or yields, and reports each error", () => {
		const [scope, log, frozen] = [new Scope(), new Log(), new Signal0()];
		const slow = () => log.add(`after ${task.wait() > 0}`);
		class SlowScope extends Scope {
			public override Destroy() {
				slow();
			}
		}
		scope.Add(log.listener("oldest"));
		scope.Add(frozen.Connect(print));
		table.freeze(frozen);
		for (const act of [slow, () => error("broken")]) {
			for (const item of [act, { Destroy: act }, { Disconnect: act }]) scope.Add(item as never);
			scope.Add(createView(() => act).Connect(print));
			scope.Connect({ Connect: () => ({ Disconnect: act }) } as never as RBXScriptSignal, print);
		}
		scope.Add(new SlowScope());
		const errors = captureErrors(() => {
			scope.Destroy();
			expect(log.take()).to.equal("oldest");
		});
		expect(errors.filter((message) => contains(message, "broken")).size()).to.equal(5);
		expect(errors.size()).to.equal(6);
		expect(log.take()).to.equal(table.create(6, "after true").join(" "));
	});

	it("ends a chain of 10,000 child scopes before it returns", () => {
		const [scope, log] = [new Scope(), new Log()];
		const innermost = table.create(10_000, 0).reduce((parent) => parent.Add(new Scope()), scope);
		innermost.Add(log.listener("innermost"));
		scope.Destroy();
		expect(log.take()).to.equal("innermost");
	});

	it("goes on past a frozen scope or connection, and reports each", () => {
		const [scope, log] = [new Scope(), new Log()];
		scope.Add(log.listener("oldest"));
		table.freeze(scope.Add(new Scope()));
		table.freeze(scope.Add(new Signal0().Connect(print)));
		expect(captureErrors(() => scope.Destroy()).size()).to.equal(2);
		expect(log.take()).to.equal("oldest");
	});

	for (const when of ["at once", "after a yield", "after it has returned"]) {
		it(`cancels no other listener through a listener's thread that is added ${when}`, () => {
			const [scope, log, first, second] = [new Scope(), new Log(), new Signal0(), new Signal0()];
			let kept!: thread;
			first.Connect(() => {
				if (when === "after a yield") task.wait();
				kept = coroutine.running();
				if (when !== "after it has returned") scope.Add(kept);
			});
			for (const signal of [first, second, second, second]) signal.Connect(() => log.add(task.wait(0.05) > 0));
			if (when === "after it has returned") first.GetConnections()[1].Disconnect();
			first.Fire();
			if (when === "after a yield") waitFrames(1);
			if (when === "after it has returned") scope.Add(kept);
			second.Fire();
			scope.Destroy();
			task.wait(0.2);
			expect(log.take()).to.equal(when === "after it has returned" ? "true true true" : "true true true true");
		});
	}

	it("cancels a listener that has added its own thread and is waiting", () => {
		const [scope, log, signal] = [new Scope(), new Log(), new Signal0()];
		signal.Connect(() => {
			scope.Add(coroutine.running());
			log.add(task.wait());
		});
		signal.Connect(log.listener("next"));
		signal.Fire();
		scope.Destroy();
		waitFrames(2);
		expect(log.take()).to.equal("next");
	});

	itOnStandIn("cancels a tween before it destroys it", () => {
		const [scope, log] = [new Scope(), new Log()];
		const tween = scope.Add(new Instance("Tween" as "Folder") as Instance as Tween);
		tween.Completed.Connect((state) => log.add(state.Name));
		scope.Destroy();
		task.wait();
		expect(log.take()).to.equal("Cancelled");
	});

	it("calls its function even where the C stack has no room for another thread", () => {
		let [scopeCount, endedCount] = [0, 0];
		const dive = () =>
			atEachStackLevel(() => {
				const scope = new Scope();
				scope.Add(() => (endedCount += 1));
				scopeCount += 1;
				scope.Destroy();
			});
		expect(captureErrors(dive).size()).to.equal(0);
		expect(scopeCount > 100).to.equal(true);
		expect(endedCount).to.equal(scopeCount);
	});

	it("leaves a member's Destroy enough of the C stack, however little its caller has", () => {
		let endedCount = 0;
		const scopes = table.create(250, 0).map(() => new Scope());
		for (const scope of scopes) scope.Add({ Destroy: () => (endedCount += 1) } as never);
		const dive = () => atEachStackLevel(() => scopes.pop()?.Destroy());
		expect(captureErrors(dive).size()).to.equal(0);
		expect(endedCount > 100).to.equal(true);
		expect(endedCount).to.equal(250 - scopes.size());
	});

	it("lets a thread that ends its own scope run on, and cancels it at the next resumption point", () => {
		for (const destroy of [
			(scope: Scope) => scope.Destroy(),
			(scope: Scope) => task.spawn(() => scope.Destroy()),
		]) {
			const [scope, log] = [new Scope(), new Log()];
			const thread = task.spawn(() => {
				scope.Add(coroutine.running());
				destroy(scope);
				log.add("runs on");
				task.wait();
				log.add("resumed");
			});
			task.spawn(() => scope.Add(coroutine.running()));
			waitFrames(3);
			expect(`${log.take()} ${coroutine.status(thread)}`).to.equal("runs on dead");
		}
	});

	it("connects to our signals and to engine events, with every argument, until it ends", () => {
		const [scope, log] = [new Scope(), new Log()];
		const [signal, bindable] = [new Signal2<unknown, unknown>(), new Instance("BindableEvent")];
		const connections = [scope.Connect(signal, log.arguments()), scope.Connect(bindable.Event, log.arguments())];
		signal.Fire(undefined, 1);
		bindable.Fire(2, undefined);
		task.wait();
		expect(connections.every(({ Connected }) => Connected)).to.equal(true);
		signal.FireDeferred(3, 3);
		scope.Destroy();
		bindable.Fire(4);
		task.wait();
		expect(log.take()).to.equal("(nil,1) (2,nil)");
		expect(connections.some(({ Connected }) => Connected)).to.equal(false);
	});

	it("takes a listener's answer to a query", () => {
		const query = new Query<void, unknown>();
		new Scope().Connect(query, () => 5);
		expect(query.Last()).to.equal(5);
	});

	it("connects nothing once it has ended, and so gets no replay", () => {
		const [scope, log, replay] = [new Scope(), new Log(), new ReplaySignal<number>()];
		replay.Fire(1);
		scope.Connect(replay, () => scope.Destroy());
		const connection = scope.Connect(replay, log.arguments());
		expect(connection.Connected).to.equal(false);
		connection.Disconnect();
		expect(`${log.take()}${connection.Connected} ${replay.HasConnections()}`).to.equal("false false");
	});

	it("ends when its instance leaves the game, but not when it moves or the watch is cancelled", () => {
		const [watching, cancelled, part, folder] = [new Scope(), new Scope(), addPart(), addPart()];
		watching.DestroyWhenRemoved(part);
		cancelled.DestroyWhenRemoved(part).Disconnect();
		part.Parent = folder;
		task.wait();
		expect(watching.IsActive()).to.equal(true);
		folder.Parent = undefined;
		task.wait();
		expect(`${watching.IsActive()} ${cancelled.IsActive()}`).to.equal("false true");
	});

	it("ends at once for an instance that is destroyed already, as a group clears, but not for one that is outside", () => {
		const [gone, outside, group] = [new Scope(), new Scope(), new ConnectionGroup()];
		const [part, member] = [addPart(), group.Add(new Signal0().Connect(print))];
		part.Destroy();
		gone.DestroyWhenRemoved(part);
		group.DisconnectWhenRemoved(part);
		for (const instance of [new Instance("Folder"), game]) outside.DestroyWhenRemoved(instance);
		expect(`${gone.IsActive()} ${member.Connected} ${outside.IsActive()}`).to.equal("false false true");
		outside.Destroy();
	});

	itOnStandIn("ends at once for a player who has left, and leaves nothing on the player", () => {
		const [scope, player] = [new Scope(), headless.addPlayer()];
		headless.removePlayer(player);
		scope.DestroyWhenRemoved(player);
		expect(`${scope.IsActive()} ${headless.countConnections(player.AncestryChanged)}`).to.equal("false 0");
	});

	it("connects and ends in the parallel phase, through the next serial one", () => {
		expect(runInActor("a scope", "handle-scenes")).to.equal("heard false false false nil");
	});

	it("rejects bad input at the call, and connects nothing", () => {
		const [scope, signal] = [new Scope(), new Signal1<number>()];
		const expected = "Add: expected a function, a thread, a Promise, or something with Destroy or Disconnect, got";
		expect(() => scope.Add(undefined as never)).to.throw(`${expected} nil`);
		for (const item of [5, "text", {}, { Destroy: 5 }, Scope, Signal0, new Instance("Folder").Destroying])
			expect(() => scope.Add(item as never)).to.throw(expected);
		expect(() => scope.Connect({} as never, print)).to.throw("Connect: expected a signal or a view");
		expect(() => scope.DestroyWhenRemoved(5 as never)).to.throw("DestroyWhenRemoved: expected an Instance, got 5");
		for (const _ of $range(1, 2)) {
			expect(() => scope.Connect(signal, 5 as never)).to.throw("Connect: expected a function as the listener");
			expect(signal.HasConnections()).to.equal(false);
			scope.Destroy();
		}
		for (const method of ["Add", "Remove", "Clear", "Connect", "DestroyWhenRemoved", "IsActive", "Destroy"]) {
			const withDot = (scope as unknown as Record<string, (value: unknown) => void>)[method];
			expect(() => withDot(print)).to.throw(`${method}: call it with a colon`);
		}
	});
};
