import {
	ConnectionGroup,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	Signal3,
	SignalMonitor,
	SignalView1,
} from "@rbxts/arity-signal";
import { Janitor } from "@rbxts/janitor";
import Maid from "@rbxts/maid";
import { Trove } from "@rbxts/trove";
import { Log } from "../../support/log";
import { settings } from "../../support/settings";

// No casts in this file: that it compiles is half of what it shows.

interface Destroyable {
	Destroy(): void;
}

function createAll() {
	return [
		new Signal0(),
		new Signal1<number>(),
		new Signal2<number, string>(),
		new Signal3<number, string, boolean>(),
		new Signal<[number, string]>(),
	] as const;
}

export = () => {
	it("lets Janitor clean connections and signals", () => {
		const janitor = new Janitor();
		const kept = new Signal1<number>();
		janitor.Add(kept.Connect(() => {}));
		janitor.Add(
			kept.Once(() => {}),
			"Disconnect",
		);
		const signals = createAll();
		for (const signal of signals) janitor.Add(signal, "Destroy").Connect(() => {});
		janitor.Add(new Signal0());
		janitor.Cleanup();
		expect([kept, ...signals].some((signal) => signal.HasConnections())).to.equal(false);
	});

	it("lets Maid clean connections and signals", () => {
		const maid = new Maid();
		const kept = new Signal1<number>();
		maid.GiveTask(kept.Connect(() => {}));
		const signals = createAll();
		for (const signal of signals) {
			signal.Connect(() => {});
			maid.GiveTask(signal);
		}
		maid.DoCleaning();
		expect([kept, ...signals].some((signal) => signal.HasConnections())).to.equal(false);
	});

	it("lets Trove clean connections and signals", () => {
		const trove = new Trove();
		const kept = new Signal1<number>();
		trove.add(kept.Connect(() => {}));
		const signals = createAll();
		for (const signal of signals) trove.add(signal).Connect(() => {});
		trove.clean();
		expect([kept, ...signals].some((signal) => signal.HasConnections())).to.equal(false);
	});

	for (const [name, clean] of pairs({
		Janitor: (item: Destroyable) => {
			const janitor = new Janitor();
			janitor.Add(item);
			janitor.Cleanup();
		},
		Maid: (item: Destroyable) => {
			const maid = new Maid();
			maid.GiveTask(item);
			maid.DoCleaning();
		},
		Trove: (item: Destroyable) => {
			const trove = new Trove();
			trove.add(item);
			trove.clean();
		},
	})) {
		it(`lets ${name} clean a group, with its triggers`, () => {
			const [group, signal] = [new ConnectionGroup(), new Signal0()];
			group.Add(signal.Connect(() => {}));
			group.DisconnectOn(signal);
			clean(group);
			expect(signal.HasConnections()).to.equal(false);
		});

		// The run that has a monitor already cannot start another.
		(settings.monitor ? itSKIP : it)(`lets ${name} stop a monitor`, () => {
			clean(SignalMonitor.Start());
			expect(() => SignalMonitor.Start().Stop()).never.to.throw();
		});
	}

	it("connects a signal and a view through trove.connect", () => {
		const [trove, log] = [new Trove(), new Log()];
		const [single, pair] = [new Signal1<number>(), new Signal<[string, number]>()];
		const view: SignalView1<number> = single;
		trove.connect(view, (amount) => log.add(amount + 1));
		trove.connect(pair, (text, count) => log.add(text.rep(count)));
		single.Fire(1);
		pair.Fire("ab", 2);
		trove.clean();
		single.Fire(1);
		pair.Fire("ab", 2);
		expect(log.take()).to.equal("2 abab");
	});

	it("resolves Promise.fromEvent, and is disconnected by it", () => {
		const [single, general] = [new Signal1<number>(), new Signal<number>()];
		const large = Promise.fromEvent(single, (amount: number) => amount > 10);
		const cancelled = Promise.fromEvent(general);
		single.Fire(5);
		single.Fire(20);
		cancelled.cancel();
		expect(large.expect()).to.equal(20);
		expect(single.HasConnections() || general.HasConnections()).to.equal(false);
	});

	it("drops the Wait of a cancelled Promise", () => {
		const [signal, log] = [new Signal1<number>(), new Log()];
		Promise.try(() => log.add(signal.Wait())).cancel();
		signal.Connect(log.listener("later"));
		signal.Fire(1);
		expect(log.take()).to.equal("later");
		expect(signal.GetConnectionCount()).to.equal(1);
	});
};
