// Reads the programs that the analyser is given.
//
// In a file of programs, a line that starts with `---` names a program, which runs to the next such line. The lines
// above the first name belong to every program of the file. A line that the analyser must reject ends in
// `-- error: <pattern of the message>`, or in `-- old error: ...` or `-- new error: ...` if only one solver does.

import fs from "node:fs";
import { fromRoot } from "../../tools/lib/paths.mjs";

const readLines = (file) => fs.readFileSync(fromRoot(file), "utf8").split(/\r?\n/);

const listFiles = (folder, extension) =>
	fs
		.readdirSync(fromRoot(folder))
		.filter((name) => name.endsWith(extension))
		.map((name) => `${folder}/${name}`);

/** Empties the lines that `isKept` refuses, so that the analyser's line numbers are those of the original file. */
const keepLines = (lines, isKept) => lines.map((line, index) => (isKept(index) ? line : ""));

function splitFile(file) {
	const lines = readLines(file);
	const starts = [...lines.keys()].filter((index) => lines[index].startsWith("--- "));
	if (starts.length === 0) throw new Error(`${file} names no program.`);
	return starts.map((start, position) => {
		const end = starts[position + 1] ?? lines.length;
		const isKept = (index) => index < starts[0] || (index >= start && index < end);
		return { file, name: lines[start].slice("--- ".length), lines: keepLines(lines, isKept) };
	});
}

function findSamples(page) {
	const lines = readLines(page);
	const starts = [...lines.keys()].filter((index) => /^\s*```luau?\s*$/.test(lines[index]));
	return starts.map((start) => {
		const end = lines.findIndex((line, index) => index > start && line.trim() === "```");
		const isKept = (index) => index > start && index < end;
		return { file: page, name: `the sample at ${page}:${start + 1}`, lines: keepLines(lines, isKept) };
	});
}

/** The programs in a folder of test/luau. */
export const readPrograms = (folder) => listFiles(`test/luau/${folder}`, ".luau").flatMap(splitFile);

/** The Luau blocks of the manual, each as a program. */
export const readSamples = () => ["README.md", ...listFiles("docs", ".md")].flatMap(findSamples);

/** The lines of a program that a solver must reject, each with the pattern of its message. */
export function expectedErrors({ lines }, solver) {
	return lines.flatMap((text, index) => {
		const [, only, pattern] = text.match(/\S\s+-- (?:(old|new) )?error: (.+)$/) ?? [];
		const applies = pattern !== undefined && (only === undefined || only === solver);
		return applies ? [{ line: index + 1, pattern: new RegExp(pattern) }] : [];
	});
}
