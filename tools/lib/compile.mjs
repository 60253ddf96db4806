import { findRojo } from "./binaries.mjs";
import { copy, remove } from "./files.mjs";
import { fromRoot } from "./paths.mjs";
import { run, runTool } from "./run.mjs";
import { translateFolder } from "./varargs.mjs";

/** Each place's Rojo project, by the folder that holds its TypeScript. */
const PROJECTS = {
	test: "default.project.json",
	bench: "bench/default.project.json",
	example: "example/default.project.json",
};

/** @typedef {keyof typeof PROJECTS} Place */

const INSTALLED = "node_modules/@rbxts/arity-signal";

// Without a project of its own, roblox-ts would look for the package in the test place.
export const PACKAGE_ARGS = ["--type", "package", "--rojo", "tools/package.project.json"];

/**
 * @param {Place} place
 * @returns {string[]} the arguments that make roblox-ts compile that place
 */
export function placeArgs(place) {
	return ["--project", place, "--type", "game", "--rojo", PROJECTS[place], "--includePath", "build/include"];
}

/**
 * Completes what roblox-ts left in out/, and copies the package to where npm would install it, so that the places
 * import it by name as a game does.
 * @returns {Promise<void>}
 */
export async function finishPackage() {
	translateFolder(fromRoot("out"));
	for (const name of ["out", "package.json"]) await copy(fromRoot(name), fromRoot(INSTALLED, name));
}

/** @returns {Promise<void>} */
export async function compilePackage() {
	runTool("rbxtsc", PACKAGE_ARGS);
	await remove(fromRoot(INSTALLED));
	await finishPackage();
}

/**
 * Compiles a place's code against the installed package.
 * @param {Place} place
 * @returns {void}
 */
export function compilePlace(place) {
	runTool("rbxtsc", placeArgs(place));
}

/**
 * Compiles a place's code and builds it with Rojo.
 * @param {Place} place
 * @returns {string} the place file
 */
export function buildPlace(place) {
	const file = fromRoot("build", `${place}.rbxl`);
	compilePlace(place);
	run(findRojo(), ["build", PROJECTS[place], "--output", file]);
	return file;
}
