import fs from "node:fs";
import { findRojo } from "./binaries.mjs";
import { writeMovedTypings } from "./moved-typings.mjs";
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
 * Copies the package to where npm would install it, so that the places import it by name as a game does.
 * @returns {void}
 */
export function installPackage() {
	const installed = fromRoot("node_modules/@rbxts/arity-signal");
	fs.cpSync(fromRoot("out"), `${installed}/out`, { recursive: true });
	fs.copyFileSync(fromRoot("package.json"), `${installed}/package.json`);
}

/** @returns {void} */
export function compilePackage() {
	runTool("rbxtsc", PACKAGE_ARGS);
	translateFolder(fromRoot("out"));
	writeMovedTypings();
	fs.rmSync(fromRoot("node_modules/@rbxts/arity-signal"), { recursive: true, force: true });
	installPackage();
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
