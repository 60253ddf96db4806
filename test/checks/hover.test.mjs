import assert from "node:assert/strict";
import { test } from "node:test";
import { checker, exported, publicMembers, resolve, staticMembers } from "./typings.mjs";

const hasText = (documented) => documented.getDocumentationComment(checker).length > 0;

test("every export and each of its public members has hover text", () => {
	const named = exported.flatMap((alias) => {
		const members = [...publicMembers(alias), ...staticMembers(alias)];
		return [[alias.name, resolve(alias)], ...members.map((member) => [`${alias.name}.${member.name}`, member])];
	});
	const names = named.map(([name]) => name);
	assert.ok(["Value", "Signal1.emit", "Signal.Wrap"].every((name) => names.includes(name)));
	assert.deepEqual(
		named.filter(([, symbol]) => !hasText(symbol)).map(([name]) => name),
		[],
	);
});
