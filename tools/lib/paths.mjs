import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {...string} parts
 * @returns {string} the absolute path of something in the repository
 */
export function fromRoot(...parts) {
	return path.resolve(ROOT, ...parts);
}
