import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";

const HOT_MODULES = [
	"arity-signals",
	"deferred",
	"link",
	"listenable",
	"listener-list",
	"runner",
	"signal",
	"variadic",
];

const read = (...parts) => fs.readFileSync(fromRoot(...parts), "utf8").replaceAll("\r\n", "\n");
const list = (folder, pattern) =>
	fs.readdirSync(fromRoot(folder), { recursive: true }).filter((name) => pattern.test(name));

test("hot modules start with the directives, and so does every other that asks for them", () => {
	const asking = list("src/core", /\.ts$/).filter((name) => read("src/core", name).includes("//!native"));
	for (const name of [...HOT_MODULES, ...asking.map((file) => file.replace(/\.ts$/, ""))]) {
		assert.match(read("out/core", `${name}.luau`), /^--!native\n--!optimize 2\n/, name);
	}
});

test("no module packs arguments the way roblox-ts does, which allocates and loses nils", () => {
	const modules = list("out", /\.luau$/);
	assert.ok(modules.length >= HOT_MODULES.length);
	for (const name of modules) assert.doesNotMatch(read("out", name), /\{ \.\.\. \}|[^.]unpack\(/, name);
});

test("the core imports nothing that is built on it", () => {
	for (const name of list("src/core", /\.ts$/)) assert.doesNotMatch(read("src/core", name), /from "(?!\.\/)/, name);
});

test("the two Beacon programs differ only in their import", () => {
	const program = (name) => read("test/support/beacon-program", name);
	assert.equal(
		program("on-arity-signal.ts"),
		program("on-beacon.ts").replace("@rbxts/beacon", "@rbxts/arity-signal"),
	);
});
