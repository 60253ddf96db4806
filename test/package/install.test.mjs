import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { findRojo } from "../../tools/lib/binaries.mjs";
import { copy, remove } from "../../tools/lib/files.mjs";
import { runPlace } from "../../tools/lib/headless.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

const GAME_TOOLS = ["roblox-ts", "typescript", "@rbxts/types", "@rbxts/compiler-types"];
const NOT_IN_A_CLONE = [".git", "node_modules", "out", "build", "dist"].map((name) => fromRoot(name));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "arity-signal-"));
after(() => remove(scratch));

function run(cwd, program, ...args) {
	// In the environment, so that it also reaches the install that npm runs inside a git dependency.
	const env = { ...process.env, npm_config_prefer_offline: "true", npm_config_audit: "false" };
	const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
	assert.equal(status, 0, `${args.join(" ")}\n${stdout}${stderr}`);
}

const npm = (cwd, ...args) => run(cwd, process.execPath, process.env.npm_execpath, ...args);

/** The sources as they are now, committed or not, and with nothing built. */
async function copySources(name) {
	const folder = path.join(scratch, name);
	await copy(fromRoot(), folder, (source) => !NOT_IN_A_CLONE.includes(source));
	return folder;
}

async function checkInFreshGame(name, ...installArgs) {
	const game = path.join(scratch, name);
	await copy(fromRoot("test/package/game"), game);
	const pinned = JSON.parse(fs.readFileSync(fromRoot("package.json"), "utf8")).devDependencies;
	const devDependencies = Object.fromEntries(GAME_TOOLS.map((tool) => [tool, pinned[tool]]));
	fs.writeFileSync(`${game}/package.json`, JSON.stringify({ name, private: true, devDependencies }));
	// The same versions as here, which `npm ci` has left in npm's cache.
	fs.copyFileSync(fromRoot("package-lock.json"), `${game}/package-lock.json`);
	npm(game, "install", ...installArgs);

	const installed = `${game}/node_modules/@rbxts/arity-signal`;
	const files = fs
		.readdirSync(installed, { recursive: true })
		.filter((file) => fs.statSync(`${installed}/${file}`).isFile());
	const extras = files.filter((file) => !/^out[\\/].*\.(luau|d\.ts)$/.test(file));
	const manual = fs.readdirSync(fromRoot("docs")).map((name) => path.join("docs", name));
	assert.deepEqual(extras.sort(), ["CHANGELOG.md", "LICENSE", "README.md", ...manual, "package.json"].sort());
	assert.deepEqual(fs.readdirSync(`${game}/node_modules/@rbxts`).sort(), ["arity-signal", "compiler-types", "types"]);

	run(game, process.execPath, "node_modules/roblox-ts/out/CLI/cli.js");
	run(fromRoot(), findRojo(), "build", game, "--output", `${game}/game.rbxl`);
	const result = await runPlace(`${game}/game.rbxl`, { write: () => {} });
	assert.deepEqual(result, { ok: true, output: "doubled nil 42\nawaited 21\n" });
	return game;
}

test("a fresh game runs on the tarball, which holds only output, typings, the manual and the licence", async (context) => {
	const tarball = fs.readdirSync(fromRoot("dist")).find((name) => name.endsWith(".tgz"));
	const game = await checkInFreshGame("from-tarball", fromRoot("dist", tarball));

	await context.test("and a library's typings name no path inside the package", async () => {
		await remove(`${game}/src`);
		await copy(fromRoot("test/package/library/src"), `${game}/src`);
		run(
			game,
			process.execPath,
			"node_modules/typescript/bin/tsc",
			"--declaration",
			"--emitDeclarationOnly",
			"--skipLibCheck",
		);
		const typings = fs.readFileSync(`${game}/out/index.d.ts`, "utf8");
		assert.match(typings, /import\("@rbxts\/arity-signal"\)\.View</);
		assert.doesNotMatch(typings, /arity-signal\/|\bany\b/);
	});
});

const skip = spawnSync("git", ["--version"]).status !== 0 && "git is not installed";

test("a fresh game runs on a git URL", { skip }, async () => {
	const folder = await copySources("repository");
	const settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
	run(folder, "git", "init");
	run(folder, "git", "add", "--all");
	run(folder, "git", ...settings, "commit", "--message", "Sources");
	// npm 12 refuses a git URL without this flag, and older versions accept it.
	await checkInFreshGame("from-git", "--allow-git=root", `git+${pathToFileURL(folder)}`);
});
