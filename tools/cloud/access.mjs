import { Problem } from "../lib/problem.mjs";

/**
 * @typedef {object} Access
 * @property {string} origin
 * @property {string} key
 * @property {string} universeId
 * @property {string} placeId
 */

const ROBLOX = "https://apis.roblox.com";
const MOCK_KEY_PREFIX = "mock-";

export const SCOPES = "universe-places:write and universe.place.luau-execution-session:write";

const SETUP = `To run in a Roblox server:

1. Create an experience for this alone. Each run saves a new version of its place, which is what Studio opens next.
   Nothing is published.
2. Create an API key for that experience at https://create.roblox.com/dashboard/credentials, with the scopes
   ${SCOPES}.
3. Set ROBLOX_API_KEY, ROBLOX_UNIVERSE_ID and ROBLOX_PLACE_ID. The Creator Dashboard shows both ids.`;

/**
 * A real key goes only to Roblox. The one other address is a port on this machine, for the tests' mock, and only a
 * key that is marked as made up goes there.
 * @param {string} key
 * @param {string | undefined} mockPort
 * @returns {string}
 */
function chooseOrigin(key, mockPort) {
	const isMockKey = key.startsWith(MOCK_KEY_PREFIX);
	if (mockPort === undefined) {
		if (isMockKey) throw new Problem(`A key that starts with "${MOCK_KEY_PREFIX}" needs --mock-port.`);
		return ROBLOX;
	}
	if (!/^\d{1,5}$/.test(mockPort)) throw new Problem("--mock-port takes a port number.");
	if (!isMockKey) throw new Problem(`--mock-port takes only a key that starts with "${MOCK_KEY_PREFIX}".`);
	return `http://127.0.0.1:${mockPort}`;
}

/**
 * Reads the key and the ids. No message quotes a value, since the key may have been put in the wrong variable.
 * @param {NodeJS.ProcessEnv} environment
 * @param {string} [mockPort]
 * @returns {Access}
 */
export function readAccess(environment, mockPort) {
	/** @type {(name: string) => string} */
	const read = (name) => environment[name]?.trim() ?? "";
	const ids = ["ROBLOX_UNIVERSE_ID", "ROBLOX_PLACE_ID"];

	const missing = ["ROBLOX_API_KEY", ...ids].filter((name) => read(name) === "");
	if (missing.length > 0) throw new Problem(`Not set: ${missing.join(", ")}.\n\n${SETUP}`);
	for (const name of ids) {
		if (!/^\d+$/.test(read(name))) throw new Problem(`${name} must be a whole number.`);
	}
	const key = read("ROBLOX_API_KEY");
	// `fetch` would refuse such a header with a message that quotes it.
	if (!/^[!-~]+$/.test(key))
		throw new Problem("ROBLOX_API_KEY has a space or an odd character in it. Copy it again.");

	const [universeId, placeId] = ids.map(read);
	return { origin: chooseOrigin(key, mockPort), key, universeId, placeId };
}
