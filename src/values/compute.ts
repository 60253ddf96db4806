import { throwAtCaller } from "../support/callers";
import { checkArray, checkFunction, rejectArgument } from "../support/checks";
import type { GivenArgs } from "../types";
import { BaseValue } from "./base-value";
import { DerivedValue } from "./derived-value";
import type { ValueState } from "./state";
import type { ValueView } from "./types";

/** Each value in a chain takes a few levels of Luau's call stack. */
const MAX_HEIGHT = 1000;

interface Input extends ValueState {
	/** How many computed values, itself included, lie between it and its farthest listed input. */
	_height?: number;
}

function toInputs(values: unknown): Input[] {
	const advice = "Pass what new Value, compute or createValue returns. createValue makes a value of a signal.";
	checkArray("compute", "a function or an array of values", values);
	const inputs: Input[] = [];
	// The positions are counted from the keys, so that an input which is `undefined` does not end the array unseen.
	for (const _ of values as Map<number, unknown>) {
		const input = (values as unknown[])[inputs.size()];
		if (!(input instanceof BaseValue))
			rejectArgument("compute", `a value as input ${inputs.size() + 1}`, input, advice);
		inputs.push(input);
	}
	return inputs;
}

/**
 * A value that is computed from others. It follows each value whose `Get` the function called in its last run, and needs
 * no destroying. The function runs once for a change, and only computes: a yield is an error.
 *
 * A result counts as a change if it differs by `==`, or is the same table after an input changed in place. `isEqual`
 * takes the place of both tests.
 *
 * If the function throws, the error is reported and the listeners hear nothing. `Get` and `Observe` throw it too, until an
 * input changes.
 *
 * @example
 * const canBuy = compute(() => coins.Get() >= price.Get());
 */
export function compute<Result>(
	calculate: () => Result,
	isEqual?: (a: NoInfer<Result>, b: NoInfer<Result>) => boolean,
): ValueView<Result>;
/**
 * A value that is computed from the listed values, which the function gets as arguments. It also follows each value whose
 * `Get` the function calls, and is otherwise like `compute(calculate)`.
 *
 * @example
 * const canBuy = compute([coins, price], (have, cost) => have >= cost);
 */
export function compute<Values extends ReadonlyArray<ValueView<unknown>> | [], Result>(
	values: Values,
	calculate: (...args: GivenArgs<[...{ [Index in keyof Values]: ReturnType<Values[Index]["Get"]> }]>) => Result,
	isEqual?: (a: NoInfer<Result>, b: NoInfer<Result>) => boolean,
): ValueView<Result>;
export function compute(first: unknown, second?: unknown, third?: unknown): ValueView<unknown> {
	const hasList = !typeIs(first, "function");
	const inputs = hasList ? toInputs(first) : [];
	const [calculate, isEqual] = [hasList ? second : first, hasList ? third : second];
	checkFunction("compute", "second argument", calculate);
	if (isEqual !== undefined) checkFunction("compute", "test for equality", isEqual);
	const height = inputs.reduce((highest, input) => math.max(highest, input._height ?? 0), 0) + 1;
	if (height > MAX_HEIGHT)
		throwAtCaller(`compute: a chain of computed values may be ${MAX_HEIGHT} long. Compute several steps in one.`);
	const computed = new DerivedValue(inputs, calculate as Callback, (isEqual as Callback | undefined) ?? false);
	(computed as Input)._height = height;
	return computed;
}
