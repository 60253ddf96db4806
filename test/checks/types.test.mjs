import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fromRoot } from "../../tools/lib/paths.mjs";
import { TOOLS } from "../../tools/lib/run.mjs";

test("ordinary use has the right types, and misuse does not compile", () => {
	const { status, stdout } = spawnSync(process.execPath, [TOOLS.tsc, "--project", fromRoot("test/types")], {
		encoding: "utf8",
	});
	assert.equal(status, 0, stdout);
});
