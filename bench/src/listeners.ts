import { Contender, Subject } from "./contenders";

let calls = 0;

/** How many listeners have run so far. Every workload is checked against it. */
export function countCalls(): number {
	return calls;
}

export function listener(): void {
	calls += 1;
}

export function createWithListeners(contender: Contender, count: number): Subject {
	const signal = contender.create();
	for (let added = 0; added < count; added++) signal.Connect(listener);
	return signal;
}

/** A signal whose listener fires a second one. */
export function wireNested(contender: Contender): Subject {
	const [outer, inner] = [contender.create(), createWithListeners(contender, 1)];
	outer.Connect((value) => inner.Fire(value));
	return outer;
}

type Repeat = (signal: Subject, times: number) => void;

/** A loop for each method and argument count, so that nothing but the call is timed. */
export const REPEAT: Record<"emit" | "Fire", Repeat[]> = {
	emit: [
		(signal, times) => {
			for (const _ of $range(1, times)) signal.emit();
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.emit(n);
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.emit(n, n);
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.emit(n, n, n);
		},
	],
	Fire: [
		(signal, times) => {
			for (const _ of $range(1, times)) signal.Fire();
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.Fire(n);
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.Fire(n, n);
		},
		(signal, times) => {
			for (const n of $range(1, times)) signal.Fire(n, n, n);
		},
	],
};
