import { bytesPerCall } from "../../test/support/memory";
import { CONTENDERS } from "./contenders";
import { MODULE_ROWS, ModuleRow } from "./modules";
import { measureSize, SIZES } from "./sizes";
import { judge, judgeTargets } from "./targets";
import { Race, raceContenders, Row, timeRaces, timeScaling } from "./timing";
import { WORKLOADS } from "./workloads";

function raceModule({ name, ours, byHand }: ModuleRow): Race {
	return {
		name,
		entrants: [
			{ name: "ours", prepare: ours },
			{ name: "by hand", prepare: byHand },
		],
	};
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

	const times = timeRaces([...WORKLOADS.map(raceContenders), ...MODULE_ROWS.map(raceModule)]);
	writeHeader(["nanoseconds", ...names]);
	WORKLOADS.forEach((workload, index) => record(workload.name, times[index]));

	writeHeader(["bytes", ...names]);
	for (const size of SIZES) record(size.name, measureSize(size));

	const verdicts = judgeTargets(rows, timeScaling());
	writeHeader(["module", "ours", "by hand", "ratio", "bytes"]);
	MODULE_ROWS.forEach(({ name, limit, isFreeOfGarbage, batchSize = 1, ours }, index) => {
		const row = times[WORKLOADS.size() + index];
		const [ourTime, handTime] = [row.get("ours")! / batchSize, row.get("by hand")! / batchSize];
		const trial = ours();
		const turns = 100 * math.ceil(100 / batchSize);
		const bytes = math.round(bytesPerCall(() => trial(1), turns) / batchSize);
		writeRow([
			name,
			"%.0f".format(ourTime),
			"%.0f".format(handTime),
			"%.2f".format(ourTime / handTime),
			`${bytes}`,
		]);
		if (limit !== undefined) verdicts.push(judge(`${name} / by hand`, ourTime / handTime, limit));
		if (isFreeOfGarbage) verdicts.push(judge(`bytes per ${name}`, bytes, 0));
	});

	writeHeader(["target", "at most", "measured", "result"]);
	for (const verdict of verdicts) writeRow(verdict);
}
