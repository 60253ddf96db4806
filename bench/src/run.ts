import { CONTENDERS } from "./contenders";
import { measureSize, SIZES } from "./sizes";
import { judgeTargets } from "./targets";
import { Row, timeScaling, timeWorkloads } from "./timing";
import { WORKLOADS } from "./workloads";

/** Runs the whole benchmark, and hands `write` each line of its Markdown tables. Progress is printed. */
export function runBenchmark(write: (line: string) => void): void {
	const writeRow = (cells: string[]): void =>
		write(`| ${cells.map((cell, column) => (column === 0 ? "%-52s" : "%11s").format(cell)).join(" | ")} |`);
	const writeHeader = (cells: string[]): void => {
		write("");
		writeRow(cells);
		writeRow(cells.map((_, column) => (column === 0 ? "---" : "--:")));
	};

	const rows = new Map<string, Row>();
	const record = (name: string, row: Row): void => {
		rows.set(name, row);
		const figures = CONTENDERS.map((contender) => row.get(contender.name) ?? "");
		writeRow([name, ...figures.map((figure) => (figure === "" ? "" : "%.0f".format(figure)))]);
	};
	const names = CONTENDERS.map((contender) => contender.name);

	const times = timeWorkloads(WORKLOADS);
	writeHeader(["nanoseconds", ...names]);
	WORKLOADS.forEach((workload, index) => record(workload.name, times[index]));

	writeHeader(["bytes", ...names]);
	for (const size of SIZES) record(size.name, measureSize(size));

	const verdicts = judgeTargets(rows, timeScaling());
	writeHeader(["target", "at most", "measured", "result"]);
	for (const verdict of verdicts) writeRow(verdict);
}
