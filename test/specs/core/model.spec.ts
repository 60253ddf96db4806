import { AnySignal, CLASSES } from "../../support/cases";
import { createProgram } from "../../support/model/program";
import { ReferenceSignal } from "../../support/model/reference";

const PROGRAMS_PER_CLASS = 25;
const FRAMES = 25;
const STEPS_PER_FRAME = 10;

function findDifference(real: string[], reference: string[]) {
	for (const index of $range(0, math.max(real.size(), reference.size()) - 1)) {
		if (real[index] === reference[index]) continue;
		const before = real.filter((_, other) => other < index && other >= index - 12).join("\n");
		return `after\n${before}\nexpected "${reference[index]}", got "${real[index]}"`;
	}
}

export = () => {
	CLASSES.forEach(({ name, arity, create }, classIndex) => {
		it(`${name} runs random programs exactly as a naive signal does`, () => {
			const runs = table.create(PROGRAMS_PER_CLASS, 0).map((_, index) => {
				const seed = classIndex * PROGRAMS_PER_CLASS + index + 1;
				const reference = new ReferenceSignal(arity > 0) as unknown as AnySignal;
				return { seed, real: createProgram(create(), seed), reference: createProgram(reference, seed) };
			});
			for (let frame = 0; frame < FRAMES; frame++) {
				for (const { real, reference } of runs) {
					real.run(STEPS_PER_FRAME);
					reference.run(STEPS_PER_FRAME);
				}
				task.wait();
			}
			for (const { seed, real, reference } of runs) {
				const difference = findDifference(real.trace, reference.trace);
				assert(difference === undefined, `Seed ${seed} differs ${difference}`);
				expect(real.trace.size() > FRAMES * STEPS_PER_FRAME * 3).to.equal(true);
			}
		});
	});
};
