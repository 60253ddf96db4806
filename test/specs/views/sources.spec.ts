import { ConnectionGroup, map, merge, Signal, Signal0, Signal1, toPromise } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { quiet } from "../../support/promises";
import * as secondCopy from "../../support/second-copy";

// interop/libraries.spec.ts runs every kind of source through every function. These are the finer points.

type Event = RBXScriptSignal<(value: number) => void>;

function fromEngine() {
	const bindable = new Instance("BindableEvent");
	return { event: bindable.Event as Event, fire: (value: number) => bindable.Fire(value) };
}

export = () => {
	(headless ? it : itSKIP)("leaves nothing on an event after toPromise resolves or times out", () => {
		const { event, fire } = fromEngine();
		const [timed, answered] = [quiet(toPromise(event, 0)), toPromise(event)];
		timed.await();
		fire(1);
		expect(answered.expect()).to.equal(1);
		expect(headless.countConnections(event)).to.equal(0);
	});

	it("keeps a view's newcomer out of an engine event that has fired", () => {
		const [{ event, fire }, log] = [fromEngine(), new Log()];
		const view = map(event, (value) => value);
		view.Connect((value) => log.add(`old${value}`));
		fire(1);
		view.Connect((value) => log.add(`new${value}`));
		fire(2);
		waitFrames(1);
		expect(log.take()).to.equal("old1 old2 new2");
	});

	it("leaves a merge as it was when one of its sources refuses", () => {
		const ours = new Signal1<number>();
		const view = merge(ours, { Connect: () => error("refused") } as unknown as Event);
		expect(() => view.Connect(print)).to.throw("refused");
		expect(view.HasConnections() || ours.HasConnections()).to.equal(false);
	});

	it("drops a call that a source makes after Disconnect", () => {
		const [beacon, log] = [new Beacon<number>(), new Log()];
		const view = map(beacon, (value) => value);
		const first = view.Connect(log.listener("first"));
		beacon.FireDeferred(1);
		first.Disconnect();
		view.Connect(log.listener("second"));
		waitFrames(1);
		expect(log.take()).to.equal("");
	});

	it("leaves nothing on a source whose replay uses up the listener", () => {
		const replaying = new secondCopy.ReplaySignal<number>();
		replaying.Fire(1);
		expect(toPromise(replaying).expect()).to.equal(1);
		expect(replaying.HasConnections()).to.equal(false);
	});

	it("ends a waiter on a view of a source that was cleared, once a new listener shows that", () => {
		const beacon = new Beacon<number>();
		const view = map(
			map(beacon, (value) => value),
			(value) => value,
		);
		const waiter = task.spawn(() => view.Wait());
		beacon.DisconnectAll();
		task.delay(0, () => beacon.Fire(1));
		expect(view.Wait()).to.equal(1);
		expect(coroutine.status(waiter)).to.equal("dead");
	});

	it("keeps a destroyed instance's last call for a view's old listener when a new one joins", () => {
		const [part, log] = [new Instance("Part"), new Log()];
		const view = map(part.Destroying, () => 1);
		view.Connect(log.listener("old"));
		part.Destroy();
		view.Connect(log.listener("new"));
		waitFrames(2);
		expect(log.take()).to.equal("old");
	});

	it("takes an event that has only Once as a trigger", () => {
		const [group, signal] = [new ConnectionGroup(), new Signal0()];
		const member = group.Add(new Signal0().Connect(print));
		group.DisconnectOn({
			Once(listener: () => void) {
				return signal.Once(listener);
			},
		});
		signal.Fire();
		expect(member.Connected).to.equal(false);
	});

	it("ends a merge of 5,000 sources with the last of them, in either order", () => {
		for (const isReversed of [false, true]) {
			const sources = table.create(5000, 0).map(() => new Signal0());
			const connection = merge(...sources).Connect(print);
			for (const index of $range(0, 4999)) {
				assert(connection.Connected, "it ended early");
				sources[isReversed ? 4999 - index : index].Destroy();
			}
			expect(connection.Connected).to.equal(false);
		}
	});

	it("delivers a wrapped signal's own deferred fire after it and its instance are destroyed", () => {
		const [bindable, log] = [new Instance("BindableEvent"), new Log()];
		const wrapped = Signal.Wrap(bindable.Event as Event);
		wrapped.Connect(log.arguments());
		bindable.Destroy();
		wrapped.FireDeferred(1);
		wrapped.Destroy();
		waitFrames(1);
		expect(log.take()).to.equal("(1)");
	});

	it("delivers a wrapped event's last fire after Destroy, and then releases waiters", () => {
		const [part, log] = [new Instance("Part"), new Log()];
		const wrapped = Signal.Wrap(part.Destroying);
		wrapped.Connect(log.listener("old"));
		part.Destroy();
		wrapped.Destroy();
		wrapped.Connect(log.listener("new"));

		const silent = new Instance("BindableEvent");
		const unfired = Signal.Wrap(silent.Event);
		const waiter = task.spawn(() => unfired.Wait());
		silent.Destroy();
		unfired.Destroy();
		waitFrames(1);
		expect(log.take()).to.equal("old");
		expect(coroutine.status(waiter)).to.equal("dead");
	});
};
