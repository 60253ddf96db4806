// Runs the benchmark in both modes and draws its chart. With --record it also rewrites the figures in docs/.

import fs from "node:fs";
import os from "node:os";
import { drawChart } from "./bench/chart.mjs";
import { compareWithRivals, readTable } from "./bench/tables.mjs";
import { findLune } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runPlace } from "./lib/headless.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { run, runTool } from "./lib/run.mjs";

/**
 * @param {string} place
 * @param {"interpreted" | "native"} mode
 * @returns {Promise<string[]>} the tables of times, bytes and targets, as Markdown
 */
async function measure(place, mode) {
	const file = fromRoot("build", `bench-${mode}.rbxl`);
	run(findLune(), ["run", "tools/bench/set-mode.luau", place, file, mode]);
	console.log(`\nMode: ${mode}`);
	const { ok, output } = await runPlace(file, { flags: ["--real-time"], timeoutSeconds: 900 });
	const [, ...tables] = output.replaceAll("\r", "").trim().split("\n\n");
	if (!ok || !tables[2]?.startsWith("| target")) throw new Error(`The ${mode} benchmark did not finish.`);
	return tables;
}

compilePackage();
const place = buildPlace("bench");
const [times, bytes] = await measure(place, "interpreted");
const [nativeTimes] = await measure(place, "native");

const recording = process.argv.includes("--record");
const chart = recording ? "docs/benchmark.svg" : "build/benchmark.svg";
fs.writeFileSync(fromRoot(chart), drawChart(readTable(times)));
console.log(`\nChart: ${chart}\nFor Studio: build/bench-interpreted.rbxl and build/bench-native.rbxl`);

if (recording) {
	const machine = `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}`;
	const sections = {
		machine: `Hardware: ${machine}.`,
		times: compareWithRivals(times),
		bytes: compareWithRivals(bytes),
		native: compareWithRivals(nativeTimes),
	};
	const page = fromRoot("docs/performance.md");
	let text = fs.readFileSync(page, "utf8");
	for (const [name, content] of Object.entries(sections)) {
		text = text.replace(new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`), `$1\n\n${content}\n\n$2`);
	}
	fs.writeFileSync(page, text);
	runTool("prettier", ["--write", "--log-level", "warn", page]);
}
