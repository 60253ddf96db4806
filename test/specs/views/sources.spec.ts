import { map, merge, Signal0, Signal1, toPromise } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import { captureErrors } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { headless } from "../../support/headless";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";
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

	it("keeps each of a view's newcomers out of the engine's calls from before it joined", () => {
		const [{ event, fire }, log] = [fromEngine(), new Log()];
		const view = map(event, (value) => value);
		["a", "b", "c"].forEach((name, index) => {
			view.Connect((heard) => log.add(`${name}${heard}`));
			fire(index + 1);
		});
		waitFrames(1);
		expect(log.take()).to.equal("a1 a2 b2 a3 b3 c3");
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

	it("lets a view's newcomer hear another library's signal at once", () => {
		const [source, log] = [new secondCopy.Signal1<number>(), new Log()];
		const view = merge(source);
		for (const name of ["old", "new"]) view.Connect(log.listener(name));
		source.Fire(1);
		expect(log.take()).to.equal("old new");
	});

	it("lets a newcomer hear an engine event, though it joined where deferred calls nest no deeper", () => {
		const [{ event, fire }, log] = [fromEngine(), new Log()];
		const view = merge(event);
		view.Connect(log.listener("old"));
		const dive = (depth: number): unknown =>
			depth === 80 ? view.Connect(log.listener("new")) : task.defer(dive, depth + 1);
		captureErrors(() => dive(0));
		fire(1);
		waitFrames(1);
		expect(log.take()).to.equal("old new");
	});

	it("counts an engine event once in a merge", () => {
		const [bindable, log] = [new Instance("BindableEvent"), new Log()];
		merge(bindable.Event, bindable.Event).Connect(log.listener("heard"));
		bindable.Fire();
		waitFrames(1);
		expect(log.take()).to.equal("heard");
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

	for (const returned of ["nothing", "an id", "the listener", "itself"]) {
		it(`connects a view once to a source whose Connect returns ${returned}`, () => {
			const [inner, log] = [new Signal1<number>(), new Log()];
			const source = {
				Connect(listener: (value: number) => void): unknown {
					inner.Connect(listener);
					return { "an id": 7, "the listener": listener, itself: this }[returned];
				},
				Destroy: log.listener("destroyed"),
			};
			const view = map(source, (value) => value);
			for (const round of $range(1, 3)) {
				const connection = view.Connect(log.arguments());
				inner.Fire(round);
				connection.Disconnect();
				inner.Fire(0);
			}
			expect(log.take()).to.equal("(1) (2) (3)");
			expect(inner.GetConnectionCount()).to.equal(1);
		});
	}

	it("calls the Disconnect of a source that returns itself, and connects to it anew", () => {
		const log = new Log();
		const source = {
			Connect(_: () => void): unknown {
				log.add("Connect");
				return this;
			},
			Disconnect: log.listener("Disconnect"),
		};
		const view = merge(source);
		for (const _ of $range(1, 2)) view.Connect(print).Disconnect();
		expect(log.take()).to.equal("Connect Disconnect Connect Disconnect");
	});

	it("lets go of a source's handle when a view's last listener leaves", () => {
		let handle: object | undefined;
		const view = merge({ Connect: () => (handle = { Disconnect() {} }) } as unknown as Event);
		const joinAndLeave = () => {
			view.Connect(print).Disconnect();
			const released = handle!;
			handle = undefined;
			return released;
		};
		expect(isCollected(joinAndLeave)).to.equal(true);
		expect(view.HasConnections()).to.equal(false);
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
};
