/** @typedef {{ passed: number, failed: number, skipped: number }} Counts */

/**
 * @param {string} output
 * @returns {Counts | undefined} the figures of the last closing line, if there is one
 */
export function readCounts(output) {
	const closing = [...output.matchAll(/^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?\r?$/gm)].at(-1);
	return closing && { passed: Number(closing[1]), failed: Number(closing[2]), skipped: Number(closing[3] ?? 0) };
}

/**
 * @param {Counts} counts
 * @returns {string} a closing line
 */
export function describeCounts({ passed, failed, skipped }) {
	return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}
