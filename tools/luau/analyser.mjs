import { spawnSync } from "node:child_process";

/** @typedef {"old" | "new"} Solver */
/** @typedef {{ file: string, line: number, kind: string, message: string }} Finding */

/** @type {Solver[]} */
export const SOLVERS = ["old", "new"];

const ANALYSER = process.env.LUAU_ANALYZE || "luau-analyze";

const HOW_TO_GET_IT =
	"Download it from https://github.com/luau-lang/luau/releases (the tests are written for 0.735).\n" +
	"Then put it on PATH, or set LUAU_ANALYZE to its full path.";

/** @returns {string | undefined} why the analyser cannot be used, and what to do about it */
export function findProblem() {
	const { error, stdout } = spawnSync(ANALYSER, ["--help"], { encoding: "utf8" });
	if (error) return `Luau's analyser could not be started: ${error.message}\n${HOW_TO_GET_IT}`;
	// An analyser ignores options that it does not know, so an older one would run the same solver twice.
	if (!stdout.includes("--solver")) return `${ANALYSER} has no --solver option.\n${HOW_TO_GET_IT}`;
	return undefined;
}

/**
 * Checks every Luau file in a folder in strict mode.
 * @param {string} folder
 * @param {Solver} solver
 * @returns {Finding[]} each with the name of its file, and its message on one line
 */
export function analyse(folder, solver) {
	const args = ["--mode=strict", `--solver=${solver}`, "--formatter=plain", folder];
	const { error, status, stdout, stderr } = spawnSync(ANALYSER, args, { encoding: "utf8", maxBuffer: Infinity });
	// With this formatter type errors leave the status at 0, so any other status means that the check broke off.
	if (status !== 0 || stderr) throw new Error(`${ANALYSER} failed: ${error?.message ?? stderr + stdout}`);

	const reports = stdout.split(/^(?=.+\.luau:\d+:\d+-\d+: )/m).filter((report) => report !== "");
	return reports.map((report) => {
		const parts = report.match(/^.*?([^/\\\n]+\.luau):(\d+):\d+-\d+: \(W0\) (\w+): ([^]*)/);
		if (!parts) throw new Error(`${ANALYSER} printed something unexpected: ${report}`);
		const [, file, line, kind, message] = parts;
		return { file, line: Number(line), kind, message: message.replace(/\s+/g, " ").trim() };
	});
}
