import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Problem } from "../lib/problem.mjs";
import { callOpenCloud } from "./request.mjs";

/** Open Cloud allows 45 polls a minute. */
const POLL_SECONDS = 2;
const PROGRESS_SECONDS = 15;
/** A task runs for five minutes at most, but may be queued first. */
const GIVE_UP_MINUTES = 20;

/** @type {Record<string, string>} */
const TASK_ERRORS = {
	SCRIPT_ERROR: "The script threw an error",
	DEADLINE_EXCEEDED: "The task ran past its five minutes",
	OUTPUT_SIZE_LIMIT_EXCEEDED: "The task's result was too large to return",
	INTERNAL_ERROR: "Roblox failed to run the task, so try again",
};

/**
 * @typedef {object} Task as Open Cloud describes it
 * @property {string} path
 * @property {string} state
 * @property {{ results?: unknown[] }} [output]
 * @property {{ code: string, message: string }} [error]
 */

/** @typedef {(request: import("./request.mjs").Request) => Promise<any>} Call */

/**
 * @param {Call} call
 * @param {Task} started
 * @param {(line: string) => void} say
 * @returns {Promise<Task>}
 */
async function waitForEnd(call, started, say) {
	const start = Date.now();
	let task = started;
	let said = { state: "", seconds: 0 };
	while (!["COMPLETE", "FAILED", "CANCELLED"].includes(task.state)) {
		const seconds = Math.round((Date.now() - start) / 1000);
		if (seconds > GIVE_UP_MINUTES * 60) throw new Problem(`The task has not ended in ${GIVE_UP_MINUTES} minutes.`);
		if (task.state !== said.state || seconds >= said.seconds + PROGRESS_SECONDS) {
			said = { state: task.state, seconds };
			say(`The task is ${task.state === "PROCESSING" ? "running" : "queued"} (${seconds} s).`);
		}
		await sleep(POLL_SECONDS * 1000);
		task = await call({ action: "read the task", path: `cloud/v2/${started.path}` });
	}
	return task;
}

/**
 * @param {Call} call
 * @param {string} taskPath
 * @returns {Promise<string[]>}
 */
async function readLog(call, taskPath) {
	const pages = [];
	let pageToken = "";
	do {
		const query = new URLSearchParams({ maxPageSize: "10000", ...(pageToken && { pageToken }) });
		/** @type {{ luauExecutionSessionTaskLogs?: Array<{ messages?: string[] }>, nextPageToken?: string }} */
		const page = await call({ action: "read the log", path: `cloud/v2/${taskPath}/logs?${query}` });
		pages.push((page.luauExecutionSessionTaskLogs ?? []).flatMap(({ messages }) => messages ?? []));
		pageToken = page.nextPageToken ?? "";
	} while (pageToken !== "");
	return pages.flat();
}

/**
 * @param {Task} task
 * @returns {string | undefined} nothing for a task that ran to its end
 */
function describeFailure({ state, error }) {
	if (state === "COMPLETE") return undefined;
	if (state === "CANCELLED") return "The task was cancelled.";
	return `${TASK_ERRORS[error?.code ?? ""] ?? "The task failed"} (${error?.code}): ${error?.message}`;
}

/**
 * Saves a place file as a new version, without publishing it, and runs a script in a server of that version.
 * @param {import("./access.mjs").Access} access
 * @param {{ placeFile: string, script: string }} work
 * @param {(line: string) => void} say
 * @returns {Promise<{ result: unknown, failure: string | undefined, log: string[] }>}
 */
export async function runTask(access, { placeFile, script }, say) {
	/** @type {Call} */
	const call = (request) => callOpenCloud(access, request, say);
	const place = `${access.universeId}/places/${access.placeId}`;

	say(`Saving a new version of place ${access.placeId}, which should be a place for these runs alone.`);
	const { versionNumber } = await call({
		action: "upload the place",
		path: `universes/v1/${place}/versions?versionType=Saved`,
		body: { type: "application/octet-stream", content: fs.readFileSync(placeFile) },
	});
	if (!Number.isInteger(versionNumber)) throw new Problem("The upload's answer has no version number.");

	say(`Starting a task on version ${versionNumber}.`);
	const started = await call({
		action: "start the task",
		path: `cloud/v2/universes/${place}/versions/${versionNumber}/luau-execution-session-tasks`,
		body: { type: "application/json", content: JSON.stringify({ script, timeout: "300s" }) },
	});
	if (typeof started.path !== "string") throw new Problem("The new task has no path.");

	const task = await waitForEnd(call, started, say);
	// The result does not depend on the log, so it is not lost with it.
	const log = await readLog(call, started.path).catch((error) => {
		if (!(error instanceof Problem)) throw error;
		say(error.message);
		return [];
	});
	return { result: task.output?.results?.[0], failure: describeFailure(task), log };
}
