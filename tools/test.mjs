// npm test [-- <pattern> ...]           the checks and the specs, or just the spec files that match
// npm run test:full [-- <pattern> ...]  the specs at full size, the recipes, and the cloud tool against a mock

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { checkBinaries } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { runJobs, summarise } from "./lib/jobs.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { nodeTestArgs } from "./lib/run.mjs";
import { toSpecsSetting } from "./lib/spec-patterns.mjs";

/** These slow files test memory and limits. A plain `npm test` runs them once, and `test:full` in all three ways. */
const SLOW_FILES = /allocation|memory|recursion|cascades|interruptions|latch[.-]/;

const full = process.argv.includes("--full");
const patterns = process.argv.slice(2).filter((argument) => argument !== "--full");
const quickFiles = fs
	.readdirSync(fromRoot("test/specs"), { recursive: true, encoding: "utf8" })
	.filter((file) => file.endsWith(".spec.ts") && !SLOW_FILES.test(file));
const repeatedFiles = full || patterns.length > 0 ? patterns : quickFiles;

checkBinaries();
await compilePackage();
const place = buildPlace("test");

/** @type {(name: string, files: string[], flags: string[]) => import("./lib/jobs.mjs").Job} */
const specs = (name, files, flags) => {
	const settings = [`Specs=${toSpecsSetting(files)}`, ...(full ? ["Full=on"] : [])];
	return { name, run: (write) => runSpecs(place, { flags: [...flags, ...settings], write }) };
};

/** @type {import("./lib/jobs.mjs").Job} */
const checks = {
	name: "Checks",
	run: async (write) => {
		const node = spawn(process.execPath, nodeTestArgs(full ? "test/full" : "test/checks"), { cwd: fromRoot() });
		for (const stream of [node.stdout, node.stderr]) stream.setEncoding("utf8").on("data", write);
		const [code] = await once(node, "close");
		return code === 0;
	},
};

const results = await runJobs([
	specs("Monitor", repeatedFiles, ["Monitor=on"]),
	...(patterns.length === 0 ? [checks] : []),
	specs("Deferred", repeatedFiles, ["--deferred-events"]),
	specs("Immediate", patterns, []),
]);
process.exitCode = summarise(results, "Immediate") ? 0 : 1;
