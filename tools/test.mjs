import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { runNodeTests } from "./lib/run.mjs";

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
	const passed = await runSpecs(place, { flags, write: (text) => (output += text) });
	console.log(`With ${name}: ${passed ? output.trimEnd().split("\n").at(-1) : `\n${output}`}`);
	return passed;
}

compilePackage();
const place = buildPlace("test");
runNodeTests("test/checks");
const results = await Promise.all(VARIANTS.map((variant) => runVariant(place, variant)));
process.exitCode = results.every(Boolean) && (await runSpecs(place)) ? 0 : 1;
