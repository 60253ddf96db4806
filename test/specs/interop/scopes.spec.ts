import { Scope } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import { Janitor } from "@rbxts/janitor";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";
import Maid from "@rbxts/maid";
import { Trove } from "@rbxts/trove";
import { Log } from "../../support/log";

interface Rival {
	Connect(listener: () => void): RBXScriptConnection;
	Fire(): void;
}

const RIVALS = { Beacon: () => new Beacon(), GoodSignal: () => new GoodSignal(), LemonSignal: () => new LemonSignal() };

export = () => {
	for (const [name, create] of pairs(RIVALS)) {
		it(`ends ${name}'s connections, also one that has ended already`, () => {
			const [scope, log, signal] = [new Scope(), new Log(), create() as unknown as Rival];
			scope.Add(signal.Connect(log.listener("heard")));
			scope.Add(signal.Connect(log.listener("left"))).Disconnect();
			scope.Connect(signal, log.listener("heard"));
			signal.Fire();
			scope.Destroy();
			signal.Fire();
			expect(log.take()).to.equal("heard heard");
		});
	}

	it("owns a Janitor, a Trove and a Maid, also one that was destroyed already", () => {
		const [scope, log] = [new Scope(), new Log()];
		scope.Add(new Janitor()).Add(log.listener("janitor"), true);
		scope.Add(new Trove()).add(log.listener("trove"));
		scope.Add(new Maid()).GiveTask(log.listener("maid"));
		scope.Add(new Janitor()).Destroy();
		scope.Destroy();
		expect(log.take()).to.equal("maid trove janitor");
	});

	it("is a member of a Janitor, a Trove and a Maid", () => {
		const [janitor, trove, maid] = [new Janitor(), new Trove(), new Maid()];
		const scopes = [janitor.Add(new Scope()), trove.add(new Scope()), new Scope()];
		maid.GiveTask(scopes[2]);
		janitor.Cleanup();
		trove.clean();
		maid.DoCleaning();
		expect(scopes.some((scope) => scope.IsActive())).to.equal(false);
	});

	it("removes a Janitor, a Trove and a Maid, and is removed from a Janitor and a Trove", () => {
		const [scope, log] = [new Scope(), new Log()];
		const [janitor, trove, maid] = [
			scope.Add(new Janitor<{ child: Scope }>()),
			scope.Add(new Trove()),
			scope.Add(new Maid()),
		];
		janitor.Add(new Scope(), "Destroy", "child").Add(log.listener("janitor's child"));
		const child = trove.add(new Scope());
		child.Add(log.listener("trove's child"));
		janitor.Remove("child");
		trove.remove(child);
		maid.GiveTask(log.listener("maid"));
		for (const tool of [janitor, trove, maid]) log.add(scope.Remove(tool));
		expect(log.take()).to.equal("janitor's child trove's child true true maid true");
	});
};
