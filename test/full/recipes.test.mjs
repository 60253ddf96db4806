// Runs the code of docs/recipes.md, as it stands there, under the specs in recipes.spec.luau.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { runSpecs } from "../../tools/lib/headless.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";
import { buildSpecPlace, createFolder } from "../checks/support/places.mjs";
import { compileSamples, readSamples } from "../checks/support/samples.mjs";

/** Flamework needs its transformer. */
const canRun = ({ code }) => !code.includes("@flamework/");
const toName = ({ heading }) => heading.toLowerCase().replace(/\W+/g, "-").replace(/-$/, "");

/** Makes a module of a recipe's Luau. It returns a function that takes `print`, `game` and what the recipe only declares. */
function toModule({ code }, luau) {
	const names = ["print", "game", ...[...code.matchAll(/^declare \w+ (\w+)/gm)].map(([, name]) => name)];
	return `return function(given) ${names.map((name) => `local ${name} = given.${name}`).join(" ")}\n${luau}\nend`;
}

test("each recipe does what its text says, under either kind of events", async (context) => {
	const recipes = readSamples("docs/recipes.md").filter(canRun);
	const folder = createFolder(context);
	await compileSamples(folder, Object.fromEntries(recipes.map((recipe) => [`${toName(recipe)}.ts`, recipe.code])));

	const specs = fs.readFileSync(fromRoot("test/full/recipes.spec.luau"), "utf8");
	const files = { "recipes.spec.luau": specs };
	for (const recipe of recipes) {
		const name = toName(recipe);
		const luau = fs.readFileSync(`${folder}/out/${name}.luau`, "utf8");
		if (recipe.code.includes("@rbxts/testez")) {
			// This recipe is a spec itself.
			files[`${name}.spec.luau`] = luau;
			continue;
		}
		assert.ok(specs.includes(`"${name}"`), `No spec runs the recipe "${recipe.heading}".`);
		files[`${name}.luau`] = toModule(recipe, luau);
	}

	const place = await buildSpecPlace(context, files, { withReact: true });
	for (const flags of [[], ["--deferred-events"]]) {
		let output = "";
		assert.ok(await runSpecs(place, { flags, write: (text) => (output += text) }), output);
	}
});
