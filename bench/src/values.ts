import { compute, Value, ValueView } from "@rbxts/arity-signal";
import { Atom, atom, computed, flags, subscribe } from "@rbxts/charm";
import { HandValue } from "./by-hand";
import { listener } from "./listeners";
import { lifeRow, ModuleRow, Rival } from "./module-row";
import type { Trial } from "./timing";

// charm turns these checks on in Studio, and a live game runs without them.
flags.strict = false;
flags.frozen = false;

// These are in a table so that the compiler cannot inline them. Each counts as a call, so no contender can skip one.
const functions = {
	add: (a: number, b: number): number => {
		listener();
		return a + b;
	},
	double: (a: number): number => {
		listener();
		return a * 2;
	},
};

type Settable = Pick<HandValue, "Set" | "Observe" | "Destroy">;

/** Sets a new number each time, which must make `calls` calls of listeners and functions. */
function setting(value: Pick<Settable, "Set">, calls: number): Trial {
	let latest = 0;
	return (times) => {
		for (const n of $range(latest + 1, latest + times)) value.Set(n);
		latest += times;
		return times * calls;
	};
}

function settingAtom(value: Atom<number>, calls: number): Trial {
	let latest = 0;
	return (times) => {
		for (const n of $range(latest + 1, latest + times)) value(n);
		latest += times;
		return times * calls;
	};
}

function observedRow(name: string, count: number): ModuleRow {
	const observed = (value: Settable): Trial => {
		for (const _ of $range(1, count)) value.Observe(listener);
		return setting(value, count);
	};
	const onCharm = (): Trial => {
		const value = atom(0);
		for (const _ of $range(1, count)) subscribe(value, listener);
		return settingAtom(value, count);
	};
	const rivals: Rival[] = [
		{ name: "by hand", prepare: () => observed(new HandValue(0)) },
		{ name: "charm", prepare: onCharm },
	];
	return { name, isFreeOfGarbage: true, ours: () => observed(new Value(0)), rivals };
}

function sumOfTwo(): Trial {
	const [a, b] = [new Value(0), new Value(0)];
	compute([a, b], functions.add).Observe(listener);
	return setting(a, 2);
}

function readingTwo(): Trial {
	const [a, b] = [new Value(0), new Value(0)];
	compute(() => functions.add(a.Get(), b.Get())).Observe(listener);
	return setting(a, 2);
}

function sumOfTwoByHand(): Trial {
	const [a, b, sum] = [new HandValue(0), new HandValue(0), new HandValue(0)];
	for (const input of [a, b]) input.Changed.Connect(() => sum.Set(functions.add(a.Get(), b.Get())));
	sum.Observe(listener);
	return setting(a, 2);
}

function sumOfTwoOnCharm(): Trial {
	const [a, b] = [atom(0), atom(0)];
	const sum = computed(() => functions.add(a(), b()));
	subscribe(sum, listener);
	return settingAtom(a, 2);
}

function diamond(): Trial {
	const value = new Value(0);
	compute([compute([value], functions.double), compute([value], functions.double)], functions.add).Observe(listener);
	return setting(value, 4);
}

function diamondOnCharm(): Trial {
	const value = atom(0);
	const [left, right] = [computed(() => functions.double(value())), computed(() => functions.double(value()))];
	const sum = computed(() => functions.add(left(), right()));
	subscribe(sum, listener);
	return settingAtom(value, 4);
}

function living(create: () => Settable): Trial {
	return (times) => {
		for (const n of $range(1, times)) {
			const value = create();
			value.Observe(listener);
			value.Set(n);
			value.Destroy();
		}
		return times * 2;
	};
}

export const VALUE_ROWS: readonly ModuleRow[] = [
	observedRow("Set, no observer", 0),
	observedRow("Set, 1 observer", 1),
	observedRow("Set, 10 observers", 10),
	{
		name: "a compute of two",
		isFreeOfGarbage: true,
		ours: sumOfTwo,
		rivals: [
			{ name: "by hand", prepare: sumOfTwoByHand },
			{ name: "charm", prepare: sumOfTwoOnCharm },
		],
	},
	{
		name: "a compute that reads two",
		isFreeOfGarbage: true,
		ours: readingTwo,
		rivals: [{ name: "charm", prepare: sumOfTwoOnCharm }],
	},
	{
		name: "a diamond",
		isFreeOfGarbage: true,
		ours: diamond,
		rivals: [{ name: "charm", prepare: diamondOnCharm }],
	},
	lifeRow(
		"a value's life",
		() => living(() => new Value(0)),
		() => living(() => new HandValue(0)),
	),
];

/** Graphs of any size. Each returns a trial that sets the value at the bottom. */
export const VALUE_GRAPHS = {
	observers: (size: number): Trial => {
		const value = new Value(0);
		for (const _ of $range(1, size)) value.Observe(listener);
		return setting(value, size);
	},
	fan: (size: number): Trial => {
		const value = new Value(0);
		for (const _ of $range(1, size)) compute([value], functions.double).Observe(listener);
		return setting(value, size * 2);
	},
	chain: (size: number): Trial => {
		const [value, one] = [new Value(0), new Value(1)];
		let top: ValueView<number> = value;
		for (const _ of $range(1, size)) top = compute([top, one], functions.add);
		top.Observe(listener);
		return setting(value, size + 1);
	},
};
