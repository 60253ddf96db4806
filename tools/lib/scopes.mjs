// A scope is the owner's part of a package name. Wally and pesde have different rules for it.

/**
 * @param {string} scope
 * @returns {boolean}
 */
export function isWallyScope(scope) {
	return /^[a-z0-9-]{1,64}$/.test(scope);
}

/**
 * @param {string} scope as Wally spells it
 * @returns {string | undefined} pesde's spelling, with underscores for dashes, unless pesde refuses the scope
 */
export function toPesdeScope(scope) {
	const name = scope.replaceAll("-", "_");
	if (!/^[a-z0-9_]{3,32}$/.test(name)) return undefined;
	if (/^\d+$/.test(name)) return undefined;
	if (name.startsWith("_") || name.endsWith("_")) return undefined;
	return name;
}
