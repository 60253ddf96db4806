/**
 * The value of the `Specs` setting for some command-line patterns. A pattern is any part of a spec file's path, and a
 * whole path works too, as a shell completes it.
 * @param {string[]} patterns
 * @returns {string}
 */
export function toSpecsSetting(patterns) {
	return patterns
		.map((pattern) => pattern.replaceAll("\\", "/"))
		.map((pattern) => pattern.replace(/^.*test\/specs\//, "").replace(/\.ts$/, ""))
		.join(",");
}
