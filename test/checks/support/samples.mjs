import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { remove } from "../../../tools/lib/files.mjs";
import { fromRoot } from "../../../tools/lib/paths.mjs";
import { TOOLS } from "../../../tools/lib/run.mjs";

/** The TypeScript blocks of a page of the manual, each with the heading that it stands under. */
export function readSamples(page) {
	const text = fs.readFileSync(fromRoot(page), "utf8");
	return [...text.matchAll(/```(tsx?)\r?\n([^]*?)```/g)].map(({ 1: extension, 2: code, index }) => {
		const [, heading] = [...text.slice(0, index).matchAll(/^#+ (.*?)\r?$/gm)].at(-1);
		return { heading, extension, code };
	});
}

/** Compiles `sources`, given by their file names, as a game. `folder` lies in build/, and gets the Luau in out/. */
export async function compileSamples(folder, sources) {
	await remove(folder);
	fs.mkdirSync(`${folder}/src`, { recursive: true });
	for (const [name, code] of Object.entries(sources)) fs.writeFileSync(`${folder}/src/${name}`, code);

	const compilerOptions = {
		rootDir: "src",
		outDir: "out",
		typeRoots: ["../../node_modules/@rbxts", "../../node_modules/@flamework", "node_modules/@rbxts"],
		// For the recipe with React.
		jsx: "react",
		jsxFactory: "React.createElement",
	};
	const packages = {
		$className: "Folder",
		"@rbxts": { $path: "../../node_modules/@rbxts" },
		"@flamework": { $path: "../../node_modules/@flamework" },
	};
	const tree = {
		$className: "DataModel",
		ReplicatedStorage: { rbxts_include: { $path: "include", node_modules: packages } },
		ServerScriptService: { Samples: { $path: "out" } },
	};
	const write = (name, value) => fs.writeFileSync(`${folder}/${name}`, JSON.stringify(value));
	write("tsconfig.json", { extends: "../../tsconfig.base.json", compilerOptions });
	write("default.project.json", { name: "samples", tree });

	const args = [TOOLS.rbxtsc, "--project", folder, "--type", "game", "--includePath", `${folder}/include`];
	const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
	assert.equal(status, 0, stdout + stderr);
}
