// Open Cloud's four calls, on this machine. A task runs the script that it is sent, on the place that was uploaded.

import { execFile } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { findLune } from "../../../tools/lib/binaries.mjs";
import { runPlace } from "../../../tools/lib/headless.mjs";
import { fromRoot } from "../../../tools/lib/paths.mjs";
import { createFolder } from "../../checks/support/places.mjs";

export const ACCESS = { ROBLOX_API_KEY: "mock-4f9c2e7a", ROBLOX_UNIVERSE_ID: "11", ROBLOX_PLACE_ID: "22" };

const MAX_PLACE_BYTES = 10 * 1024 * 1024;
const MESSAGES_A_PAGE = 2;
const PLACE = "universes/11/places/22";
const ROUTES = {
	upload: /^POST \/universes\/v1\/11\/places\/22\/versions$/,
	start: new RegExp(`^POST /cloud/v2/${PLACE}/versions/(\\d+)/luau-execution-session-tasks$`),
	poll: new RegExp(`^GET /cloud/v2/${PLACE}/versions/\\d+/luau-execution-sessions/s/tasks/(\\d+)$`),
	logs: new RegExp(`^GET /cloud/v2/${PLACE}/versions/\\d+/luau-execution-sessions/s/tasks/(\\d+)/logs$`),
};

const refusal = (status, code, message) => ({ status, body: { code, message } });

/** A server takes this from the place, and has Immediate events where the place does not say. */
async function hasDeferredEvents(placeFile) {
	const args = ["run", "test/full/support/read-events.luau", placeFile];
	const { stdout } = await promisify(execFile)(findLune(), args, { cwd: fromRoot() });
	return stdout.trim() === "Deferred";
}

/** Runs a script on the stand-in, with no physics and no Scripts, and describes its end as Open Cloud would. */
async function execute(placeFile, script) {
	const scriptFile = `${placeFile}.luau`;
	fs.writeFileSync(scriptFile, script);
	const events = (await hasDeferredEvents(placeFile)) ? ["--deferred-events"] : [];
	const { ok, output } = await runPlace(placeFile, {
		flags: [...events, `--task=${scriptFile}`],
		write: () => {},
	});
	const log = output.trimEnd().split(/\r?\n/);
	if (!ok) return { log, state: "FAILED", error: { code: "SCRIPT_ERROR", message: output.match(/failed: .*|$/)[0] } };
	return { log, state: "COMPLETE", output: { results: JSON.parse(fs.readFileSync(`${scriptFile}.json`, "utf8")) } };
}

/**
 * Starts a mock that lasts as long as a test.
 *
 * - `ending` is how a task ends, in place of running its script.
 * - `states` are what a task is before that, one to an answer.
 * - `answers` are given first, by route, before that route behaves as usual.
 */
export async function startMockCloud(context, { ending, states = ["QUEUED"], answers = {} } = {}) {
	const folder = createFolder(context);
	const requests = [];
	const versions = [];
	const tasks = [];

	async function describeTask({ path, statesLeft, end }) {
		if (statesLeft.length > 0) return { body: { path, state: statesLeft.shift() } };
		const { state, output, error } = await end;
		return { body: { path, state, output, error } };
	}

	const handlers = {
		upload: ({ query, type, body }) => {
			const isPlace = type === "application/octet-stream" && body.toString("latin1", 0, 8) === "<roblox!";
			if (!isPlace || !query.has("versionType") || body.length > MAX_PLACE_BYTES) {
				return refusal(400, "INVALID_ARGUMENT", "Invalid request.");
			}
			const file = `${folder}/${versions.length + 1}.rbxl`;
			fs.writeFileSync(file, body);
			return { headers: { "content-type": "text/plain" }, body: { versionNumber: versions.push(file) } };
		},
		start: ({ id, type, body }) => {
			if (!versions[id - 1]) return refusal(404, "NOT_FOUND", "No such version.");
			const { script, timeout } = type === "application/json" ? JSON.parse(body) : {};
			if (!script || !/^\d+s$/.test(timeout) || parseInt(timeout) > 300) {
				return refusal(400, "INVALID_ARGUMENT", "Invalid task.");
			}
			const path = `${PLACE}/versions/${id}/luau-execution-sessions/s/tasks/${tasks.length}`;
			tasks.push({ path, statesLeft: [...states], end: ending ?? execute(versions[id - 1], script) });
			return describeTask(tasks.at(-1));
		},
		poll: ({ id }) => describeTask(tasks[id]),
		logs: async ({ id, query }) => {
			const { log = [] } = await tasks[id].end;
			const first = Number(query.get("pageToken")?.replace("from+/=", "") ?? 0);
			const next = first + MESSAGES_A_PAGE;
			const luauExecutionSessionTaskLogs = [{ messages: log.slice(first, next) }];
			return { body: { luauExecutionSessionTaskLogs, nextPageToken: next < log.length ? `from+/=${next}` : "" } };
		},
	};

	async function answer(request) {
		const { pathname, searchParams: query } = new URL(request.url, "http://127.0.0.1");
		const line = `${request.method} ${pathname}`;
		const route = Object.keys(ROUTES).find((name) => ROUTES[name].test(line));
		const body = await buffer(request);
		requests.push({ route, query, time: performance.now() });

		const key = request.headers["x-api-key"];
		// Quoting the key shows whether the tool would repeat it.
		if (key !== ACCESS.ROBLOX_API_KEY) {
			return { status: 401, body: { errors: [{ code: 0, message: `Invalid API Key ${key}` }] } };
		}
		if (!route) return refusal(404, "NOT_FOUND", "No such resource.");
		const id = Number(ROUTES[route].exec(line)[1]);
		return answers[route]?.shift() ?? handlers[route]({ id, query, body, type: request.headers["content-type"] });
	}

	const server = http.createServer(async (request, response) => {
		const { status = 200, headers, body, hangUp } = await answer(request);
		if (hangUp) return void response.destroy();
		response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
	});
	await once(server.listen(0, "127.0.0.1"), "listening");
	context.after(() => server.close().closeAllConnections());
	return { port: server.address().port, requests };
}
