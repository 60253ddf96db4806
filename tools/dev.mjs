// Recompiles on change and serves the test place. Arguments go to `rojo serve`: npm run dev -- --port 4000

import { spawn } from "node:child_process";
import fs from "node:fs";
import { findRojo } from "./lib/binaries.mjs";
import { compilePackage, compilePlace, finishPackage, PACKAGE_ARGS, placeArgs } from "./lib/compile.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { TOOLS } from "./lib/run.mjs";

const SETTLE_MILLISECONDS = 200;

const rojo = findRojo();
await compilePackage();
compilePlace("test");

/** @type {(program: string, args: string[]) => import("node:child_process").ChildProcess} */
const start = (program, args) => spawn(program, args, { cwd: fromRoot(), stdio: ["ignore", "inherit", "inherit"] });

const children = [
	start(process.execPath, [TOOLS.rbxtsc, ...PACKAGE_ARGS, "--watch"]),
	start(process.execPath, [TOOLS.rbxtsc, ...placeArgs("test"), "--watch"]),
	start(rojo, ["serve", "default.project.json", ...process.argv.slice(2)]),
];
process.on("exit", () => children.forEach((child) => child.kill()));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));
for (const child of children) child.on("exit", (code) => process.exit(code ?? 0));

/** @returns {Promise<void>} */
async function refreshPackage() {
	try {
		await finishPackage();
	} catch (error) {
		// The watch goes on, and Studio keeps the last good build until the source is mended.
		console.error(error instanceof Error ? error.message : error);
	}
}

/** @type {NodeJS.Timeout | undefined} */
let pending;
// Each refresh waits for the one before, so that two never copy the same file at once.
let refreshed = Promise.resolve();
fs.watch(fromRoot("out"), { recursive: true }, () => {
	clearTimeout(pending);
	pending = setTimeout(() => (refreshed = refreshed.then(refreshPackage)), SETTLE_MILLISECONDS);
});
