import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";

const HOT_MODULES = [
	...["connection", "fire", "list", "runner", "snapshot", "walks"].map((name) => `core/${name}`),
	...["deferred", "pending-fires", "waiting"].map((name) => `scheduling/${name}`),
	...["arity-signals", "base-signal", "signal"].map((name) => `signals/${name}`),
	"support/arguments",
	...["derived-view", "relay", "sending", "step"].map((name) => `views/${name}`),
];
/** Each imports only from itself and those before it. */
const LAYERS = [
	"types",
	"support",
	"core",
	"scheduling",
	"foreign",
	"signals",
	"views",
	"async",
	"limits",
	"lifetime",
	"monitor",
	"values",
];

const read = (...parts) => fs.readFileSync(fromRoot(...parts), "utf8").replaceAll("\r\n", "\n");
const list = (folder, pattern) =>
	fs.readdirSync(fromRoot(folder), { recursive: true }).filter((name) => pattern.test(name));

/** The TypeScript files by the name that they are imported with. */
const files = new Map(list("src", /\.ts$/).map((file) => [file.replaceAll("\\", "/").replace(/\.ts$/, ""), file]));

/** Each module of the package with those that it imports, types included. */
const imports = new Map(
	[...files].map(([name, file]) => {
		const found = [...read("src", file).matchAll(/ from "(\.[^"]+)"/g)];
		return [name, found.map(([, target]) => path.posix.join(path.posix.dirname(name), target))];
	}),
);

test("hot modules start with the directives, and so does every other that asks for them", () => {
	const asking = list("src", /\.ts$/).filter((name) => read("src", name).includes("//!native"));
	for (const name of [...HOT_MODULES, ...asking.map((file) => file.replace(/\.ts$/, ""))]) {
		assert.match(read("out", `${name}.luau`), /^--!native\n--!optimize 2\n/, name);
	}
});

test("no module packs arguments the way roblox-ts does, which allocates and loses nils", () => {
	const modules = list("out", /\.luau$/);
	assert.ok(modules.length >= HOT_MODULES.length);
	for (const name of modules) assert.doesNotMatch(read("out", name), /\{ \.\.\. \}|[^.]unpack\(/, name);
});

test("imports run one way, and make no circle", () => {
	const layerOf = (name) => (name === "index" ? LAYERS.length : LAYERS.indexOf(name.split("/")[0]));
	const visit = (name, trail) => {
		assert.ok(!trail.includes(name), [...trail, name].join(" imports "));
		for (const target of imports.get(name)) {
			assert.ok(layerOf(target) >= 0 && layerOf(target) <= layerOf(name), `${name} imports ${target}`);
			if (!visited.has(target)) visit(target, [...trail, name]);
		}
		visited.add(name);
	};
	const visited = new Set();
	visit("index", []);
	assert.deepEqual([...visited].sort(), [...imports.keys()].sort());
});

test("the source is TypeScript alone", () => {
	assert.deepEqual(list("src", /\.(luau?|d\.ts)$/), []);
});

test("only the core, the scheduling and the signal classes read a list's slots", () => {
	const readers = [...files].filter(([, file]) => /\bSlot\.|\._slot\b/.test(read("src", file)));
	assert.deepEqual([...new Set(readers.map(([name]) => name.split("/")[0]))].sort(), [
		"core",
		"scheduling",
		"signals",
	]);
});

for (const [folder, copy, peer] of [
	["beacon-program", "on-beacon.ts", "@rbxts/beacon"],
	["listener-program", "on-goodsignal.ts", "@rbxts/goodsignal"],
	["listener-program", "on-rbxts-signal.ts", "@rbxts/signal"],
]) {
	test(`the program on ${peer} differs from ours only in its import`, () => {
		const program = (name) => read("test/support", folder, name);
		assert.equal(program("on-arity-signal.ts"), program(copy).replace(peer, "@rbxts/arity-signal"));
	});
}
