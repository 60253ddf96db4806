import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { remove } from "../../tools/lib/files.mjs";
import { translateFolder, translateVarargs } from "../../tools/lib/varargs.mjs";

const variadic = (...body) => ["local function f(a, ...)", ...body.map((line) => `\t${line}`), "end"].join("\n");
const emitted = (...body) => variadic("local args = { ... }", ...body);

for (const [what, before, after] of [
	["a call", ["g(a, unpack(args))"], ["g(a, ...)"]],
	["two spreads in a line", ['g(select("#", unpack(args)), unpack(args))'], ['g(select("#", ...), ...)']],
	["returned values", ["return select(1, unpack(args))"], ["return ..."]],
	["a nested block", ["if a then", "", "\tg(unpack(args))", "end"], ["if a then", "", "\tg(...)", "end"]],
	["a call that is given a closure", ["g(function()", "end, unpack(args))"], ["g(function()", "end, ...)"]],
	[
		"a closure with its own rest parameter",
		["return function(...)", "\tlocal args = { ... }", "\tg(unpack(args))", "end"],
		["return function(...)", "\tg(...)", "end"],
	],
]) {
	test(`translates ${what}`, () => {
		assert.equal(translateVarargs(emitted(...before), "file"), variadic(...after));
		assert.equal(translateVarargs(variadic(...after), "file"), variadic(...after));
	});
}

test("leaves comments, strings, fields and table.unpack alone", () => {
	const body = ["-- unpack(args)", "--[[", "{ ... } args", "]]", 'g("unpack(args)", a.args, table.unpack(a))'];
	assert.equal(translateVarargs(emitted(...body), "file"), variadic(...body));
});

// In these lines, `$` is a spread that must be translated.
for (const [what, line] of [
	["two dashes in a template", "g(`a -- {a}`, $)"],
	["a quote in each of two templates", "g(`it's`, $, `it's`, `\"`, $, `\"`)"],
	["long brackets in templates", "g(`[[`, $, `]]`, `--[[`, $, `]]`)"],
	["the reserved words in a template", "g(`args unpack(args) {a} args`, $)"],
	["escaped braces in a template", "g(`\\{ ... \\} \\{args\\} \\{ --`, $)"],
	["an escaped backtick in a template", "g(`\\` args --`, $)"],
	["an escaped backslash in a template", "g(`\\\\`, $, `\\\\{g($)}`)"],
	["a code point in a template", "g(`\\u{2014} 🙂 --`, $)"],
	["a spread in a template's code", 'g(`-- {select("#", $)} -- {g($)}`, $)'],
	["strings in a template's code", "g(`{g(\"}`--\", '{', [[`}]], $)} args`, $)"],
	["a table in a template's code", "g(`{g({ a = { 1 } }, $)} args --`, $)"],
	["a template in a template's code", "g(`{g(`args -- {g($)} '`, $)} args`, $)"],
	["a template in a table", "g({ `{a} --` }, $)"],
	["a backtick in a string or a comment", 'g("`", $) -- `\n\tg($) --[[ ` ]] g($)'],
	["a template of several lines", "g(`function\\\nargs -- {g($)}\\\n`, $)\n\tg($)"],
	["a template of several Windows lines", "g(`a\\\r\nargs`, $)\r\n\tg($)"],
	["a long string of several lines", "g([=[\nlocal args = { ... }\n]]]=], $)\n\tg($)"],
]) {
	test(`translates around ${what}`, () => {
		const after = variadic(line.replaceAll("$", "..."));
		assert.equal(translateVarargs(emitted(line.replaceAll("$", "unpack(args)")), "file"), after);
		assert.equal(translateVarargs(after, "file"), after);
	});
}

for (const [what, body, reason] of [
	["an index", ["return args[1]"], /file:3: the name `args` is reserved/],
	["a length", ["return #args"], /reserved/],
	["a use in a template", ["return `{args}`"], /reserved/],
	["a use after a template with two dashes", ["return `--`, #args"], /reserved/],
	["a use in a nested template", ["return `'{g(`{args[1]}`)}'`"], /reserved/],
	["a use below a string of several lines", ["g(`a\\\nb`)", "return #args"], /file:5: .*\n\treturn #args$/],
	["a rest parameter of another name", ["local rest = { ... }"], /must be named `args`/],
	["a spread array", ["g(unpack(a))"], /only `args` can be spread/],
	["a capture by a closure", ["g(function()", "\tif a then", "\t\tg(unpack(args))", "\tend", "end)"], /closure/],
]) {
	test(`refuses ${what}`, () => assert.throws(() => translateVarargs(emitted(...body), "file"), reason));
}

test("translates a folder, and does not write a file a second time", (context) => {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), "varargs-"));
	context.after(() => remove(folder));
	const file = path.join(folder, "inner", "module.luau");
	fs.mkdirSync(path.dirname(file));
	fs.writeFileSync(file, emitted("g(unpack(args))"));
	translateFolder(folder);
	assert.equal(fs.readFileSync(file, "utf8"), variadic("g(...)"));
	fs.utimesSync(file, 0, 0);
	translateFolder(folder);
	assert.equal(fs.statSync(file).mtimeMs, 0);
});
