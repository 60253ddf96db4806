import { describeCounts, readCounts } from "./counts.mjs";

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {(write: (text: string) => void) => Promise<boolean>} run resolves to whether the job passed
 */

/** @typedef {{ name: string, passed: boolean, output: string }} Result */

/** The lines that tell how far a job is: one for each spec file, and one for each test of Node's. */
const PROGRESS = /^(\[[+-]\] \d+\/\d+ |[✔✖] )/;

/**
 * @param {Job} job
 * @returns {Promise<Result>}
 */
async function runJob({ name, run }) {
	let output = "";
	let unfinishedLine = "";
	const passed = await run((text) => {
		output += text;
		const lines = (unfinishedLine + text).split(/\r?\n/);
		unfinishedLine = lines.pop() ?? "";
		for (const line of lines) if (PROGRESS.test(line)) console.log(`${name}: ${line}`);
	});
	return { name, passed, output };
}

/**
 * Runs the jobs and shows their progress. All start at once, so that no core is idle while a last long job runs.
 * @param {Job[]} jobs
 * @returns {Promise<Result[]>} in the order of the jobs
 */
export function runJobs(jobs) {
	return Promise.all(jobs.map(runJob));
}

/**
 * Prints the rest of each failed job's output, a line for every job, and a closing line. The jobs repeat the same
 * specs, so the closing line has the passes of one of them, and the failures of all.
 * @param {Result[]} results
 * @param {string} countedName the job whose passes are counted
 * @returns {boolean} whether every job passed
 */
export function summarise(results, countedName) {
	for (const { name, passed, output } of results) {
		if (!passed) console.log(`\n${name} failed:\n${output.replace(/^(\[\+\]|✔) .*\r?\n/gm, "").trimEnd()}`);
	}

	console.log();
	const total = { passed: 0, failed: 0, skipped: 0 };
	for (const { name, passed, output } of results) {
		const counts = readCounts(output);
		const verdict = passed ? "passed" : "failed";
		console.log(`${name}: ${counts ? describeCounts(counts) : verdict}`);
		if (!passed) total.failed += Math.max(counts?.failed ?? 0, 1);
		if (counts && name === countedName) Object.assign(total, { passed: counts.passed, skipped: counts.skipped });
	}
	console.log(describeCounts(total));
	return total.failed === 0;
}
