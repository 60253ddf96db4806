import assert from "node:assert/strict";
import { test } from "node:test";
import { compareDeclarations } from "../../tools/lib/declarations.mjs";

test("the report in declarations/ shows the public types", () => {
	assert.ok(compareDeclarations({ update: false }), "Run `npm run declarations`, and read the report's diff.");
});
