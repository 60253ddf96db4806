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
		assert.match(
			output,
			/Green: burning[^]*Green: walking[^]*Red is out[^]*On the hill: Blue[^]*Blue holds the hill and wins/,
		);
		assert.doesNotMatch(output, /Blue: burning/);
		assert.deepEqual(output.match(/(?<=Red:? )(\w+, \d+|cries)/g), [
			"walking, 100",
			"burning, 100",
			"cries",
			"burning, 75",
			"burning, 50",
			"cries",
			"burning, 25",
			"burning, 0",
			"out, 0",
		]);
	});
}

test("the example ends with the monitor's report when asked, and lists no line of the package", async () => {
	const { ok, output } = await runPlace(place, { flags: ["Monitor=on"], write: () => {} });
	assert.ok(ok, output);
	assert.match(output, /Blue holds the hill and wins[^]*\nsignal +listener[^]*\nStepped +\S+\.fighter:\d+ /);
	assert.doesNotMatch(output, /arity-signal|unknown/);
});
