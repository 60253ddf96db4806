/// <reference types="@rbxts/testez/globals" />
import { PartWatch } from "./part-watch";

/** A watch on the half of space where X is positive, with a part that starts outside it. */
function createScene(step?: number) {
	const part = new Instance("Part");
	const scene = { looks: 0, events: "" };
	const moveTo = (x: number) => (part.CFrame = new CFrame(x, 0, 0));
	moveTo(-1);
	part.Anchored = true;
	part.Parent = game.GetService("Workspace");
	const contains = (point: Vector3) => {
		scene.looks += 1;
		return point.X > 0;
	};
	const note = (event: string) => () => (scene.events += event);
	const isPolling = () => {
		const looks = scene.looks;
		task.wait(0.3);
		return scene.looks > looks;
	};
	return { watch: new PartWatch({ contains }, part, step), part, scene, moveTo, note, isPolling };
}

const isPending = (promise: Promise<void>) => promise.getStatus() === Promise.Status.Started;

export = () => {
	it("reports each crossing once, from the moment listening begins", () => {
		const { watch, scene, moveTo, note } = createScene();
		watch.Entered.Connect(note("+"));
		moveTo(1);
		watch.Left.Connect(note("-"));
		for (const x of [2, 3, -1, 1]) {
			moveTo(x);
			task.wait(0.15);
		}
		expect(scene.events).to.equal("+-+");
		watch.Destroy();
	});

	it("does not report what happened while nobody listened", () => {
		const { watch, scene, moveTo, note } = createScene();
		watch.Entered.Connect(note("+")).Disconnect();
		moveTo(1);
		watch.Entered.Connect(note("+"));
		task.wait(0.3);
		expect(scene.events).to.equal("");
		expect(watch.IsInside()).to.equal(true);
		watch.Destroy();
	});

	it("polls only while somebody listens", () => {
		const { watch, note, isPolling } = createScene();
		expect(isPolling()).to.equal(false);
		const connection = watch.Left.Connect(note("-"));
		expect(isPolling()).to.equal(true);
		connection.Disconnect();
		expect(isPolling()).to.equal(false);
		connection.Reconnect();
		const entry = watch.NextEntry();
		connection.Disconnect();
		expect(isPolling()).to.equal(true);
		entry.cancel();
		expect(isPolling()).to.equal(false);
	});

	it("promises the next entry and the next exit", () => {
		const { watch, moveTo, isPolling } = createScene();
		const [entry, exit] = [watch.NextEntry(5), watch.NextExit(5)];
		moveTo(1);
		entry.expect();
		expect(isPending(exit)).to.equal(true);
		moveTo(-1);
		exit.expect();
		expect(isPolling()).to.equal(false);
	});

	it("rejects on a timeout", () => {
		const { watch, isPolling } = createScene();
		expect(Promise.Error.isKind(watch.NextEntry(0.2).await()[1], "TimedOut")).to.equal(true);
		expect(isPolling()).to.equal(false);
	});

	it("looks as often as its step says", () => {
		const [usual, slow] = [createScene(), createScene(0.6)];
		const entries = [usual, slow].map(({ watch }) => watch.NextEntry(5));
		for (const { moveTo } of [usual, slow]) moveTo(1);
		entries[0].expect();
		task.wait(0.1);
		expect(isPending(entries[1])).to.equal(true);
		entries[1].expect();
	});

	it("stops for good when the part is destroyed, even by a listener", () => {
		const { watch, part, moveTo, note, isPolling } = createScene();
		const connection = watch.Entered.Connect(() => part.Destroy());
		const exit = watch.NextExit();
		moveTo(1);
		expect(exit.await()[0]).to.equal(false);
		expect(connection.Connected).to.equal(false);
		expect(watch.NextEntry().await()[0]).to.equal(false);
		watch.Left.Connect(note("-"));
		expect(isPolling()).to.equal(false);
	});

	it("stops for good when the part falls out of the world, or was gone before", () => {
		const { watch, part, isPolling } = createScene();
		const entry = watch.NextEntry();
		part.Anchored = false;
		part.CFrame = new CFrame(-1, -1000, 0);
		expect(entry.await()[0]).to.equal(false);
		expect(isPolling()).to.equal(false);
		expect(new PartWatch({ contains: () => true }, part).NextExit().await()[0]).to.equal(false);
	});

	it("rejects bad input", () => {
		expect(() => createScene(-1)).to.throw("PartWatch: expected a step of 0 seconds or more, got -1");
		expect(() => new PartWatch({ contains: () => true }, undefined as never)).to.throw("expected a part, got nil");
		expect(() => createScene().watch.NextExit(-1)).to.throw("expected a time");
	});
};
