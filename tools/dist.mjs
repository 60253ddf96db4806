// Writes the three forms of a release into dist/. To publish the Luau folder: npm run dist -- --scope <your scope>

import fs from "node:fs";
import { parseArgs } from "node:util";
import { findRojo } from "./lib/binaries.mjs";
import { compilePackage } from "./lib/compile.mjs";
import { copy, remove } from "./lib/files.mjs";
import { createManifests } from "./lib/manifests.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { run, runTool } from "./lib/run.mjs";
import { isWallyScope, toPesdeScope } from "./lib/scopes.mjs";
import { translateFolder } from "./lib/varargs.mjs";

const { scope } = parseArgs({ options: { scope: { type: "string" } } }).values;
const npm = process.env.npm_execpath;
if (!npm || (scope !== undefined && !isWallyScope(scope))) {
	console.error("Usage: npm run dist [-- --scope <up to 64 lowercase letters, digits and dashes>]");
	process.exit(1);
}

/** @type {(file: string) => string} */
const read = (file) => fs.readFileSync(fromRoot(file), "utf8");
const npmPackage = JSON.parse(read("package.json"));

/** @returns {Promise<void>} */
async function writeLuauFolder() {
	// As a model, the compiled code finds roblox-ts's runtime beside itself.
	runTool("rbxtsc", [
		"--project",
		"luau",
		"--type",
		"model",
		"--rojo",
		"luau/model.project.json",
		"--includePath",
		"build/luau/include",
	]);
	translateFolder(fromRoot("build/luau/compiled"));
	await copy(fromRoot("build/luau"), fromRoot("dist/luau/src"));
	const files = {
		...createManifests(npmPackage, scope),
		"src/init.luau": read("luau/init.luau").replace("\n", `\n-- arity-signal ${npmPackage.version}\n`),
		"README.md": read("docs/luau.md"),
		LICENSE: read("LICENSE"),
		"THIRD-PARTY.md":
			"`src/include` is the runtime of roblox-ts, with its copy of evaera's roblox-lua-promise, which is also " +
			`under the MIT licence.\n\n${read("node_modules/roblox-ts/LICENSE")}`,
	};
	for (const [name, content] of Object.entries(files)) fs.writeFileSync(fromRoot("dist/luau", name), content);
}

/** @returns {void} */
function writeModel() {
	const project = fromRoot("build/model.project.json");
	const tree = { $path: "../dist/luau/src", $attributes: { Version: npmPackage.version } };
	fs.writeFileSync(project, JSON.stringify({ name: "AritySignal", tree }));
	run(findRojo(), ["build", project, "--output", fromRoot("dist/AritySignal.rbxm")]);
}

for (const folder of ["dist", "build/luau"]) await remove(fromRoot(folder));
await compilePackage();
await writeLuauFolder();
writeModel();
run(process.execPath, [npm, "pack", "--ignore-scripts", "--loglevel", "warn", "--pack-destination", "dist"]);

if (scope !== undefined && !toPesdeScope(scope)) {
	console.warn(
		`Only Wally takes the scope "${scope}", so pesde.toml is private. ` +
			"A pesde scope has 3 to 32 characters, is not all digits, and has no dash at either end.",
	);
}
