import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { parse as parseToml } from "smol-toml";
import { findRojo } from "../../tools/lib/binaries.mjs";
import { copy, remove } from "../../tools/lib/files.mjs";
import { runPlace } from "../../tools/lib/headless.mjs";
import { createManifests } from "../../tools/lib/manifests.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

const read = (...parts) => fs.readFileSync(fromRoot(...parts), "utf8");
const npmPackage = JSON.parse(read("package.json"));
const { version } = npmPackage;

const MODEL = { $className: "Folder", AritySignal: { $path: fromRoot("dist/AritySignal.rbxm") } };
const PLAYED = "doubled 2 42 nil\nwaited 21 nil\npromised 21\nmonitored 3\nServerScriptService.main\n";

async function play(name, script, storage) {
	const folder = fromRoot("build/luau-games", name);
	fs.mkdirSync(folder, { recursive: true });
	const main = { $path: fromRoot("test/package/luau-game", `${script}.server.luau`) };
	const tree = { $className: "DataModel", ReplicatedStorage: storage, ServerScriptService: { main } };
	const project = { name, globIgnorePaths: ["**/package.json"], tree };
	fs.writeFileSync(`${folder}/default.project.json`, JSON.stringify(project));
	execFileSync(findRojo(), ["build", folder, "--output", `${folder}/game.rbxl`]);
	const { ok, output } = await runPlace(`${folder}/game.rbxl`, { write: () => {} });
	assert.ok(ok, output);
	return output.replaceAll("\r", "");
}

test("a plain Luau game runs on the model", async () => {
	assert.equal(await play("model", "main", { Packages: MODEL }), PLAYED);
});

test("a plain Luau game runs on the files that wally.toml includes, laid out as Wally installs them", async () => {
	const { name, include } = parseToml(read("dist/luau/wally.toml")).package;
	const [scope, shortName] = name.split("/");
	const [packages, entry] = [fromRoot("build/luau-games/Packages"), `${scope}_${shortName}@${version}`];
	await remove(packages);
	for (const file of include.filter((glob) => !glob.includes("*")))
		await copy(fromRoot("dist/luau", file), `${packages}/_Index/${entry}/${shortName}/${file}`);
	fs.writeFileSync(`${packages}/AritySignal.lua`, `return require(script.Parent._Index["${entry}"]["${shortName}"])`);
	assert.equal(await play("wally", "main", { Packages: { $path: packages } }), PLAYED);
});

test("the model and the npm package each take a signal of the other as a source", async () => {
	const scope = { $className: "Folder", "arity-signal": { $path: fromRoot("node_modules/@rbxts/arity-signal") } };
	const rbxts_include = { $path: fromRoot("build/include"), node_modules: { $className: "Folder", "@rbxts": scope } };
	assert.equal(await play("both", "both", { Packages: MODEL, rbxts_include }), "model 1\n1 false\nnpm 1\n1 false\n");
});

test("all three forms have the version of package.json", () => {
	assert.deepEqual(fs.readdirSync(fromRoot("dist")).sort(), [
		"AritySignal.rbxm",
		"luau",
		`rbxts-arity-signal-${version}.tgz`,
	]);
	assert.equal(parseToml(read("dist/luau/wally.toml")).package.version, version);
	assert.equal(parseToml(read("dist/luau/pesde.toml")).version, version);
	assert.equal(read("dist/luau/src/init.luau").split("\n")[1], `-- arity-signal ${version}`);
});

test("the manifests keep to Wally's and pesde's rules, and are private until they have a scope", () => {
	for (const scope of [undefined, "my-studio"]) {
		const manifests = createManifests(npmPackage, scope);
		const [wally, pesde] = [parseToml(manifests["wally.toml"]).package, parseToml(manifests["pesde.toml"])];
		assert.match(wally.name, /^[a-z0-9-]+\/[a-z0-9-]+$/);
		assert.match(pesde.name, /^[a-z0-9_]+\/[a-z0-9_]+$/);
		assert.deepEqual([wally.private, pesde.private], [!scope, !scope]);
		assert.match(pesde.indices.default, /^https:/);
		assert.deepEqual([wally.realm, pesde.target.environment], ["shared", "roblox"]);
		for (const file of [...wally.include, ...pesde.includes, pesde.target.lib, ...pesde.target.build_files])
			assert.ok(fs.existsSync(fromRoot("dist/luau", file.replace("/**", ""))), file);
	}
	const files = fs.readdirSync(fromRoot("dist/luau"), { recursive: true });
	const bytes = files.reduce((sum, file) => sum + fs.statSync(fromRoot("dist/luau", file)).size, 0);
	assert.ok(bytes < 2 * 1024 * 1024);
});
