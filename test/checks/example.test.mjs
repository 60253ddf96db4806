import assert from "node:assert/strict";
import { test } from "node:test";
import { buildPlace } from "../../tools/lib/compile.mjs";
import { runPlace } from "../../tools/lib/headless.mjs";

const place = buildPlace("example");

for (const [events, flags] of [
	["Immediate", []],
	["Deferred", ["--deferred-events"]],
]) {
	test(`the example plays its round under ${events} events: Red burns, Green escapes, Blue wins`, async () => {
		const { ok, output } = await runPlace(place, { flags, write: () => {} });
		assert.ok(ok, output);
		assert.match(output, /Green gets out of the lava[^]*Red is out[^]*Blue holds the hill and wins/);
		assert.doesNotMatch(output, /Blue takes/);
		assert.deepEqual(output.match(/(?<=Red )(takes|cries)/g), [
			"takes",
			"cries",
			"takes",
			"takes",
			"cries",
			"takes",
		]);
	});
}

test("the example ends with the monitor's report when asked, and lists no line of the package", async () => {
	const { ok, output } = await runPlace(place, { flags: ["Monitor=on"], write: () => {} });
	assert.ok(ok, output);
	assert.match(output, /Blue holds the hill and wins[^]*\nsignal +listener[^]*\nStepped +\S+\.fighter:\d+ /);
	assert.doesNotMatch(output, /arity-signal|unknown/);
});
