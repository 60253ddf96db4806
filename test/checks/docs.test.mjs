import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";
import { compileSamples, readSamples } from "./support/samples.mjs";
import { exported } from "./typings.mjs";

const PAGES = [
	"README.md",
	"CHANGELOG.md",
	...fs
		.readdirSync(fromRoot("docs"))
		.filter((name) => name.endsWith(".md"))
		.map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(fromRoot(page), "utf8");

test("roblox-ts compiles every TypeScript block", async () => {
	// A block with no import of its own gets every export.
	const names = exported.map(({ name }) => name).filter((name) => name !== "default");
	const importAll = `import { ${names.join(", ")} } from "@rbxts/arity-signal";`;
	const sources = {};
	for (const page of PAGES) {
		readSamples(page).forEach(({ extension, code }, index) => {
			sources[`${path.basename(page, ".md")}-${index + 1}.${extension}`] = /^import /m.test(code)
				? code
				: importAll + code;
		});
	}
	assert.ok("README-1.ts" in sources);
	await compileSamples(fromRoot("build/docs"), sources);
});

/** The anchors that GitHub makes of a page's headings. */
const anchorsOf = (page) =>
	[...read(page).matchAll(/^#+ (.*?)\r?$/gm)].map(([, title]) =>
		title
			.toLowerCase()
			.replace(/[^\w -]/g, "")
			.replaceAll(" ", "-"),
	);

test("links between pages lead to files and headings", () => {
	for (const page of PAGES) {
		for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
			const target = file ? path.join(path.dirname(page), file) : page;
			assert.ok(fs.existsSync(fromRoot(target)), `${page}: ${link}`);
			if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${link}`);
		}
	}
});

test("the README and the changelog name the current version", () => {
	const { version } = JSON.parse(read("package.json"));
	assert.ok(read("README.md").includes(`rbxts-arity-signal-${version}.tgz`));
	assert.equal(read("CHANGELOG.md").match(/^## (\S+)/m)[1], version);
});
