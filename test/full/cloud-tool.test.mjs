import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { readAccess } from "../../tools/cloud/access.mjs";
import { runCloudTool } from "./support/cloud-tool.mjs";
import { ACCESS, startMockCloud } from "./support/mock-cloud.mjs";
import { buildBenchPlace, buildSpecPlace, specFile } from "../checks/support/places.mjs";

const KEY = ACCESS.ROBLOX_API_KEY;
const PASSING = { state: "COMPLETE", output: { results: [{ passed: 3, failed: 0, skipped: 1, failures: {} }] } };
const tooMany = (headers) => ({ status: 429, headers, body: { code: "RESOURCE_EXHAUSTED", message: "Slow down." } });

// These read the settings alone, and make no request.
describe("the cloud tool's address", () => {
	const real = { ...ACCESS, ROBLOX_API_KEY: "abc123" };

	test("is Roblox's for a real key, and this machine's for a mock's", () => {
		assert.equal(readAccess(real).origin, "https://apis.roblox.com");
		assert.equal(readAccess(ACCESS, "4000").origin, "http://127.0.0.1:4000");
	});

	test("cannot be another host, nor Roblox's for a mock's key", () => {
		for (const port of ["80@host.invalid", "http://host.invalid", ""]) {
			assert.throws(() => readAccess(ACCESS, port), /takes a port number/);
		}
		assert.throws(() => readAccess(ACCESS), /needs --mock-port/);
	});
});

// Most of their time is the tool's pauses between requests, so they run side by side.
describe("the cloud tool", { concurrency: 8 }, () => {
	test("runs its script on the test place, and skips the specs that need Scripts or physics", async (context) => {
		const { code, output, lastLine, readLog } = await runCloudTool(context, {
			args: ["test/specs/zones/part-watch.spec.ts", "signals/parallel"],
		});
		assert.equal(code, 0, output);
		assert.match(lastLine, /^\d+ passed, 0 failed, \d+ skipped$/);
		assert.match(readLog(), /runs no scripts[^]*1\/2 signals\/parallel.spec: \d+ passed, 0 failed, \d+ skipped/);
		assert.match(readLog(), /runs no physics[^]*2\/2 zones\/part-watch.spec: \d+ passed, 0 failed, 1 skipped/);
	});

	test("names a failing spec from the result, and exits with 1", async (context) => {
		const specs = { good: "expect(1).to.equal(1)", bad: "expect(1).to.equal(2)" };
		const place = await buildSpecPlace(context, { "case.spec.luau": specFile(specs) });
		const { code, output, lastLine } = await runCloudTool(context, { place, answers: { logs: [{ body: {} }] } });
		assert.match(output, /\[-\] case.spec > bad: .*Expected value "2"/);
		assert.deepEqual([code, lastLine], [1, "1 passed, 1 failed"]);
	});

	test("counts all of many failures, and lists the first hundred", async (context) => {
		const specs = Object.fromEntries(Array.from({ length: 103 }, (_, index) => [index, 'error("boom")']));
		const place = await buildSpecPlace(context, { "case.spec.luau": specFile(specs) });
		const { output } = await runCloudTool(context, { place, answers: { logs: [{ body: {} }] } });
		assert.equal(output.match(/^\[-\]/gm).length, 100);
		assert.match(output, /\n3 more failed.\n0 passed, 103 failed\n/);
	});

	test("runs under Deferred events, or under those that it is asked for", async (context) => {
		const deferred = `local event, heard = Instance.new("BindableEvent"), false
			event.Event:Once(function() heard = true end)
			event:Fire()
			expect(heard).to.equal(false)`;
		const place = await buildSpecPlace(context, { "case.spec.luau": specFile({ deferred }) });
		const runWith = (...args) => runCloudTool(context, { place, args, states: [] });

		const usual = await runWith();
		assert.deepEqual([usual.code, usual.lastLine], [0, "1 passed, 0 failed"]);
		const { code, output, lastLine, readLog } = await runWith("--events", "both");
		assert.match(output, /Events: Deferred[^]*\n1 passed, 0 failed[^]*Events: Immediate[^]*\n0 passed, 1 failed/);
		assert.deepEqual([code, lastLine], [1, "Specs failed under Immediate events."]);
		assert.match(readLog("-deferred"), /1 passed, 0 failed/);
		assert.match(readLog("-immediate"), /0 passed, 1 failed/);
	});

	test("goes on to Immediate events after a failure under Deferred ones, and still fails", async (context) => {
		const failing = { state: "COMPLETE", output: { results: [{ passed: 0, failed: 1, skipped: 0 }] } };
		const place = await buildSpecPlace(context, {});
		const answers = { start: [failing, PASSING].map((task) => ({ body: { path: "task", ...task } })) };
		const { code, output } = await runCloudTool(context, { place, args: ["--events=both"], answers });
		assert.equal(code, 1);
		assert.match(output, /Events: Immediate[^]*3 passed[^]*failed under Deferred events/);
	});

	test("fails when no spec matches", async (context) => {
		const { code, lastLine } = await runCloudTool(context, { args: ["no-such-file"] });
		assert.deepEqual([code, lastLine], [1, "No specs ran."]);
	});

	test("runs the benchmark in each mode, and prints its tables", async (context) => {
		const place = buildBenchPlace(
			context,
			`return { runBenchmark = function(write)
				write("| directive |")
				write("| " .. script.Source:match("^[^\\n]*") .. " |")
			end }`,
		);
		const { code, output } = await runCloudTool(context, { place, args: ["--bench"] });
		assert.equal(code, 0, output);
		assert.match(output, /Mode: interpreted[^]*\| directive \|\n\| --!optimize 2 \|[^]*native[^]*\| --!native \|/);
	});

	test("saves without publishing, follows a queued task and reads every page of its log", async (context) => {
		const log = ["one", "two", "three", `four ${KEY}`, "five"];
		const run = await runCloudTool(context, { ending: { ...PASSING, log }, states: ["QUEUED", "PROCESSING"] });
		assert.equal(run.routes, "upload start poll poll logs logs logs");
		assert.equal(run.requests[0].query.get("versionType"), "Saved");
		assert.ok(run.requests[3].time - run.requests[2].time > 60_000 / 45, "it polls faster than the limit");
		assert.match(run.output, /place for these runs alone[^]*is queued[^]*is running/);
		assert.equal(run.readLog(), "one\ntwo\nthree\nfour <key>\nfive");
		assert.deepEqual([run.code, run.lastLine], [0, "3 passed, 0 failed, 1 skipped"]);
	});

	test("waits after a 429 as long as it is told to, and else longer each time", async (context) => {
		const answers = { upload: [tooMany({ "retry-after": "2" })], start: [tooMany(), tooMany()] };
		const { code, routes, requests } = await runCloudTool(context, { ending: PASSING, states: [], answers });
		assert.deepEqual([code, routes], [0, "upload upload start start start logs"]);
		const pauseBefore = (index) => requests[index].time - requests[index - 1].time;
		assert.ok(pauseBefore(1) > 1900 && pauseBefore(3) > 900 && pauseBefore(4) > 1900);
	});

	test("gives up when the 429s go on", async (context) => {
		const answers = { upload: Array(20).fill(tooMany({ "retry-after": "0" })) };
		const { code, output, requests } = await runCloudTool(context, { answers });
		assert.deepEqual([code, requests.length], [1, 7]);
		assert.match(output, /Try again in a few minutes/);
	});

	test("polls on after a server error and a lost connection", async (context) => {
		const answers = { poll: [{ status: 503 }, { hangUp: true }] };
		const { code, routes } = await runCloudTool(context, { ending: PASSING, answers });
		assert.deepEqual([code, routes], [0, "upload start poll poll poll logs"]);
	});

	test("keeps the result when the log cannot be read", async (context) => {
		const answers = { logs: [{ status: 400 }] };
		const { code, output } = await runCloudTool(context, { ending: PASSING, states: [], answers });
		assert.equal(code, 0);
		assert.match(output, /Could not read the log[^]*3 passed/);
	});

	const failed = (code) => ({ state: "FAILED", error: { code, message: "the cause" }, log: ["last words"] });
	for (const [what, ending, expected] of [
		["SCRIPT_ERROR", failed("SCRIPT_ERROR"), /last words[^]*threw an error.*the cause/],
		["DEADLINE_EXCEEDED", failed("DEADLINE_EXCEEDED"), /last words[^]*five minutes.*the cause/],
		["OUTPUT_SIZE_LIMIT_EXCEEDED", failed("OUTPUT_SIZE_LIMIT_EXCEEDED"), /too large.*the cause/],
		["INTERNAL_ERROR", failed("INTERNAL_ERROR"), /try again.*the cause/],
		["a cancelled task", { state: "CANCELLED" }, /was cancelled/],
		["a task that returns nothing", { state: "COMPLETE", output: { results: [] } }, /returned no counts/],
	]) {
		test(`explains ${what}`, async (context) => {
			const { code, output } = await runCloudTool(context, { ending, states: [] });
			assert.equal(code, 1);
			assert.match(output, expected);
		});
	}

	const refusing = (route, status) => ({ answers: { [route]: [{ status, body: { code: "X", message: "No." } }] } });
	for (const [what, options, expected, expectedRoutes] of [
		["a bad key", { env: { ROBLOX_API_KEY: `${KEY}0` } }, /Invalid API Key <key>\nCheck ROBLOX_API_KEY/, "upload"],
		["a wrong id", { env: { ROBLOX_PLACE_ID: "23" } }, /404[^]*Check ROBLOX_UNIVERSE_ID/, ""],
		["a missing scope", refusing("start", 403), /403, No.[^]*luau-execution-session:write/, "upload start"],
		["a place that is open in Studio", refusing("upload", 409), /Close the place in Studio/, "upload"],
		["a server error on a POST", refusing("start", 500), /Could not start the task: HTTP 500/, "upload start"],
	]) {
		test(`stops at ${what}`, async (context) => {
			const { code, output, routes } = await runCloudTool(context, options);
			assert.deepEqual([code, routes], [1, expectedRoutes]);
			assert.match(output, expected);
			assert.ok(!output.includes(KEY));
		});
	}

	test("does not take the key to where a redirect points", async (context) => {
		const elsewhere = await startMockCloud(context);
		const redirect = { status: 302, headers: { location: `http://127.0.0.1:${elsewhere.port}/` } };
		const { code, output } = await runCloudTool(context, { answers: { upload: [redirect] } });
		assert.deepEqual([code, elsewhere.requests], [1, []]);
		assert.match(output, /HTTP 302/);
	});

	const unset = { ROBLOX_API_KEY: "", ROBLOX_PLACE_ID: undefined };
	for (const [what, options, expected] of [
		["missing settings", { env: unset }, /Not set: ROBLOX_API_KEY, ROBLOX_PLACE_ID[^]*universe-places:write/],
		["a real key for a mock", { env: { ROBLOX_API_KEY: "secret" } }, /only a key that starts with "mock-"/],
		["a key with a line break", { env: { ROBLOX_API_KEY: "mock-secret\nmore" } }, /Copy it again/],
		["a key in place of an id", { env: { ROBLOX_PLACE_ID: "secret" } }, /ROBLOX_PLACE_ID must be a whole number/],
		["an unknown option", { args: ["--publish"] }, /Usage/],
		["an unknown kind of events", { args: ["--events", "late"] }, /takes deferred, immediate or both/],
		["a pattern with a quote", { args: ['"'] }, /A pattern is part of/],
	]) {
		test(`sends nothing, given ${what}`, async (context) => {
			const { code, output, requests } = await runCloudTool(context, options);
			assert.deepEqual([code, requests], [1, []]);
			assert.match(output, expected);
			assert.doesNotMatch(output, /secret/);
		});
	}
});
