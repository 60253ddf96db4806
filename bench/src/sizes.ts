import { bytesPerCall, kilobytesKept } from "../../test/support/memory";
import { Contender, CONTENDERS, Subject, supports } from "./contenders";
import { countCalls, createWithListeners, listener, REPEAT, wireNested } from "./listeners";
import { Row } from "./timing";

interface Size {
	readonly name: string;
	readonly needs: keyof Subject;
	readonly measure: (contender: Contender) => number;
}

function perCall(method: "emit" | "Fire"): Size {
	return {
		name: `per ${method}, 10 listeners`,
		needs: method,
		measure: (contender) => {
			const signal = createWithListeners(contender, 10);
			let due = countCalls();
			const bytes = bytesPerCall(() => {
				REPEAT[method][contender.arity](signal, 1);
				due += 10;
			});
			assert(countCalls() === due, `${method} on ${contender.name} missed listeners`);
			return bytes;
		},
	};
}

function bytesKept(signals: Subject[], items: number, action: () => void, listeners: number): number {
	const bytes = (kilobytesKept(action) * 1024) / items;
	const due = countCalls() + listeners;
	for (const signal of signals) signal.Fire();
	assert(countCalls() === due, "a signal that was weighed missed listeners");
	return bytes;
}

const perNestedFire: Size = {
	name: "per Fire inside Fire",
	needs: "Fire",
	measure: (contender) => {
		const signal = wireNested(contender);
		return bytesPerCall(() => REPEAT.Fire[contender.arity](signal, 1));
	},
};

const perSignal: Size = {
	name: "per unused signal",
	needs: "Fire",
	measure: ({ create }) => {
		const signals = table.create(20_000, create());
		const replaceAll = (): void => signals.forEach((_, index) => (signals[index] = create()));
		return bytesKept(signals, signals.size(), replaceAll, 0);
	},
};

/** All that connecting adds, the signal's own arrays too, shared out over the connections. */
function perConnection(listeners: number): Size {
	return {
		name: `per connection, ${listeners} on a signal`,
		needs: "Fire",
		measure: ({ create }) => {
			const signals = table.create(math.ceil(20_000 / listeners), 0).map(create);
			const total = signals.size() * listeners;
			const connectAll = (): void => {
				for (const signal of signals) for (const _ of $range(1, listeners)) signal.Connect(listener);
			};
			return bytesKept(signals, total, connectAll, total);
		},
	};
}

export const SIZES: readonly Size[] = [
	perCall("emit"),
	perCall("Fire"),
	perNestedFire,
	perSignal,
	perConnection(1),
	perConnection(10),
	perConnection(1000),
];

export function measureSize({ needs, measure }: Size): Row {
	const entrants = CONTENDERS.filter((contender) => supports(contender, needs));
	return new Map(entrants.map((contender) => [contender.name, math.max(measure(contender), 0)]));
}
