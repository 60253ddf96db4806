import { Signal, Signal0, Signal1, Signal2, Signal3 } from "@rbxts/arity-signal";

/** Any of the five classes. Each passes on as many arguments as it has room for. */
export type AnySignal = Signal<unknown[]>;
export type Mode = "emit" | "Fire" | "FireDeferred";

export const CLASSES = [
	{ name: "Signal0", arity: 0, create: () => new Signal0() as unknown as AnySignal },
	{ name: "Signal1", arity: 1, create: () => new Signal1() as unknown as AnySignal },
	{ name: "Signal2", arity: 2, create: () => new Signal2() as unknown as AnySignal },
	{ name: "Signal3", arity: 3, create: () => new Signal3() as unknown as AnySignal },
	{ name: "Signal", arity: math.huge, create: () => new Signal<unknown[]>() },
];

function casesFor(modes: Mode[]) {
	const cases = [];
	for (const { name, arity, create } of CLASSES) {
		for (const mode of modes) {
			/** Fires with three arguments, and lets a deferred fire arrive. */
			const fire = (signal: AnySignal, a?: unknown, b?: unknown, c?: unknown) => {
				signal[mode](a, b, c);
				if (mode === "FireDeferred") task.wait();
			};
			cases.push({ name: `${name} ${mode}`, arity, mode, create, fire });
		}
	}
	return cases;
}

export const ALL_CASES = casesFor(["emit", "Fire", "FireDeferred"]);
/** The ways to fire that shield the caller from its listeners. */
export const SHIELDED_CASES = casesFor(["Fire", "FireDeferred"]);
export const IMMEDIATE_CASES = casesFor(["emit", "Fire"]);
