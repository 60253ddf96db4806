import assert from "node:assert/strict";
import { test } from "node:test";
import { buildPlace } from "../../tools/lib/compile.mjs";
import { runPlace } from "../../tools/lib/headless.mjs";

test("the example plays its round: Red burns, Green escapes, Blue wins by the bridge", async () => {
	const { ok, output } = await runPlace(buildPlace("example"), { write: () => {} });
	assert.ok(ok, output);
	assert.match(output, /Green gets out of the lava[^]*Red is out[^]*Blue holds the hill and wins/);
	assert.doesNotMatch(output, /Blue takes/);
});
