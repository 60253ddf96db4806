import { setTimeout as sleep } from "node:timers/promises";
import { SCOPES } from "./access.mjs";
import { Problem } from "../lib/problem.mjs";

const MAX_ATTEMPTS = 7;
const MAX_PAUSE_SECONDS = 120;
const ANSWER_SECONDS = 120;

/** @type {Record<number, string>} */
const ADVICE = {
	401: "Check ROBLOX_API_KEY, and that the key has not expired.",
	403: `The key needs the scopes ${SCOPES} for this experience, and must allow this machine's IP address.`,
	404: "Check ROBLOX_UNIVERSE_ID and ROBLOX_PLACE_ID.",
	409: "Close the place in Studio, and check that it belongs to that experience.",
	429: "Too many requests use this key. Try again in a few minutes.",
};

/**
 * @typedef {object} Request
 * @property {string} action what the request is for, such as "upload the place"
 * @property {string} path
 * @property {{ type: string, content: string | Uint8Array }} [body] makes the request a POST
 */

/** @typedef {{ status?: number, text: string, retryAfter?: string | null }} Answer */

/**
 * @param {string} text
 * @returns {any} nothing if the text is not JSON
 */
function parse(text) {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

/**
 * @param {import("./access.mjs").Access} access
 * @param {Request} request
 * @returns {Promise<Answer>} without a status if the connection failed
 */
async function send({ origin, key }, { path, body }) {
	try {
		const response = await fetch(`${origin}/${path}`, {
			method: body ? "POST" : "GET",
			headers: { "x-api-key": key, ...(body && { "content-type": body.type }) },
			body: body?.content,
			// `fetch` would take the key along to wherever a redirect points.
			redirect: "manual",
			signal: AbortSignal.timeout(ANSWER_SECONDS * 1000),
		});
		const text = await response.text();
		return { status: response.status, text, retryAfter: response.headers.get("retry-after") };
	} catch (error) {
		const { message, cause } = /** @type {Error} */ (error);
		return { text: cause instanceof Error && cause.message !== "" ? cause.message : message };
	}
}

/**
 * @param {Answer} answer
 * @returns {string}
 */
function describe({ status, text }) {
	if (status === undefined) return text;
	// The gateway has one shape of error, and the service behind it another.
	const body = parse(text);
	const message = body?.errors?.[0]?.message ?? body?.message;
	return message ? `HTTP ${status}, ${message}` : `HTTP ${status}`;
}

/**
 * A POST that failed on the way may still have taken effect, so only a refusal for its rate repeats one.
 * @param {Request} request
 * @param {Answer} answer
 * @returns {boolean}
 */
function mayRepeat({ body }, { status }) {
	return status === 429 || (!body && (status === undefined || status >= 500));
}

/**
 * Makes one call to Open Cloud, and repeats it after a passing failure.
 * @param {import("./access.mjs").Access} access
 * @param {Request} request
 * @param {(line: string) => void} say
 * @returns {Promise<any>} the answer's JSON
 */
export async function callOpenCloud(access, request, say) {
	for (let attempt = 1; ; attempt++) {
		const answer = await send(access, request);
		const { status = 0, text, retryAfter } = answer;
		if (status >= 200 && status < 300) {
			const result = parse(text);
			if (typeof result === "object" && result !== null) return result;
			throw new Problem(`Could not ${request.action}: the answer is not a JSON object.`);
		}
		if (attempt === MAX_ATTEMPTS || !mayRepeat(request, answer)) {
			throw new Problem(`Could not ${request.action}: ${describe(answer)}\n${ADVICE[status] ?? ""}`.trimEnd());
		}

		const asked = /^\d+$/.test(retryAfter ?? "") ? Number(retryAfter) : undefined;
		const seconds = Math.min(asked ?? 2 ** (attempt - 1), MAX_PAUSE_SECONDS);
		say(`Could not ${request.action} yet (${describe(answer)}). Trying again in ${seconds} s.`);
		await sleep(seconds * 1000);
	}
}
