// Runs the specs or the benchmark in a Roblox server, through Open Cloud.

import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { readAccess } from "./cloud/access.mjs";
import { showBenchmark, showSpecs } from "./cloud/results.mjs";
import { runTask } from "./cloud/task.mjs";
import { findLune } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { Problem } from "./lib/problem.mjs";
import { run } from "./lib/run.mjs";
import { toSpecsSetting } from "./lib/spec-patterns.mjs";

const USAGE = `Usage: npm run test:cloud [-- <pattern> ... | --bench]
  --events <kind>     Runs the specs under deferred events, immediate ones, or both. The test place has deferred ones.
  --place <file>      Uploads that place file, and builds none.
  --mock-port <port>  Talks to a mock of Open Cloud on this machine.`;
const LOG_LINES_SHOWN = 20;

/** The values of `Workspace.SignalBehavior` that each choice of `--events` runs. */
const BEHAVIORS = new Map([
	["deferred", ["Deferred"]],
	["immediate", ["Immediate"]],
	["both", ["Deferred", "Immediate"]],
]);

/** @typedef {import("./cloud/access.mjs").Access} Access */

// The compiler and Rojo have no use for the key, so they do not inherit it.
const environment = { ...process.env };
delete process.env.ROBLOX_API_KEY;

/**
 * All that is shown or saved passes through here, in case an answer quotes the key.
 * @param {string} text
 * @returns {string}
 */
function hideKey(text) {
	const key = environment.ROBLOX_API_KEY?.trim();
	return key ? text.replaceAll(key, "<key>") : text;
}

/** @type {(line: string) => void} */
const say = (line) => console.log(hideKey(line));

/** @type {(name: string) => string} */
const readScript = (name) => fs.readFileSync(fromRoot("tools/cloud", `${name}.luau`), "utf8");

/** @returns {{ bench?: boolean, behaviors?: string[], place?: string, mockPort?: string, specs: string }} */
function readArguments() {
	try {
		const { values, positionals } = parseArgs({
			allowPositionals: true,
			options: {
				bench: { type: "boolean" },
				events: { type: "string" },
				place: { type: "string" },
				"mock-port": { type: "string" },
			},
		});
		const specs = toSpecsSetting(positionals);
		if (values.bench && specs !== "") throw new Error("The benchmark takes no pattern.");
		const behaviors = BEHAVIORS.get(values.events?.toLowerCase() ?? "");
		if (values.events !== undefined && !behaviors) throw new Error("--events takes deferred, immediate or both.");
		if (values.bench && behaviors) throw new Error("The benchmark uses no engine events, so it takes no --events.");
		// The patterns go into the script between quotes.
		if (!/^[\w./,-]*$/.test(specs)) throw new Error("A pattern is part of a spec file's path.");
		if (values.place !== undefined && !fs.existsSync(values.place)) throw new Error("--place names no file.");
		return { bench: values.bench, behaviors, place: values.place, mockPort: values["mock-port"], specs };
	} catch (error) {
		throw new Problem(`${/** @type {Error} */ (error).message}\n${USAGE}`);
	}
}

/**
 * Runs a task, and saves its log beside the place file.
 * @param {Access} access
 * @param {string} placeFile
 * @param {string} script
 * @returns {Promise<unknown>} what the script returned
 */
async function runAndSaveLog(access, placeFile, script) {
	const { result, failure, log } = await runTask(access, { placeFile, script }, say);
	const logFile = besidePlace(placeFile, ".log");
	fs.writeFileSync(logFile, hideKey(log.join("\n")));
	say(`The server's log is in ${path.relative(".", logFile)}.`);
	if (failure === undefined) return result;
	if (log.length > 0) say(`It ends with:\n${log.slice(-LOG_LINES_SHOWN).join("\n")}`);
	throw new Problem(failure);
}

/**
 * @param {string} placeFile
 * @param {string} ending
 * @returns {string} the place file's path, with that ending in place of its extension
 */
function besidePlace(placeFile, ending) {
	const { dir, name } = path.parse(path.resolve(placeFile));
	return path.join(dir, name + ending);
}

/**
 * Runs the specs on a copy of the place for each value of `Workspace.SignalBehavior`.
 * @param {Access} access
 * @param {string} placeFile
 * @param {string} script
 * @param {string[]} behaviors
 * @returns {Promise<boolean>} whether they passed under all
 */
async function runUnderEach(access, placeFile, script, behaviors) {
	const failed = [];
	for (const behavior of behaviors) {
		say(`\nEvents: ${behavior}`);
		const copy = besidePlace(placeFile, `-${behavior.toLowerCase()}.rbxl`);
		run(findLune(), ["run", "tools/cloud/set-events.luau", path.resolve(placeFile), copy, behavior]);
		if (!showSpecs(await runAndSaveLog(access, copy, script), say)) failed.push(behavior);
	}
	if (failed.length > 0) say(`\nSpecs failed under ${failed.join(" and ")} events.`);
	return failed.length === 0;
}

/** @returns {Promise<boolean>} whether the run passed */
async function main() {
	const { bench, behaviors, place, mockPort, specs } = readArguments();
	const access = readAccess(environment, mockPort);
	if (place === undefined) await compilePackage();
	const placeFile = place ?? buildPlace(bench ? "bench" : "test");

	if (!bench) {
		const script = readScript("specs").replace('SPECS = ""', `SPECS = "${specs}"`);
		if (behaviors) return runUnderEach(access, placeFile, script, behaviors);
		return showSpecs(await runAndSaveLog(access, placeFile, script), say);
	}
	// Each mode has a task of its own, since both would not fit in one's five minutes on a slow server.
	for (const mode of ["interpreted", "native"]) {
		say(`\nMode: ${mode}`);
		const modeFile = besidePlace(placeFile, `-${mode}.rbxl`);
		run(findLune(), ["run", "tools/bench/set-mode.luau", path.resolve(placeFile), modeFile, mode]);
		showBenchmark(await runAndSaveLog(access, modeFile, readScript("bench")), say);
	}
	return true;
}

try {
	process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
	console.error(hideKey(error instanceof Problem ? error.message : String(/** @type {Error} */ (error).stack)));
	process.exitCode = 1;
}
