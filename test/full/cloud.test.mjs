import assert from "node:assert/strict";
import { test } from "node:test";
import { runCloudTool } from "./support/cloud-tool.mjs";

test("every spec passes or is skipped in a task with no Scripts, no physics and no hooks, under either kind of events", async (context) => {
	const { code, output } = await runCloudTool(context, {
		args: ["--events", "both"],
		states: ["QUEUED", "PROCESSING"],
	});
	assert.equal(code, 0, output);
	const closingLines = [...output.matchAll(/^(\d+) passed, 0 failed, (\d+) skipped/gm)];
	assert.equal(closingLines.length, 2, output);
	for (const [line, passed, skipped] of closingLines) {
		assert.ok(Number(skipped) < Number(passed) / 10, line);
		context.diagnostic(line);
	}
});
