import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { parse as parseToml } from "smol-toml";
import { createManifests } from "../../tools/lib/manifests.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

/** The name that each tool would publish, or `undefined` where the package is private. */
function publishedNames(scope) {
	const manifests = createManifests({ version: "1.0.0", license: "MIT" }, scope);
	const packages = [parseToml(manifests["wally.toml"]).package, parseToml(manifests["pesde.toml"])];
	return packages.map((fields) => (fields.private ? undefined : fields.name));
}

test("a scope that both tools take is spelled in each one's way", () => {
	assert.deepEqual(publishedNames("my-own-studio"), ["my-own-studio/arity-signal", "my_own_studio/arity_signal"]);
	for (const scope of ["abc", "a".repeat(32), "12a"])
		assert.deepEqual(publishedNames(scope), [`${scope}/arity-signal`, `${scope}/arity_signal`]);
});

test("a scope that pesde refuses is published to Wally alone", () => {
	for (const scope of ["ab", "a".repeat(33), "2048", "-studio", "studio-"])
		assert.deepEqual(publishedNames(scope), [`${scope}/arity-signal`, undefined]);
});

test("a scope that Wally refuses stops the release", () => {
	for (const scope of ["", "MyStudio", "my_studio", "a".repeat(65)]) {
		const { status, stderr } = spawnSync(process.execPath, [fromRoot("tools/dist.mjs"), `--scope=${scope}`], {
			encoding: "utf8",
			// Without this variable the script would stop for another reason.
			env: { ...process.env, npm_execpath: "npm" },
		});
		assert.equal(status, 1);
		assert.match(stderr, /^Usage: .*lowercase letters/);
	}
});
