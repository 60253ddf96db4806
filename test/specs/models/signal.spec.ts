import { AnySignal, CLASSES } from "../../support/cases";
import { pair, runPrograms } from "../../support/model/harness";
import { createProgram } from "../../support/model/program";
import { ReferenceSignal } from "../../support/model/reference";

export = () => {
	it("runs random programs on each class exactly as a naive signal does", () =>
		runPrograms(125, 25, 10, (seed) => {
			const { arity, create } = CLASSES[seed % CLASSES.size()];
			const reference = new ReferenceSignal(arity > 0) as unknown as AnySignal;
			return pair(seed, createProgram(create(), seed), createProgram(reference, seed));
		}));
};
