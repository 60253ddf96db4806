// From Node 22.18 on, the synchronous forms of `cp` and `rm` can crash or do nothing on a Windows path with non-ASCII
// letters, such as a user's name. The linter refuses them.

import fs from "node:fs/promises";

/**
 * Copies a file or a whole folder, and makes the folders above the copy.
 * @param {string} source
 * @param {string} destination
 * @param {(source: string) => boolean} [filter] whether to copy a file or folder
 * @returns {Promise<void>}
 */
export function copy(source, destination, filter) {
	return fs.cp(source, destination, { recursive: true, filter });
}

/**
 * Removes a file or a whole folder, if it is there.
 * @param {string} target
 * @returns {Promise<void>}
 */
export function remove(target) {
	return fs.rm(target, { recursive: true, force: true });
}
