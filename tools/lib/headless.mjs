import { spawn } from "node:child_process";
import { findLune } from "./binaries.mjs";
import { fromRoot } from "./paths.mjs";

/**
 * @typedef {object} Options
 * @property {string[]} [flags] for tools/headless/main.luau, which describes them
 * @property {number} [timeoutSeconds] real time allowed, which ends a loop that never yields
 * @property {(text: string) => void} [write] gets the output as it comes
 */

/** @type {(text: string) => void} */
const writeToTerminal = (text) => void process.stdout.write(text);

/**
 * Runs a place file on Lune.
 * @param {string} placeFile
 * @param {Options} [options]
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export function runPlace(placeFile, { flags = [], timeoutSeconds = 300, write = writeToTerminal } = {}) {
	const args = ["run", fromRoot("tools/headless/main.luau"), placeFile, ...flags];
	const lune = spawn(findLune(), args, { timeout: timeoutSeconds * 1000, killSignal: "SIGKILL" });
	let output = "";
	/** @type {(text: string) => void} */
	const collect = (text) => {
		output += text;
		write(text);
	};
	lune.stdout.setEncoding("utf8").on("data", collect);
	lune.stderr.setEncoding("utf8").on("data", collect);

	return new Promise((resolve, reject) => {
		lune.on("error", reject);
		lune.on("close", (code) => {
			if (lune.killed) collect(`Hung: the place was still running after ${timeoutSeconds} s.\n`);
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
	const closing = [...output.matchAll(/^(\d+) passed, (\d+) failed\r?$/gm)].at(-1);
	const [passed, failed] = [Number(closing?.[1] ?? 0), Number(closing?.[2] ?? 0)];
	if (ok && passed > 0 && failed === 0) return true;

	const write = options.write ?? writeToTerminal;
	if (closing && passed + failed === 0) write("No specs ran.\n");
	if (!ok || failed === 0) write(`${passed} passed, ${Math.max(failed, 1)} failed\n`);
	return false;
}
