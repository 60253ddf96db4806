import { debounce, map, merge, ReplaySignal, Signal0 } from "@rbxts/arity-signal";
import { keepBusy } from "../../support/frames";
import { headless } from "../../support/headless";
import { bytesPerCall, isCollected } from "../../support/memory";

// What a view costs besides its fires, which allocation.spec.ts covers.

const COUNT = 300;

/** Whether an action allocates, where it can be done only once to each thing. The heap is read in whole kilobytes. */
function allocatesForEach<Thing extends defined>(create: () => Thing, action: (thing: Thing) => void) {
	const things = table.create(COUNT + 1, 0).map(create);
	let index = 0;
	return bytesPerCall(() => action(things[index++]), COUNT) > 16;
}

export = () => {
	it("allocates nothing when its last listener leaves", () => {
		const join = () => merge(new Signal0()).Connect(() => {});
		expect(allocatesForEach(join, (connection) => connection.Disconnect())).to.equal(false);
	});

	it("copies no list of its source when its first listener joins", () => {
		const source = new Signal0();
		for (const _ of $range(1, 200)) source.Connect(() => {});
		const view = merge(source);
		const fireAndJoin = () => {
			source.emit();
			view.Connect(print).Disconnect();
		};
		const bytes = bytesPerCall(fireAndJoin, 100);
		assert(bytes < 4000, `${bytes} bytes`);
	});

	for (const ending of ["is flushed", "finds an earlier one overdue"]) {
		it(`lets a ReplaySignal reuse its record after a held fire ${ending}`, () => {
			const holdAndEnd = () => {
				const source = new ReplaySignal<number>();
				const view = debounce(source, 1e-6);
				const connection = view.Connect(() => {});
				source.Fire(1);
				keepBusy(1e-6);
				if (ending === "is flushed") view.Flush();
				else source.Fire(2);
				connection.Disconnect();
				return source;
			};
			expect(allocatesForEach(holdAndEnd, (source) => source.Fire(3))).to.equal(false);
		});
	}

	it("reuses the result of a replay for the next fire", () => {
		const replay = () => {
			const source = new ReplaySignal<number>();
			source.Fire(1);
			map(source, (value) => value).Connect(() => {});
			return source;
		};
		expect(allocatesForEach(replay, (source) => source.Fire(2))).to.equal(false);
	});

	it("keeps no result that its source has forgotten, also after a nested fire", () => {
		const source = new ReplaySignal<number>();
		const results = new Array<object>();
		const view = map(source, () => results[results.push({}) - 1]);
		view.Once(() => source.Fire(2));
		view.Connect(() => {});
		const fireAndForget = () => {
			source.Fire(1);
			source.Forget();
			return results.shift()!;
		};
		expect(isCollected(fireAndForget)).to.equal(true);
		expect(view.HasConnections()).to.equal(true);
	});

	(headless ? it : itSKIP)("sets no timer for a newcomer where events are Immediate", () => {
		const bindable = new Instance("BindableEvent");
		const view = merge(bindable.Event);
		let isImmediate = false;
		view.Connect(() => (isImmediate = true));
		bindable.Fire();
		const before = headless.countTimersSet();
		view.Connect(() => {});
		expect(headless.countTimersSet() - before).to.equal(isImmediate ? 0 : 1);
	});

	(headless ? it : itSKIP)("sets no timer for a listener that comes after the last one has left", () => {
		const view = merge(new Instance("BindableEvent").Event);
		const before = headless.countTimersSet();
		for (const _ of $range(1, 2)) view.Connect(print).Disconnect();
		expect(headless.countTimersSet()).to.equal(before);
	});

	(headless ? it : itSKIP)("allocates no more for an engine event once a newcomer has joined", () => {
		const bindable = new Instance("BindableEvent");
		const view = merge(bindable.Event);
		const fire = () => {
			bindable.Fire();
			headless.flush();
		};
		const [alone, withNewcomer] = table.create(2, 0).map(() => {
			view.Connect(() => {});
			return math.min(bytesPerCall(fire, 100), bytesPerCall(fire, 100));
		});
		assert(withNewcomer < alone + 40, `${alone} bytes became ${withNewcomer}`);
	});
};
