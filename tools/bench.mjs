// Runs the benchmark in both modes and draws its chart. With --record it also rewrites the figures in the manual.
// It runs on Luau's own command line if LUAU names that or it is on PATH, and otherwise on Lune.
// Each --peer <file> adds a rival: a Luau module that returns a table with `new`.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { drawChart } from "./bench/chart.mjs";
import { compareWithRivals, readTable, summariseTimes, summariseValues } from "./bench/tables.mjs";
import { findLune } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runPlace } from "./lib/headless.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { run, runTool } from "./lib/run.mjs";

/** The manual leaves these rows out, since their neighbours tell the same. */
const MINOR_ROWS = [
	...["emit, 0", "emit, 3", "emit, 100", "emit, 1000", "Fire, 0", "Fire, 3", "Fire, 1000", "Fire, 1 of 10 yield"],
	...["connect and disconnect, beside 1", "create and connect", "a life with 3, Destroy", "game frame, emit"],
	...["a life with 1, DisconnectAll", "a life with 3, DisconnectAll"],
	...["per emit, 10 listeners", "per connection, 1000 on a signal"],
	...["FireDeferred, 16 each on 12 signals", "FireDeferred, 200 in a frame", "filter", "ReplaySignal, emit"],
	...["AtomicSignal, emit", "Cooldown.Try, refused after a burst", "a ReplaySignal's life"],
];

/** @type {(table: string) => string} */
const withoutMinorRows = (table) =>
	table
		.split("\n")
		.filter((line) => !MINOR_ROWS.includes(line.split("|")[1].trim()))
		.join("\n");

const { values } = parseArgs({ options: { record: { type: "boolean" }, peer: { type: "string", multiple: true } } });
// npm runs a script in the project's root, and keeps the folder that the user was in as INIT_CWD.
const peers = (values.peer ?? []).map((file) => path.resolve(process.env.INIT_CWD ?? ".", file));
for (const file of peers) {
	if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
	console.error(`--peer: there is no file ${file}.`);
	process.exit(1);
}

const LUAU = process.env.LUAU || "luau";
const hasLuau = spawnSync(LUAU, ["--help"], { cwd: fromRoot() }).status === 0;
if (!hasLuau && (process.env.LUAU || values.record)) {
	console.error(`${LUAU} does not start. Run \`rokit install\`, or set LUAU to Luau's own command line.`);
	process.exit(1);
}
const LUNE_NOTE =
	"These figures are from Lune, since there is no `luau` on PATH and LUAU is not set. Lune has a coroutine.resume of its " +
	"own, several times slower than that of the VM which Roblox runs, so it ranks the libraries differently.";

/**
 * @param {string} place
 * @param {"interpreted" | "native"} mode
 * @returns {{ ok: boolean, output: string }}
 */
function runOnLuau(place, mode) {
	const bundle = fromRoot("build", "bench.luau");
	run(findLune(), ["run", "tools/bench/bundle.luau", place, bundle]);
	const args = ["-O2", ...(mode === "native" ? ["--codegen"] : []), bundle];
	const { status, stdout, stderr } = spawnSync(LUAU, args, { cwd: fromRoot(), encoding: "utf8" });
	console.log(stdout + stderr);
	return { ok: status === 0, output: stdout };
}

/**
 * @param {string} place
 * @param {"interpreted" | "native"} mode
 * @returns {Promise<string[]>} the tables of times, bytes, modules, values and targets, as Markdown
 */
async function measure(place, mode) {
	const file = fromRoot("build", `bench-${mode}.rbxl`);
	run(findLune(), ["run", "tools/bench/set-mode.luau", place, file, mode, ...peers]);
	console.log(`\nMode: ${mode}, on ${hasLuau ? "Luau" : "Lune"}. This takes a few minutes.`);
	const { ok, output } = hasLuau
		? runOnLuau(file, mode)
		: await runPlace(file, { flags: ["--real-time"], timeoutSeconds: 900 });
	const [, ...tables] = output.replaceAll("\r", "").trim().split("\n\n");
	if (!ok || !tables[4]?.startsWith("| target")) throw new Error(`The ${mode} benchmark did not finish.`);
	const missing = peers.find((peer) => !tables[0].includes(path.basename(peer).replace(/\.luau?$/, "")));
	if (missing) throw new Error(`The benchmark did not run ${missing}.`);
	return tables;
}

await compilePackage();
const place = buildPlace("bench");
const [times, bytes, modules, valueRows] = await measure(place, "interpreted");
const [nativeTimes, , , nativeValueRows] = await measure(place, "native");

const chart = values.record ? "docs/benchmark.svg" : "build/benchmark.svg";
fs.writeFileSync(fromRoot(chart), drawChart(readTable(times), hasLuau ? "Luau's own VM" : "Lune"));
console.log(`\nChart: ${chart}\nFor Studio: build/bench-interpreted.rbxl and build/bench-native.rbxl`);

if (!hasLuau) console.log(`\n${LUNE_NOTE}`);

if (values.record) {
	const machine = `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}`;
	const sections = {
		machine: `Hardware: ${machine}.`,
		headline: summariseTimes(times, nativeTimes),
		times: compareWithRivals(withoutMinorRows(times)),
		bytes: compareWithRivals(withoutMinorRows(bytes)),
		modules: withoutMinorRows(modules),
		values: valueRows,
		"against charm": summariseValues(valueRows, nativeValueRows),
	};
	for (const page of [fromRoot("README.md"), fromRoot("docs/performance.md")]) {
		let text = fs.readFileSync(page, "utf8");
		for (const [name, content] of Object.entries(sections)) {
			text = text.replace(new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`), `$1\n\n${content}\n\n$2`);
		}
		fs.writeFileSync(page, text);
		runTool("prettier", ["--write", "--log-level", "warn", page]);
	}
}
