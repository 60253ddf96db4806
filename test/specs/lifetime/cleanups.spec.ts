import { ConnectionGroup, debounce, Signal0, Signal1 } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";

function open() {
	const [group, log] = [new ConnectionGroup(), new Log()];
	return { group, log, member: group.Add(new Signal0().Connect(print)) };
}

export = () => {
	for (const method of ["DisconnectAll", "Destroy"] as const) {
		it(`runs each cleanup once on ${method}, newest first, while the members are connected`, () => {
			const { group, log, member } = open();
			group.AddCleanup(() => log.add(member.Connected));
			group.AddCleanup(log.arguments());
			group.AddCleanup(log.listener("newest"));
			group[method]();
			group[method]();
			expect(log.take()).to.equal("newest () true");
			expect(member.Connected).to.equal(false);
		});
	}

	it("goes on past a cleanup that throws or yields, and reports the error", () => {
		const { group, log, member } = open();
		group.AddCleanup(log.listener("oldest"));
		group.AddCleanup(() => error("broken cleanup"));
		group.AddCleanup(() => {
			task.wait();
			log.add("woke");
		});
		const errors = captureErrors(() => {
			group.Destroy();
			log.add(member.Connected);
		});
		expect(log.take()).to.equal("oldest false woke");
		expect(errors.size() === 1 && contains(errors[0], "broken cleanup")).to.equal(true);
	});

	it("keeps the order when a cleanup clears the group again, and keeps what it adds for the next time", () => {
		const { group, log, member } = open();
		group.AddCleanup(() => log.add(member.Connected));
		group.AddCleanup(() => {
			group.Destroy();
			group.AddCleanup(log.listener("added"));
			log.add("again");
		});
		group.Destroy();
		expect(log.take()).to.equal("again true");
		group.Destroy();
		expect(log.take()).to.equal("added");
	});

	it("nests groups, also in a ring", () => {
		const [parent, child] = [open(), open()];
		parent.group.AddCleanup(() => child.group.Destroy());
		child.group.AddCleanup(() => parent.group.Destroy());
		parent.group.Destroy();
		expect(parent.member.Connected || child.member.Connected).to.equal(false);
	});

	it("flushes a debounced save when the instance leaves the game", () => {
		const [group, log, changed] = [new ConnectionGroup(), new Log(), new Signal1<number>()];
		const [save, owner] = [debounce(changed, 5), new Instance("Folder")];
		owner.Parent = game.GetService("Workspace");
		group.Add(save.Connect(log.arguments()));
		group.AddCleanup(() => save.Flush());
		group.DisconnectWhenRemoved(owner);
		changed.Fire(1);
		changed.Fire(2);
		owner.Parent = undefined;
		waitFrames(2);
		expect(log.take()).to.equal("(2)");
		expect(changed.HasConnections()).to.equal(false);
	});

	it("lets go of a cleanup that has run", () => {
		const { group, log } = open();
		const addAndRun = () => {
			const cleanup = log.listener("ran");
			group.AddCleanup(cleanup);
			group.DisconnectAll();
			return cleanup;
		};
		expect(isCollected(addAndRun)).to.equal(true);
		group.Destroy();
	});

	it("rejects what is no function, and a call with a dot", () => {
		const group = new ConnectionGroup();
		expect(() => group.AddCleanup(5 as never)).to.throw("AddCleanup: expected a function as the cleanup, got 5");
		const { AddCleanup } = group as unknown as { AddCleanup: Callback };
		expect(() => AddCleanup(print)).to.throw("AddCleanup: call it with a colon");
	});
};
