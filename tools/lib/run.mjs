import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fromRoot } from "./paths.mjs";

/**
 * Runs a program with its output shown, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [cwd]
 * @returns {void}
 */
export function run(program, args, cwd = fromRoot()) {
	const { status, error } = spawnSync(program, args, { cwd, stdio: "inherit" });
	if (status === 0) return;
	console.error(`Failed: ${path.basename(program)} ${args.join(" ")}${error ? `\n${error.message}` : ""}`);
	process.exit(status ?? 1);
}

/**
 * @param {string} folder
 * @returns {string[]} the arguments that make Node run the `*.test.mjs` files in a folder
 */
export function nodeTestArgs(folder) {
	const files = fs.readdirSync(fromRoot(folder)).filter((name) => name.endsWith(".test.mjs"));
	return ["--test", "--test-reporter=spec", ...files.map((name) => `${folder}/${name}`)];
}

/**
 * Runs the `*.test.mjs` files in a folder, and ends this process if one fails.
 * @param {string} folder
 * @returns {void}
 */
export function runNodeTests(folder) {
	run(process.execPath, nodeTestArgs(folder));
}

/** Entry scripts, because the launchers in `node_modules/.bin` need a shell on Windows. */
export const TOOLS = {
	eslint: fromRoot("node_modules/eslint/bin/eslint.js"),
	prettier: fromRoot("node_modules/prettier/bin/prettier.cjs"),
	rbxtsc: fromRoot("node_modules/roblox-ts/out/CLI/cli.js"),
	stylua: fromRoot("node_modules/@johnnymorganz/stylua-bin/run.js"),
	tsc: fromRoot("node_modules/typescript/bin/tsc"),
};

/**
 * @param {keyof typeof TOOLS} tool
 * @param {string[]} args
 * @returns {void}
 */
export function runTool(tool, args) {
	run(process.execPath, [TOOLS[tool], ...args]);
}
