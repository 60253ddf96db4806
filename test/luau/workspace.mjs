// Lays out the entry module and the programs as files that the analyser can check without Roblox.

import fs from "node:fs";
import { remove } from "../../tools/lib/files.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

export const WORKSPACE = fromRoot("build/luau-types");

// A program is only checked and never run, so it need not use what it declares.
const CONFIG = { lint: { LocalUnused: false, ImportUnused: false, FunctionUnused: false } };

// The analyser cannot be given global types, so every file declares the engine's on its first line.
const ENGINE = [
	'local Roblox = require("./roblox")',
	"local game: Roblox.DataModel, script: any = nil :: any, nil :: any",
	"type RBXScriptSignal<T... = ...any> = Roblox.RBXScriptSignal<T...>",
	...["RBXScriptConnection", "Instance", "Player", "BindableEvent"].map((name) => `type ${name} = Roblox.${name}`),
].join("; ");

const LIBRARY = 'local AritySignal = require("./AritySignal")';

const read = (file) => fs.readFileSync(fromRoot(file), "utf8");
const write = (name, content) => fs.writeFileSync(`${WORKSPACE}/${name}`, content);

/** Adds code without moving a line. `--!strict` goes, since it may not follow code, and every file is strict here. */
const prefix = (code, source) => `${code}; ${source.replace(/^--!strict/m, "")}`;

/**
 * Writes the workspace afresh. A program that does not require the library itself gets it as `AritySignal`.
 * Returns the file name of each program.
 */
export async function writeWorkspace(programs) {
	await remove(WORKSPACE);
	fs.mkdirSync(WORKSPACE, { recursive: true });
	write(".luaurc", JSON.stringify(CONFIG));
	write("roblox.luau", read("test/luau/roblox.luau"));
	// The analyser cannot follow a path of Instances, and the entry casts the compiled code to `any` anyway.
	write("AritySignal.luau", prefix(ENGINE, read("luau/init.luau").replace("require(script.compiled)", "script")));

	const names = new Map();
	for (const program of programs) {
		const source = program.lines.join("\n");
		const linked = source.replace(/^local AritySignal = require\(.*\)$/m, LIBRARY);
		names.set(program, `program-${names.size + 1}.luau`);
		write(names.get(program), prefix(linked === source ? `${ENGINE}; ${LIBRARY}` : ENGINE, linked));
	}
	return names;
}
