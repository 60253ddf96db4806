import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";

const HOT_MODULES = [
	...["audience", "connection", "deferred", "list", "runner", "waiting"].map((name) => `core/${name}`),
	"signals/arity-signals",
	"signals/base-signal",
	"support/variadic",
];
/** Each imports only from itself and those before it. */
const LAYERS = ["support", "core", "signals", "views", "async", "lifetime", "monitor"];
/** What other modules may import from the core: its named operations, and the public `Connection`. */
const CORE_SURFACE = ["connection", "operations"];
/** They hold `emit`, `Fire` and `Connect`, which cannot afford a call to an operation. */
const FIRING_MODULES = ["signals/arity-signals", "signals/any-arity", "signals/base-signal"];

const read = (...parts) => fs.readFileSync(fromRoot(...parts), "utf8").replaceAll("\r\n", "\n");
const list = (folder, pattern) =>
	fs.readdirSync(fromRoot(folder), { recursive: true }).filter((name) => pattern.test(name));

/** The TypeScript files by the name that they are imported with. */
const files = new Map(
	list("src", /\.ts$/).map((file) => [file.replaceAll("\\", "/").replace(/(\.d)?\.ts$/, ""), file]),
);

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

test("modules outside the core use its named operations, and never the list", () => {
	for (const [name, targets] of imports) {
		if (name.startsWith("core/") || FIRING_MODULES.includes(name)) continue;
		const inCore = targets.filter((target) => target.startsWith("core/"));
		for (const target of inCore) assert.ok(CORE_SURFACE.includes(target.slice(5)), `${name} imports ${target}`);
		assert.doesNotMatch(read("src", files.get(name)), /\._(list|lone|slot)\b/, name);
	}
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
