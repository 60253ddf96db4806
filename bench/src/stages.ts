import { filter, map, SignalView } from "@rbxts/arity-signal";
import { Contender, Subject } from "./contenders";
import { createWithListeners, listener, REPEAT } from "./listeners";
import type { Workload } from "./timing";

// In a table, so that the compiler cannot inline them into the hand-written listeners.
const steps = {
	transform: (value: unknown): unknown => value,
	accept: (value: unknown): boolean => value !== false,
};

const asView = (signal: Subject): SignalView<[unknown]> => signal as unknown as SignalView<[unknown]>;

function stage(name: string, wire: (source: Subject, second: Subject) => void): Workload {
	return {
		name,
		// Only ours have it, and only ours take part.
		needs: ["WaitFor"],
		prepare: (contender) => {
			const source = contender.create();
			wire(source, createWithListeners(contender, 1));
			return (times) => {
				REPEAT.Fire[contender.arity](source, times);
				return times;
			};
		},
	};
}

/** Each view beside the listener that somebody would write in its place. */
export const STAGES: readonly Workload[] = [
	stage("map", (source) => map(asView(source), steps.transform).Connect(listener)),
	stage("map by hand", (source, second) => source.Connect((value) => second.Fire(steps.transform(value)))),
	stage("filter", (source) => filter(asView(source), steps.accept).Connect(listener)),
	stage("filter by hand", (source, second) =>
		source.Connect((value) => {
			if (steps.accept(value)) second.Fire(value);
		}),
	),
];

export function wireStages(contender: Contender): Subject {
	const source = contender.create();
	map(filter(asView(source), steps.accept), steps.transform).Connect(listener);
	return source;
}
