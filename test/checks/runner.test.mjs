// The runner must fail when it should. Each case builds the real test place around spec files of its own.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runSpecs } from "../../tools/lib/headless.mjs";
import { summarise } from "../../tools/lib/jobs.mjs";
import { toSpecsSetting } from "../../tools/lib/spec-patterns.mjs";
import { buildSpecPlace, specFile } from "./support/places.mjs";

const PASSING = "expect(1).to.equal(1)";
const oneSpec = (body) => ({ "case.spec.luau": specFile({ case: body }) });

async function runFiles(context, files, options) {
	let output = "";
	const place = await buildSpecPlace(context, files);
	const passed = await runSpecs(place, { ...options, write: (text) => (output += text) });
	return { passed, output, lastLine: output.trimEnd().split(/\r?\n/).at(-1) };
}

test("passes a spec that passes", async (context) => {
	const { passed, lastLine } = await runFiles(context, oneSpec(`task.wait(3) ${PASSING}`));
	assert.deepEqual([passed, lastLine], [true, "1 passed, 0 failed"]);
});

for (const [what, files, expected, timeoutSeconds] of [
	["a spec that fails", oneSpec("expect(1).to.equal(2)"), /case.spec > case: .*Expected value/],
	["an error in another thread", oneSpec('task.spawn(error, "stray")'), /Unexpected error: .*stray/],
	["an error after the last spec", oneSpec('task.delay(2, error, "late")'), /Unexpected error: .*late/],
	[
		"resuming a dead thread",
		oneSpec("task.spawn(task.spawn(function() end), 1)"),
		/cannot spawn non-suspended coroutine/,
	],
	["a spec that waits frame after frame", oneSpec("while true do task.wait() end"), /Hung: the spec/],
	["a spec that never yields", oneSpec("while true do end"), /Hung: the place made no progress/, 1],
	["a cancelled spec", oneSpec("task.defer(task.cancel, coroutine.running()) task.wait()"), /thread was ended/],
	["a file that throws as it loads", { "case.spec.luau": 'error("at load")' }, /at load/],
	["a file that throws as it plans", { "case.spec.luau": 'return function() error("at plan") end' }, /at plan/],
	["no specs", {}, /No specs ran/],
]) {
	test(`fails on ${what}`, async (context) => {
		const { passed, output, lastLine } = await runFiles(context, files, { timeoutSeconds });
		assert.equal(passed, false);
		assert.match(output, expected);
		assert.match(lastLine, /^\d+ passed, [1-9]\d* failed$/);
	});
}

test("fails a spec that yields for ever, says where, and runs the rest", async (context) => {
	const files = { "case.spec.luau": specFile({ stuck: "coroutine.yield()", later: PASSING }) };
	const { output, lastLine } = await runFiles(context, files);
	assert.match(output, /case.spec > stuck: Hung[^]*specs\.case\.spec:\d+/);
	assert.equal(lastLine, "1 passed, 1 failed");
});

test("lets a silent run outlast the timeout while its frames pass", async (context) => {
	const slow = "for _ = 1, 40 do local next = os.clock() + 0.1 repeat until os.clock() > next task.wait() end";
	const { passed, output } = await runFiles(context, oneSpec(slow), { timeoutSeconds: 3 });
	assert.ok(passed, output);
});

test("skips nothing for want of Scripts or physics on the stand-in", async (context) => {
	const needing = (ability) => `support("abilities").needs("${ability}")`;
	const files = { "case.spec.luau": specFile({ scripts: needing("scripts"), physics: needing("physics") }) };
	assert.equal((await runFiles(context, files)).lastLine, "2 passed, 0 failed");
});

test("keeps the reading of Destroy that the flags choose, though a spec switches it", async (context) => {
	const readsConnected = (expected) => `for _, when in { "late", "at once" } do
		pcall(support("headless").withDestroyShown, when, error)
		local bindable = Instance.new("BindableEvent")
		local connection = bindable.Event:Connect(print)
		bindable:Destroy()
		expect(connection.Connected).to.equal(${expected})
	end`;
	for (const isLate of [false, true]) {
		const flags = ["--deferred-events", ...(isLate ? ["--late-destroy"] : [])];
		const { passed, output } = await runFiles(context, oneSpec(readsConnected(isLate)), { flags });
		assert.ok(passed, output);
	}
});

test("runs just the files that match a pattern", async (context) => {
	const names = ["core/first-one", "core/second", "views/first-one", "views/third"];
	const files = Object.fromEntries(names.map((name) => [`${name}.spec.luau`, specFile({ case: PASSING })]));
	const flags = [`Specs=${toSpecsSetting(["first-one", ".\\test\\specs\\views\\third.spec.ts"])}`];
	const { output } = await runFiles(context, files, { flags });
	assert.deepEqual(output.match(/\S+(?=\.spec:)/g), ["core/first-one", "views/first-one", "views/third"]);
});

test("closes with a failure if any job failed, with or without counts", (context) => {
	const log = context.mock.method(console, "log", () => {});
	const plain = { name: "Plain", passed: true, output: "5 passed, 0 failed, 1 skipped\n" };
	for (const [other, expected] of [
		[{ passed: true, output: "4 passed, 0 failed\n" }, "5 passed, 0 failed, 1 skipped"],
		[{ passed: false, output: "3 passed, 2 failed\n" }, "5 passed, 2 failed, 1 skipped"],
		[{ passed: false, output: "crashed" }, "5 passed, 1 failed, 1 skipped"],
	]) {
		assert.equal(summarise([{ name: "Other", ...other }, plain], "Plain"), other.passed);
		assert.equal(log.mock.calls.at(-1).arguments[0], expected);
	}
});
