import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { analyse, SOLVERS } from "../../tools/luau/analyser.mjs";
import { expectedErrors, readPrograms, readSamples } from "./programs.mjs";
import { WORKSPACE, writeWorkspace } from "./workspace.mjs";

const valid = [...readPrograms("valid"), ...readSamples()];
const wrong = readPrograms("wrong");
const limits = readPrograms("limits");
const fileNames = await writeWorkspace([...valid, ...wrong, ...limits]);

/** Lists each expected error that is missing or has another cause, and each finding on any other line. */
function listSurprises(file, findings, expected) {
	const surprises = [];
	for (const { line, pattern } of expected) {
		const errors = findings.filter((finding) => finding.line === line && finding.kind === "TypeError");
		if (errors.some(({ message }) => pattern.test(message))) continue;
		surprises.push(`${file}:${line}: expected ${pattern}, but got: ${errors[0]?.message ?? "no error"}`);
	}
	for (const { line, kind, message } of findings) {
		if (!expected.some((error) => error.line === line)) surprises.push(`${file}:${line}: ${kind}: ${message}`);
	}
	return surprises;
}

for (const solver of SOLVERS) {
	describe(`the ${solver} solver`, () => {
		const findings = analyse(WORKSPACE, solver);

		function check(program, expected) {
			const own = findings.filter(({ file }) => file === fileNames.get(program));
			assert.deepEqual(listSurprises(program.file, own, expected), []);
		}

		test("finds nothing in the entry module or the engine's stand-ins", () => {
			const programFiles = new Set(fileNames.values());
			const elsewhere = findings.filter(({ file }) => !programFiles.has(file));
			assert.deepEqual(elsewhere, []);
		});

		for (const program of valid) test(`accepts ${program.name}`, () => check(program, []));

		for (const program of wrong) {
			test(`rejects ${program.name}`, () => {
				const expected = expectedErrors(program, solver);
				assert.notEqual(expected.length, 0, "A wrong program must mark the line that is wrong.");
				check(program, expected);
			});
		}

		// These pin what the solvers get wrong, so that the manual is corrected when one of them improves.
		for (const program of limits)
			test(`known limit: ${program.name}`, () => check(program, expectedErrors(program, solver)));
	});
}

test("the samples of the manual are found", () => {
	assert.ok(readSamples().some(({ file }) => file === "docs/luau.md"));
});
