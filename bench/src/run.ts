import { bytesPerCall } from "../../test/support/memory";
import { CONTENDERS } from "./contenders";
import { timeScaling } from "./growth";
import type { ModuleRow, Rival } from "./module-row";
import { MODULE_ROWS } from "./modules";
import { measureSize, SIZES } from "./sizes";
import { judge, judgeTargets } from "./targets";
import { Race, raceContenders, Row, timeRaces, Trial } from "./timing";
import { VALUE_ROWS } from "./values";
import { WORKLOADS } from "./workloads";

function raceModule({ name, ours, rivals }: ModuleRow): Race {
	return { name, entrants: [{ name: "ours", prepare: ours }, ...rivals] };
}

function countBytes(trial: Trial, batchSize: number): number {
	return math.round(bytesPerCall(() => trial(1), 100 * math.ceil(100 / batchSize)) / batchSize);
}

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

	const times = timeRaces([...WORKLOADS.map(raceContenders), ...[...MODULE_ROWS, ...VALUE_ROWS].map(raceModule)]);
	writeHeader(["nanoseconds", ...names]);
	for (const { name } of WORKLOADS) record(name, times.shift()!);

	writeHeader(["bytes", ...names]);
	for (const size of SIZES) record(size.name, measureSize(size));

	const verdicts = judgeTargets(rows, timeScaling());
	const writeModules = (title: string, modules: readonly ModuleRow[], columns: Array<Rival["name"]>): void => {
		const titles = [title, "ours"];
		for (const column of columns) titles.push(column, "ratio");
		writeHeader([...titles, "bytes"]);
		for (const { name, isFreeOfGarbage, batchSize = 1, ours } of modules) {
			const row = times.shift()!;
			const showTime = (entrant: string): string => "%.0f".format(row.get(entrant)! / batchSize);
			const ratioTo = (entrant: string): number => row.get("ours")! / row.get(entrant)!;
			const cells = [name, showTime("ours")];
			for (const column of columns) {
				if (row.has(column)) cells.push(showTime(column), "%.2f".format(ratioTo(column)));
				else cells.push("", "");
			}
			const bytes = countBytes(ours(), batchSize);
			writeRow([...cells, `${bytes}`]);
			if (isFreeOfGarbage) verdicts.push(judge(`bytes per ${name}`, bytes, 0));
		}
	};
	writeModules("module", MODULE_ROWS, ["by hand"]);
	writeModules("value", VALUE_ROWS, ["by hand", "charm"]);

	writeHeader(["target", "at most", "measured", "result"]);
	for (const verdict of verdicts) writeRow(verdict);
}
