/** Where a function is written, as `script:line`. */
export function lineOf(callback: Callback) {
	return debug.info(callback, "sl").join(":");
}
