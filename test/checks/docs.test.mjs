import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";
import { TOOLS } from "../../tools/lib/run.mjs";
import { exported, publicMembers } from "./typings.mjs";

const PAGES = [
	"README.md",
	...fs
		.readdirSync(fromRoot("docs"))
		.filter((name) => name.endsWith(".md"))
		.map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(fromRoot(page), "utf8");

test("the reference covers every export and each of its members", () => {
	const mentioned = new Set(
		read("docs/api.md")
			.replace(/```[^]*?```/g, "")
			.match(/`[^`]+`/g)
			.join(" ")
			.match(/\w+/g),
	);
	const names = [...exported, ...exported.flatMap(publicMembers)].map(({ name }) => name);
	assert.ok(names.includes("Signal0") && names.includes("WaitFor"));
	assert.deepEqual(
		names.filter((name) => !mentioned.has(name)),
		[],
	);
});

test("roblox-ts compiles every TypeScript block", () => {
	const folder = fromRoot("build/docs");
	fs.rmSync(folder, { recursive: true, force: true });
	fs.mkdirSync(`${folder}/src`, { recursive: true });

	// A block with no import of its own gets every export.
	const names = exported.map(({ name }) => name).filter((name) => name !== "default");
	const importAll = `import { ${names.join(", ")} } from "@rbxts/arity-signal";`;
	for (const page of PAGES) {
		[...read(page).matchAll(/```(?:ts|typescript)\r?\n([^]*?)```/g)].forEach(([, code], index) => {
			const file = `${folder}/src/${path.basename(page, ".md")}-${index + 1}.ts`;
			fs.writeFileSync(file, /^import /m.test(code) ? code : importAll + code);
		});
	}
	assert.ok(fs.existsSync(`${folder}/src/README-1.ts`));

	const compilerOptions = {
		rootDir: "src",
		outDir: "out",
		typeRoots: ["../../node_modules/@rbxts", "node_modules/@rbxts"],
	};
	fs.writeFileSync(
		`${folder}/tsconfig.json`,
		JSON.stringify({ extends: "../../tsconfig.base.json", compilerOptions }),
	);
	const { status, stdout, stderr } = spawnSync(process.execPath, [TOOLS.rbxtsc, "--project", folder], {
		encoding: "utf8",
	});
	assert.equal(status, 0, stdout + stderr);
});

test("links between pages lead to files", () => {
	for (const page of PAGES) {
		for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
			assert.ok(fs.existsSync(fromRoot(path.dirname(page), target)), `${page} links to ${target}`);
		}
	}
});
