import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { runNodeTests } from "./lib/run.mjs";

// A pattern is part of a spec file's path. A whole path, as a shell completes it, works too.
const patterns = process.argv
	.slice(2)
	.map((pattern) => pattern.replaceAll("\\", "/").replace(/^.*test\/specs\/|\.ts$/g, ""));
const picking = `Specs=${patterns.join(",")}`;

const VARIANTS = [
	{ name: "Deferred events", flags: ["--deferred-events"] },
	{ name: "the monitor", flags: ["Monitor=on"] },
];

/**
 * @param {string} place
 * @param {{ name: string, flags: string[] }} variant
 * @returns {Promise<boolean>} whether it passed. Its output is shown only if it did not.
 */
async function runVariant(place, { name, flags }) {
	let output = "";
	const passed = await runSpecs(place, { flags: [...flags, picking], write: (text) => (output += text) });
	console.log(`With ${name}: ${passed ? output.trimEnd().split("\n").at(-1) : `\n${output}`}`);
	return passed;
}

compilePackage();
const place = buildPlace("test");
if (patterns.length === 0) runNodeTests("test/checks");
const results = await Promise.all(VARIANTS.map((variant) => runVariant(place, variant)));
process.exitCode = results.every(Boolean) && (await runSpecs(place, { flags: [picking] })) ? 0 : 1;
