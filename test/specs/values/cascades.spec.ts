import { batch, compute, Value } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { createLog } from "../../support/log";

const createValues = (count: number) => table.create(count, 0).map(() => new Value(0));

function expectRunaway(start: () => void) {
	const errors = captureErrors(start);
	expect(`${errors.size()} ${contains(errors[0], "Set: runaway recursion")}`).to.equal("1 true");
}

export = () => {
	it("finishes a flood fill of 128 by 128 values, with a counter that is observed", () => {
		const [cells, filled, shown] = [createValues(128 * 128), new Value(0), new Value(0)];
		filled.Changed.Connect((count) => shown.Set(count));
		cells.forEach((cell, index) => {
			cell.Changed.Connect(() => {
				filled.Set(filled.Get() + 1);
				for (const step of [1, -1, 128, -128]) cells[index + step]?.Set(1);
			});
		});
		cells[0].Set(1);
		expect(shown.Get()).to.equal(128 * 128);
	});

	it("finishes 500 level-ups beside 100 computed values that never change", () => {
		const [experience, level] = [new Value(0), new Value(0)];
		for (const _ of $range(1, 100)) compute([experience], (amount) => amount >= 0).Observe(() => {});
		experience.Observe((amount) => {
			if (amount < 10) return;
			level.Set(level.Get() + 1);
			experience.Set(amount - 10);
		});
		experience.Set(5000);
		expect(level.Get()).to.equal(500);
	});

	it("takes neither a long countdown nor a wide change for a runaway", () => {
		const countdown = new Value(9000);
		countdown.Observe((left) => left > 0 && countdown.Set(left - 1));
		expect(countdown.Get()).to.equal(0);

		const [total, values] = [new Value(0), createValues(12_000)];
		total.Observe(() => {});
		for (const value of values) value.Changed.Connect(() => total.Set(total.Get() + 1));
		batch(() => values.forEach((value) => value.Set(1)));
		expect(total.Get()).to.equal(12_000);
	});

	it("stops a value that keeps changing after 10,000 times, on what Get gives, while other Sets still count", () => {
		const [looping, mirror, double] = createValues(3);
		let last = 0;
		compute([looping], (amount) => amount).Observe((amount) => (last = amount));
		looping.Changed.Connect((amount) => {
			looping.Set(amount + 1);
			mirror.Set(amount);
		});
		mirror.Changed.Connect((amount) => double.Set(amount * 2));
		for (const start of [1, -50_000]) {
			expectRunaway(() => looping.Set(start));
			expect(looping.Get() - start).to.equal(10_000);
			expect(`${last} ${double.Get()}`).to.equal(`${looping.Get()} ${looping.Get() * 2}`);
		}
	});

	for (const size of [2, 25]) {
		it(`stops a ring of ${size} values`, () => {
			const ring = createValues(size);
			ring.forEach((value, index) => value.Changed.Connect((amount) => ring[(index + 1) % size].Set(amount + 1)));
			expectRunaway(() => ring[0].Set(1));
		});
	}

	it("stops a loop through a computed value, a batch or a function", () => {
		const [a, b, c] = createValues(3);
		compute([a], (amount) => amount).Changed.Connect((amount) => a.Set(amount + 1));
		b.Changed.Connect((amount) => batch(() => b.Set(amount + 1)));
		compute([c], (amount) => amount > 0 && c.Set(amount + 1)).Observe(() => {});
		for (const value of [a, b, c]) expectRunaway(() => value.Set(1));
	});

	it("stops listeners that make new values without end", () => {
		const branch = () => {
			for (const value of createValues(2)) {
				value.Changed.Connect(branch);
				value.Set(1);
			}
		};
		const first = new Value(0);
		first.Changed.Connect(branch);
		expectRunaway(() => first.Set(1));
	});

	it("takes changes again after the announcing of a runaway was cut short", () => {
		for (const isCaught of [true, false]) {
			const { log, named } = createLog();
			const [looping, other] = createValues(2);
			other.Changed.Connect(named("other"));
			looping.Changed.Connect((count) => {
				looping.Set(count + 1);
				// Announcing a frozen value throws on the thread that made the first change, as a stack overflow would.
				if (count === 10_001) table.freeze(looping);
			});
			const start = () => looping.Set(1);
			captureErrors(() => {
				log.add(isCaught ? pcall(start)[0] : coroutine.resume(coroutine.create(start))[0]);
				other.Set(1);
			});
			expect(log.take()).to.equal("false other1");
		}
	});
};
