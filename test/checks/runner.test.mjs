// The runner must fail when it should. Each case builds the real test place around one spec of its own.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { findRojo } from "../../tools/lib/binaries.mjs";
import { runSpecs } from "../../tools/lib/headless.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

async function runWithSpec(body, timeoutSeconds = 60) {
	const folder = fromRoot("build/runner-check");
	fs.rmSync(folder, { recursive: true, force: true });
	for (const name of ["main.server.luau", "support/errors.luau", "support/settings.luau"])
		fs.cpSync(fromRoot("build/test/test", name), `${folder}/tests/${name}`);
	fs.mkdirSync(`${folder}/tests/specs`);
	if (body)
		fs.writeFileSync(
			`${folder}/tests/specs/case.spec.luau`,
			`return function() it("case", function() ${body} end) end`,
		);

	const project = JSON.parse(fs.readFileSync(fromRoot("default.project.json"), "utf8"), (key, value) =>
		key === "$path" ? fromRoot(value) : value,
	);
	project.tree.ServerScriptService = { Tests: { $path: "tests" } };
	fs.writeFileSync(`${folder}/default.project.json`, JSON.stringify(project));
	execFileSync(findRojo(), ["build", folder, "--output", `${folder}/place.rbxl`]);

	let output = "";
	const passed = await runSpecs(`${folder}/place.rbxl`, { timeoutSeconds, write: (text) => (output += text) });
	return { passed, output, lastLine: output.trimEnd().split("\n").at(-1) };
}

test("passes a spec that passes", async () => {
	const { passed, lastLine } = await runWithSpec("task.wait(3) expect(1).to.equal(1)");
	assert.deepEqual([passed, lastLine], [true, "1 passed, 0 failed"]);
});

for (const [what, body, expected, timeoutSeconds] of [
	["a spec that fails", "expect(1).to.equal(2)", /Expected value/],
	["an error in another thread", 'task.spawn(error, "stray")', /Unexpected error: .*stray/],
	["an error after the last spec", 'task.delay(2, error, "late")', /Unexpected error: .*late/],
	["resuming a dead thread", "task.spawn(task.spawn(function() end), 1)", /dead coroutine/],
	["a spec that yields for ever", "coroutine.yield()", /Hung/],
	["a spec that never yields", "while true do end", /Hung/, 1],
	["no specs", undefined, /No specs ran/],
]) {
	test(`fails on ${what}`, async () => {
		const { passed, output, lastLine } = await runWithSpec(body, timeoutSeconds);
		assert.equal(passed, false);
		assert.match(output, expected);
		assert.match(lastLine, /^\d+ passed, [1-9]\d* failed$/);
	});
}
