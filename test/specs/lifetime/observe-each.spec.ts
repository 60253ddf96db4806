import { observeEach, ReplaySignal, Scope, Signal1 } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";

/** A listener that records `+item` when it is called, and `-item` when the item's scope ends. */
function record(log: Log, after?: (item: never) => unknown) {
	return (item: defined, scope: Scope) => {
		log.add(`+${item}`);
		scope.Add(log.listener(`-${item}`));
		after?.(item as never);
	};
}

const setUp = () => ({ log: new Log(), added: new Signal1<string>(), removed: new Signal1<string>() });

function createFolder(name: string, parent?: Instance) {
	const folder = new Instance("Folder");
	folder.Name = name;
	folder.Parent = parent;
	return folder;
}

export = () => {
	const itOnStandIn = headless ? it : itSKIP;

	it("calls for what is there and what comes, once each, and again for what comes back", () => {
		const { log, added, removed } = setUp();
		observeEach(["a", "b", "a"], added, removed, record(log));
		for (const item of ["b", "c", "c"]) added.Fire(item);
		for (const item of ["b", "b", "unknown"]) removed.Fire(item);
		added.Fire("b");
		expect(log.take()).to.equal("+a +b +c -b +b");
	});

	it("ignores the removal of nil or NaN", () => {
		const [log, added, removed] = [new Log(), new Signal1<number>(), new Signal1<number>()];
		observeEach([1], added, removed, record(log));
		const errors = captureErrors(() => {
			removed.Fire(undefined as never);
			removed.Fire(0 / 0);
		});
		expect(`${log.take()} ${errors.size()}`).to.equal("+1 0");
	});

	it("stops watching before it ends the items' scopes, newest first", () => {
		const { log, added, removed } = setUp();
		const watch = observeEach(["e", "a", "d", "b"], added, removed, (item, scope) => {
			scope.Add(() => log.add(`${item},${added.HasConnections() || removed.HasConnections()}`));
		});
		added.Fire("c");
		watch.Destroy();
		expect(log.take()).to.equal("c,false b,false d,false a,false e,false");
	});

	it("calls for nothing that comes while its scope is ending", () => {
		const { log, added, removed } = setUp();
		const watch = observeEach(["a"], added, removed, record(log));
		watch.Add(() => added.Fire("late"));
		watch.Destroy();
		expect(log.take()).to.equal("+a -a");
	});

	it("skips an item that is removed before its turn, and minds no change to the array", () => {
		const { log, added, removed } = setUp();
		const items = ["a", "b", "c", "d"];
		const meddle = (item: string) => {
			if (item !== "a") return;
			items.clear();
			removed.Fire("b");
			added.Fire("c");
			removed.Fire("c");
		};
		observeEach(items, added, removed, record(log, meddle));
		expect(log.take()).to.equal("+a +c -c +d");
	});

	for (const method of ["Fire", "emit", "FireDeferred"] as const) {
		it(`leaves no scope for an item that an earlier listener removes under ${method}`, () => {
			const { log, added, removed } = setUp();
			added.Connect((item) => (item === "banned" ? removed.Fire(item) : log.add("earlier")), 5);
			observeEach([], added, removed, record(log));
			for (const item of ["banned", "a"]) added[method](item);
			task.wait();
			expect(log.take()).to.equal("earlier +a");
		});
	}

	itOnStandIn("leaves no scope for the leaver when it starts inside PlayerRemoving", () => {
		const [players, scopes] = [game.GetService("Players"), new Array<Scope>()];
		const [leaver, stayer] = [headless.addPlayer(), headless.addPlayer()];
		task.wait();
		let watch!: Scope;
		players.PlayerRemoving.Once(() => {
			watch = observeEach([leaver, stayer], players.PlayerAdded, players.PlayerRemoving, (_, scope) =>
				scopes.push(scope),
			);
		});
		headless.removePlayer(leaver);
		waitFrames(2);
		expect(scopes.filter((scope) => scope.IsActive()).size()).to.equal(1);
		watch.Destroy();
		expect(headless.countConnections(stayer.AncestryChanged)).to.equal(0);
		headless.removePlayer(stayer);
	});

	it("is held up by no listener that yields or throws, and ends what a late one adds", () => {
		const { log, added, removed } = setUp();
		const errors = captureErrors(() => {
			observeEach(["slow", "broken", "quick"], added, removed, (item, scope) => {
				if (item === "slow") task.wait();
				assert(item !== "broken", item);
				record(log)(item, scope);
			});
			removed.Fire("slow");
			expect(log.take()).to.equal("+quick");
			waitFrames(2);
		});
		expect(`${log.take()} ${errors.size()} ${contains(errors[0], "broken")}`).to.equal("+slow -slow 1 true");
	});

	it("takes an earlier fire of a source that replays for no news", () => {
		const [log, added, removed] = [new Log(), new ReplaySignal<string>(), new ReplaySignal<string>()];
		removed.Fire("a");
		added.Fire("a");
		observeEach(["a"], added, removed, record(log));
		expect(log.take()).to.equal("+a");
	});

	it("serves an instance's children", () => {
		const [log, parent] = [new Log(), createFolder("parent")];
		const first = createFolder("a", parent);
		const watch = observeEach(parent.GetChildren(), parent.ChildAdded, parent.ChildRemoved, record(log));
		createFolder("b", parent);
		first.Parent = undefined;
		first.Parent = parent;
		task.wait();
		watch.Destroy();
		expect(log.take()).to.equal("+a +b -a +a -a -b");
	});

	it("serves a tag", () => {
		const [log, tags, workspace] = [new Log(), game.GetService("CollectionService"), game.GetService("Workspace")];
		const [first, second] = [createFolder("a", workspace), createFolder("b", workspace)];
		tags.AddTag(first, "Observed");
		const [added, removed] = [tags.GetInstanceAddedSignal("Observed"), tags.GetInstanceRemovedSignal("Observed")];
		const watch = observeEach(tags.GetTagged("Observed"), added, removed, record(log));
		tags.AddTag(second, "Observed");
		tags.RemoveTag(first, "Observed");
		task.wait();
		for (const folder of [first, second]) folder.Destroy();
		task.wait();
		expect(log.take()).to.equal("+a +b -a -b");
		watch.Destroy();
	});

	itOnStandIn("serves the players, and leaves nothing on their events", () => {
		const [log, players] = [new Log(), game.GetService("Players")];
		const before = headless.countConnections(players.PlayerAdded);
		const early = headless.addPlayer();
		const watch = observeEach([early], players.PlayerAdded, players.PlayerRemoving, record(log));
		for (const player of [headless.addPlayer(), early]) headless.removePlayer(player);
		task.wait();
		expect(log.take()).to.equal("+Player +Player -Player -Player");
		watch.Destroy();
		expect(headless.countConnections(players.PlayerAdded)).to.equal(before);
	});

	it("hands on the error of a source that refuses, as it was thrown", () => {
		const { log, removed } = setUp();
		const refusing = { Connect: () => error("refused", 0) };
		expect(pcall(() => observeEach(["a"], refusing as never, removed, record(log)))[1]).to.equal("refused");
	});

	it("rejects bad input at the call, and leaves nothing connected", () => {
		const { log, added, removed } = setUp();
		const refusing = { Connect: () => error("refused") };
		const listener = record(log);
		const calls: Array<[unknown[], string]> = [
			[
				[5, added, removed, listener],
				"observeEach: expected an array of the items that are there already, got 5",
			],
			[[new Set(["a"]), added, removed, listener], "observeEach: expected an array"],
			[[["a", 0 / 0], added, removed, listener], "observeEach: expected an item that is not nil or NaN"],
			[[["a"], {}, removed, listener], "observeEach: expected an event or a signal for the items that are added"],
			[[["a"], added, {}, listener], "observeEach: expected an event or a signal for the items that are removed"],
			[[["a"], added, removed, 5], "observeEach: expected a function as the listener, got 5"],
			[[["a"], refusing, removed, listener], "refused"],
			[[["a"], added, refusing, listener], "refused"],
		];
		for (const [given, message] of calls) {
			expect(() => (observeEach as Callback)(...given) as unknown).to.throw(message);
			expect(`${log.take()}${added.HasConnections() || removed.HasConnections()}`).to.equal("false");
		}
		observeEach([], added, removed, listener);
		const [report] = captureErrors(() => added.Fire(undefined as never));
		expect(contains(report, "observeEach: expected an item that is not nil or NaN, got nil")).to.equal(true);
	});
};
