import { describeCounts } from "../lib/counts.mjs";
import { Problem } from "../lib/problem.mjs";

/**
 * Shows what specs.luau returned.
 * @param {any} result
 * @param {(line: string) => void} say
 * @returns {boolean} whether some specs ran and none failed
 */
export function showSpecs(result, say) {
	const { passed, failed, skipped } = result ?? {};
	if (![passed, failed, skipped].every(Number.isInteger)) throw new Problem("The task returned no counts.");
	if (passed + failed === 0) throw new Problem("No specs ran.");

	// An empty Luau table can arrive as an object.
	const failures = Array.isArray(result.failures) ? result.failures : [];
	for (const { name, message } of failures) say(`\n[-] ${name}: ${message}`);
	if (failed > failures.length) say(`\n${failed - failures.length} more failed.`);
	say(describeCounts({ passed, failed, skipped }));
	return failed === 0;
}

/**
 * Shows what bench.luau returned.
 * @param {any} result
 * @param {(line: string) => void} say
 * @returns {void}
 */
export function showBenchmark(result, say) {
	if (typeof result?.tables !== "string" || result.tables === "") throw new Problem("The task returned no tables.");
	say(result.tables);
}
