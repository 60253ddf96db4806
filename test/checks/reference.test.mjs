// Checks that docs/api.md describes every export, and each member in the section of its own class.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import ts from "typescript";
import { fromRoot } from "../../tools/lib/paths.mjs";
import { exported, publicMembers, resolve, staticMembers } from "./typings.mjs";

const reference = fs.readFileSync(fromRoot("docs/api.md"), "utf8").replaceAll("\r\n", "\n");

/** The heading for each type whose members stand under another name than its own. */
const HEADINGS = [
	[/^(Signal[0-3]?|BaseSignal|Firing|Fireable|View|SignalView|ListenerSignal)$/, "Signals"],
	[/^SignalConnection$/, "Connection"],
	[/^Value(View)?$/, "Values"],
	[/^Connectable$/, "Sources"],
	[/^(TimedView|ThrottleOptions|DebounceOptions)$/, "throttle"],
	[/^SignalMapView$/, "SignalMap"],
	[/^Monitor(Row|Options)$/, "SignalMonitor"],
	[/^Latch(Options|Outcome)$/, "Latch"],
	[/^CooldownOptions$/, "Cooldown"],
];
const ROW = /^\| (`.*?`) *\|/;

const codeIn = (text) => text.match(/`[^`\n]+`/g)?.join(" ") ?? "";
const isNamedType = (node) =>
	ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** Each member with the type that declares it, so that an inherited member is looked for only once. */
const members = exported
	.flatMap((symbol) => [...publicMembers(symbol), ...staticMembers(symbol)])
	.map(({ name, declarations: [declaration] }) => ({
		name,
		owner: ts.findAncestor(declaration, isNamedType)?.name.text,
		isStatic: (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0,
	}))
	.filter(({ name, owner }) => owner !== undefined && name !== "prototype");

/** Where a section has a table of a class's members, a mention in its text or in another row does not count. */
function describesMember(section, { name, owner, isStatic }) {
	if (isStatic && codeIn(section).includes(`${owner}.${name}`)) return true;
	const table = /Options$/.test(owner) ? /^\| Option / : /^\| Member /;
	const lines = section.split("\n");
	const hasTable = !/(Row|Outcome|TimedView)$/.test(owner) && lines.some((line) => table.test(line));
	if (!hasTable) return new RegExp(`\\b${name}\\b`).test(codeIn(section));
	return lines.some((line) => new RegExp(`\`${name}[(\`]`).test(line.match(ROW)?.[1] ?? ""));
}

function findMissing(page) {
	const sections = page.split(/^#+ /m);
	const missing = new Set();
	for (const member of members) {
		const heading = HEADINGS.find(([owners]) => owners.test(member.owner))?.[1] ?? member.owner;
		const section = sections.find((text) => text.split("\n")[0].split(" and ").includes(heading));
		if (!section || !describesMember(section, member)) missing.add(`${member.owner}.${member.name}`);
	}
	for (const symbol of exported) {
		const isFunction = resolve(symbol).flags & ts.SymbolFlags.Function;
		const pattern = isFunction ? `\`${symbol.name}(<\\w+>)?\\(` : `\\b${symbol.name}\\b`;
		if (!new RegExp(pattern).test(codeIn(page))) missing.add(symbol.name);
	}
	return [...missing];
}

test("the reference covers every export, and each member in its own section", () => {
	assert.deepEqual(findMissing(reference), []);
});

test("the reference would fail that check without any one row of its members", () => {
	const tables = reference.match(/^\| (Member|Option|Function) .*\n(\|.*\n)+/gm);
	const rows = tables.flatMap((table) => table.split("\n").filter((line) => ROW.test(line)));
	assert.ok(rows.length > 50);
	const unnoticed = rows.filter((row) => findMissing(reference.replace(`${row}\n`, "")).length === 0);
	assert.deepEqual(unnoticed, []);
});
