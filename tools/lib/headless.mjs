import { spawn } from "node:child_process";
import path from "node:path";
import { findLune } from "./binaries.mjs";
import { describeCounts, readCounts } from "./counts.mjs";
import { fromRoot } from "./paths.mjs";

/**
 * @typedef {object} Options
 * @property {string[]} [flags] for tools/headless/main.luau, which describes them
 * @property {number} [timeoutSeconds] how long the place may go with no output and no new frame
 * @property {(text: string) => void} [write] gets the output as it comes
 */

/** What the stand-in writes now and then while its frames pass. */
const PULSE = "\x06";

/** @type {(text: string) => void} */
const writeToTerminal = (text) => void process.stdout.write(text);

/**
 * Runs a place file on Lune. A hang is a lack of progress, so a run on a busy machine may take as long as it needs.
 * @param {string} placeFile
 * @param {Options} [options]
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export function runPlace(placeFile, { flags = [], timeoutSeconds = 120, write = writeToTerminal } = {}) {
	const args = ["run", fromRoot("tools/headless/main.luau"), path.resolve(placeFile), ...flags];
	const lune = spawn(findLune(), args, { cwd: fromRoot() });
	// A link of Rokit's starts Lune as its child. It passes SIGTERM on, while SIGKILL would leave Lune running.
	const watchdog = setTimeout(() => lune.kill("SIGTERM"), timeoutSeconds * 1000);
	let output = "";
	/** @type {(text: string) => void} */
	const add = (text) => {
		output += text;
		if (text !== "") write(text);
	};
	/** @type {(text: string) => void} */
	const collect = (text) => {
		watchdog.refresh();
		add(text.replaceAll(PULSE, ""));
	};
	lune.stdout.setEncoding("utf8").on("data", collect);
	lune.stderr.setEncoding("utf8").on("data", collect);

	return new Promise((resolve, reject) => {
		lune.on("error", reject);
		lune.on("close", (code) => {
			clearTimeout(watchdog);
			if (lune.killed) add(`Hung: the place made no progress for ${timeoutSeconds} s.\n`);
			resolve({ ok: code === 0, output });
		});
	});
}

/**
 * Runs a test place, and makes sure that its output ends with a true `N passed, N failed`.
 * @param {string} placeFile
 * @param {Options} [options]
 * @returns {Promise<boolean>} whether some specs ran and nothing failed
 */
export async function runSpecs(placeFile, options = {}) {
	const { ok, output } = await runPlace(placeFile, options);
	const counts = readCounts(output);
	const { passed, failed, skipped } = counts ?? { passed: 0, failed: 0, skipped: 0 };
	if (ok && passed > 0 && failed === 0) return true;

	const write = options.write ?? writeToTerminal;
	if (counts && passed + failed === 0) write("No specs ran.\n");
	if (!ok || failed === 0) write(`${describeCounts({ passed, failed: Math.max(failed, 1), skipped })}\n`);
	return false;
}
