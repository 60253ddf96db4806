import assert from "node:assert/strict";
import { test } from "node:test";
import { runCloudTool } from "../checks/support/cloud-tool.mjs";

test("every spec passes or is skipped in a task with no Scripts, no physics and no hooks", async (context) => {
	const { code, output, lastLine } = await runCloudTool(context, { states: ["QUEUED", "PROCESSING"] });
	assert.equal(code, 0, output);
	const [passed, , skipped] = lastLine.match(/\d+/g).map(Number);
	assert.ok(skipped > 0 && skipped < passed / 10, lastLine);
	context.diagnostic(lastLine);
});
