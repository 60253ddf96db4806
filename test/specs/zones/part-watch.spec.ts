import { PartWatch } from "../../../example/src/zones/part-watch";
import { needs } from "../../support/abilities";
import { quiet } from "../../support/promises";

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

/** Whether a Promise is rejected within two seconds. A timeout of its own would pass for such a rejection. */
function isRejectedSoon(promise: Promise<void>) {
	quiet(promise);
	for (let frame = 0; frame < 120 && isPending(promise); frame++) task.wait();
	return promise.getStatus() === Promise.Status.Rejected;
}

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
		expect(isRejectedSoon(exit)).to.equal(true);
		expect(connection.Connected).to.equal(false);
		expect(isRejectedSoon(watch.NextEntry())).to.equal(true);
		watch.Left.Connect(note("-"));
		expect(isPolling()).to.equal(false);
	});

	it("stops for good when the part falls out of the world", () => {
		needs("physics");
		const { watch, part, isPolling } = createScene();
		const entry = watch.NextEntry();
		part.Anchored = false;
		part.CFrame = new CFrame(-1, -1000, 0);
		expect(isRejectedSoon(entry)).to.equal(true);
		expect(isPolling()).to.equal(false);
	});

	it("stops for good when the part was gone before", () => {
		const watch = new PartWatch({ contains: () => true }, new Instance("Part"));
		expect(isRejectedSoon(watch.NextExit())).to.equal(true);
	});

	it("rejects bad input", () => {
		expect(() => createScene(-1)).to.throw("PartWatch: expected a step of 0 seconds or more, got -1");
		expect(() => new PartWatch({ contains: () => true }, undefined as never)).to.throw("expected a part, got nil");
		expect(() => createScene().watch.NextExit(-1)).to.throw("expected a time");
	});
};
