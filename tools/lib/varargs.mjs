// roblox-ts compiles `...args` to a table, which allocates on each call and loses the values after a nil.
// This pass rewrites the emitted Luau so that a rest parameter named `args` is Luau's own `...`.

import fs from "node:fs";
import path from "node:path";
import { blankCommentsAndStrings } from "./luau-text.mjs";

const PACKING = /^\t*local args = \{ \.\.\. \}\r?$/;
// `select(1, ...args)` is how TypeScript returns or destructures the values, and `...` alone does the same.
const SPREADING = /\bselect\(1, unpack\(args\)\)|(?<![\w.])unpack\(args\)/g;

/** @type {Array<[RegExp, string]>} What must not be left in a translated line, and why. */
const REFUSALS = [
	[/\{ \.\.\. \}/, "a rest parameter must be named `args`"],
	[/(?<![\w.])args\b/, "the name `args` is reserved for a rest parameter, which can only be spread into a call"],
	[/(?<![\w.])unpack\(/, "only `args` can be spread into a call"],
];

/** @type {(line: string) => number} */
const indentOf = (line) => line.search(/[^\t]|$/);

/**
 * @param {string[]} lines emitted code, which roblox-ts indents by block
 * @param {number} index
 * @returns {boolean} whether the innermost function around that line has a rest parameter
 */
function isInVariadicFunction(lines, index) {
	let indent = indentOf(lines[index]);
	for (const line of lines.slice(0, index).reverse()) {
		if (line.trim() === "" || indentOf(line) >= indent) continue;
		if (/\bfunction\b/.test(line)) return line.trimEnd().endsWith("...)");
		indent = indentOf(line);
	}
	return false;
}

/**
 * Translating the result again changes nothing. Throws on any use that cannot be translated.
 * @param {string} source a file that roblox-ts emitted
 * @param {string} name for the error
 * @returns {string}
 */
export function translateVarargs(source, name) {
	const codeLines = blankCommentsAndStrings(source).split("\n");
	let nextStart = 0;

	const translated = codeLines.flatMap((code, index) => {
		// A string or a comment can make one line of code out of several of the file's.
		const start = nextStart;
		const original = source.slice(start, start + code.length);
		nextStart += code.length + 1;

		if (PACKING.test(code)) return [];
		/** @type {(reason: string) => Error} */
		const refuse = (reason) => {
			const lineNumber = source.slice(0, start).split("\n").length;
			return new Error(`${name}:${lineNumber}: ${reason}.\n\t${original.trim()}`);
		};

		const spreads = [...code.matchAll(SPREADING)];
		if (spreads.length > 0 && !isInVariadicFunction(codeLines, index))
			throw refuse("a closure or a `try` block cannot use the `args` of the function around it");
		const rest = code.replace(SPREADING, "...");
		for (const [pattern, reason] of REFUSALS) if (pattern.test(rest)) throw refuse(reason);

		return spreads.reduceRight(
			(line, spread) => `${line.slice(0, spread.index)}...${line.slice(spread.index + spread[0].length)}`,
			original,
		);
	});
	return translated.join("\n");
}

/**
 * Translates every Luau file in a folder. A file that needs no change is not written, so a watcher comes to rest.
 * @param {string} folder
 * @returns {void}
 */
export function translateFolder(folder) {
	for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
		if (!name.endsWith(".luau")) continue;
		const file = path.join(folder, name);
		const source = fs.readFileSync(file, "utf8");
		const translated = translateVarargs(source, path.relative(process.cwd(), file));
		if (translated !== source) fs.writeFileSync(file, translated);
	}
}
