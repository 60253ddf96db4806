import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { ESLint } from "eslint";
import { fromRoot } from "../../tools/lib/paths.mjs";

test("roblox-ts's lint rule flags a condition on WaitFor or Next", async () => {
	const file = fromRoot("test/types/conditions.ts");
	const lines = fs.readFileSync(file, "utf8").split("\n");
	const conditions = lines.filter((line) => /^\t(if|while) /.test(line));
	assert.notEqual(conditions.length, 0);

	const [{ messages }] = await new ESLint({ cwd: fromRoot(), allowInlineConfig: false }).lintFiles(file);
	const flagged = messages.filter(({ ruleId }) => ruleId === "roblox-ts/misleading-lua-tuple-checks");
	assert.deepEqual(
		flagged.map(({ line }) => lines[line - 1]),
		conditions,
	);
});
