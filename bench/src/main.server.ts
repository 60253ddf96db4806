import { CONTENDERS } from "./contenders";
import { measureSize, SIZES } from "./sizes";
import { judgeTargets } from "./targets";
import { Row, timeScaling, timeWorkloads } from "./timing";
import { WORKLOADS } from "./workloads";

/** A row of a Markdown table. */
function printRow(cells: string[]): void {
	print(`| ${cells.map((cell, column) => (column === 0 ? "%-52s" : "%11s").format(cell)).join(" | ")} |`);
}

function printHeader(cells: string[]): void {
	print("");
	printRow(cells);
	printRow(cells.map((_, column) => (column === 0 ? "---" : "--:")));
}

const rows = new Map<string, Row>();

function record(name: string, row: Row): void {
	rows.set(name, row);
	const figures = CONTENDERS.map((contender) => row.get(contender.name) ?? "");
	printRow([name, ...figures.map((figure) => (figure === "" ? "" : "%.0f".format(figure)))]);
}

const names = CONTENDERS.map((contender) => contender.name);

const times = timeWorkloads(WORKLOADS);
printHeader(["nanoseconds", ...names]);
WORKLOADS.forEach((workload, index) => record(workload.name, times[index]));

printHeader(["bytes", ...names]);
for (const size of SIZES) record(size.name, measureSize(size));

const verdicts = judgeTargets(rows, timeScaling());
printHeader(["target", "at most", "measured", "result"]);
for (const verdict of verdicts) printRow(verdict);
