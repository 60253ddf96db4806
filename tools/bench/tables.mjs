const OURS = ["Signal1", "Signal"];
const RIVALS = ["plain loop", "Beacon", "LemonSignal", "GoodSignal"];

/** @type {(table: string) => string[][]} */
const toCells = (table) =>
	table.split("\n").map((line) =>
		line
			.split("|")
			.slice(1, -1)
			.map((cell) => cell.trim()),
	);

/**
 * @param {string} table in Markdown, as the benchmark prints it
 * @returns {(row: string, column: string) => number}
 */
export function readTable(table) {
	const rows = toCells(table);
	return (row, column) => Number(rows.find(([name]) => name === row)?.[rows[0].indexOf(column)]);
}

/**
 * A table for the manual: two of our classes and the rivals, with the ratio of `Signal1` to the best of those.
 * @param {string} table
 * @returns {string}
 */
export function compareWithRivals(table) {
	const [header, , ...rows] = toCells(table);
	const columns = [...OURS, ...RIVALS];
	const lines = rows.map((cells) => {
		const figures = columns.map((column) => cells[header.indexOf(column)]);
		const best = Math.min(...figures.slice(OURS.length).filter(Boolean).map(Number));
		return [cells[0], ...figures, best > 0 && best < Infinity ? (Number(figures[0]) / best).toFixed(2) : ""];
	});
	const rule = ["---", ...columns.map(() => "--:"), "--:"];
	return [[header[0], ...columns, "ratio"], rule, ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
