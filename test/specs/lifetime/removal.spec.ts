import { ConnectionGroup, Signal0 } from "@rbxts/arity-signal";
import { needs } from "../../support/abilities";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { runInActor } from "../../support/scripts";

const workspace = game.GetService("Workspace");

function createPart(parent?: Instance) {
	const [model, part] = [new Instance("Model"), new Instance("Part")];
	part.Anchored = true;
	part.Parent = model;
	model.Parent = parent;
	return { model, part };
}

function watch(instance: Instance) {
	const group = new ConnectionGroup();
	const member = group.Add(new Signal0().Connect(() => {}));
	const trigger = group.DisconnectWhenRemoved(instance);
	const isCleared = () => {
		waitFrames(2);
		return !member.Connected;
	};
	return { group, member, trigger, isCleared };
}

const REMOVALS: Array<[how: string, remove: (part: Part, model: Model) => void]> = [
	["is destroyed", (part) => part.Destroy()],
	["is destroyed with an ancestor", (_, model) => model.Destroy()],
	["is unparented", (part) => (part.Parent = undefined)],
	["is unparented with an ancestor", (_, model) => (model.Parent = undefined)],
	["moves into something outside the game", (part) => (part.Parent = new Instance("Folder"))],
	[
		"falls out of the world",
		(part) => {
			needs("physics");
			part.Anchored = false;
			part.CFrame = new CFrame(0, -1000, 0);
			waitFrames(10);
		},
	],
];

export = () => {
	for (const [how, remove] of REMOVALS) {
		it(`clears when the instance ${how}`, () => {
			const { model, part } = createPart(workspace);
			const { isCleared, trigger } = watch(part);
			expect(isCleared()).to.equal(false);
			remove(part, model);
			expect(isCleared()).to.equal(true);
			expect(trigger.Connected).to.equal(false);
			model.Destroy();
		});
	}

	for (const [how, remove] of [REMOVALS[2], REMOVALS[3]]) {
		it(`clears when the instance ${how} and is back in the same frame`, () => {
			const { model, part } = createPart(workspace);
			const { isCleared } = watch(part);
			remove(part, model);
			part.Parent = model;
			model.Parent = workspace;
			expect(isCleared()).to.equal(true);
			model.Destroy();
		});
	}

	it("does not clear for a move within the game, or once cancelled", () => {
		const { model, part } = createPart(workspace);
		const { isCleared, trigger } = watch(part);
		model.Parent = game.GetService("ReplicatedStorage");
		part.Parent = workspace;
		expect(isCleared()).to.equal(false);
		trigger.Disconnect();
		part.Destroy();
		expect(isCleared()).to.equal(false);
		model.Destroy();
	});

	it("stays for a move into a model and back, though that model is destroyed in the same frame", () => {
		const [{ model, part }, carrier] = [createPart(workspace), createPart(workspace).model];
		const { isCleared } = watch(part);
		part.Parent = carrier;
		part.Parent = model;
		carrier.Destroy();
		expect(isCleared()).to.equal(false);
		model.Destroy();
	});

	it("stays while a part is assembled outside the game and put in, and clears when it leaves again", () => {
		const [{ model, part }, shelf, holder] = [createPart(), new Instance("Folder"), createPart(workspace).model];
		const { isCleared } = watch(part);
		part.Parent = undefined;
		part.Parent = model;
		model.Parent = shelf;
		model.Parent = undefined;
		model.Parent = holder;
		expect(isCleared()).to.equal(false);
		model.Parent = shelf;
		expect(isCleared()).to.equal(true);
		holder.Destroy();
	});

	it("stays for a part that is taken out of a model before that model enters the game", () => {
		const [{ part }, { model }] = [createPart(), createPart()];
		const { isCleared } = watch(part);
		part.Parent = model;
		part.Parent = undefined;
		model.Parent = workspace;
		expect(isCleared()).to.equal(false);
		part.Parent = new Instance("Folder");
		expect(isCleared()).to.equal(false);
		model.Destroy();
	});

	it("counts an instance outside the game from when it enters, even for a moment, or is destroyed", () => {
		const [entering, destroyed] = [createPart(), createPart()];
		const watches = [watch(entering.part), watch(destroyed.part)];
		entering.model.Parent = new Instance("Folder");
		destroyed.part.Parent = undefined;
		expect(watches.some(({ isCleared }) => isCleared())).to.equal(false);
		entering.model.Parent = workspace;
		entering.model.Parent = undefined;
		destroyed.part.Destroy();
		expect(watches.every(({ isCleared }) => isCleared())).to.equal(true);
	});

	it("acts once, so that later members stay", () => {
		const { model, part } = createPart(workspace);
		const { group, isCleared } = watch(part);
		model.Destroy();
		group.Destroy();
		const later = group.Add(new Signal0().Connect(() => {}));
		expect(isCleared() && later.Connected).to.equal(true);
	});

	(headless ? it : itSKIP)("clears when a player leaves, and at once for one who has left", () => {
		const player = headless.addPlayer();
		const { isCleared } = watch(player);
		expect(isCleared()).to.equal(false);
		headless.removePlayer(player);
		expect(isCleared()).to.equal(true);
		const { member, trigger } = watch(player);
		expect(member.Connected || trigger.Connected).to.equal(false);
		expect(
			headless.countConnections(player.AncestryChanged) + headless.countConnections(player.Destroying),
		).to.equal(0);
	});

	it("watches from the parallel phase, and counts a removal before the watch could start", () => {
		expect(runInActor("removal", "handle-scenes")).to.equal(
			"stays:true,false removed:false,false outside:true,true enters:true,false",
		);
	});

	(headless ? it : itSKIP)("lets go of the instance when a watch from the parallel phase is cancelled", () => {
		expect(runInActor("a cancelled watch", "handle-scenes")).to.equal("1 0");
	});

	it("rejects what is no Instance", () => {
		expect(() => watch({} as never)).to.throw("DisconnectWhenRemoved: expected an Instance, got table");
		expect(() => watch(undefined as never)).to.throw("DisconnectWhenRemoved: expected an Instance, got nil");
	});
};
