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
 * A rival that `--peer` added gets a ratio of its own.
 * @param {string} table
 * @param {string[]} [rowNames] the rows to keep, if not all
 * @returns {string}
 */
export function compareWithRivals(table, rowNames) {
	const [header, , ...allRows] = toCells(table);
	const rows = allRows.filter(([name]) => rowNames?.includes(name) ?? true);
	const guests = header.slice(header.indexOf("GoodSignal") + 1);
	const lines = rows.map((cells) => {
		/** @type {(columns: string[]) => string[]} */
		const figuresOf = (columns) => columns.map((column) => cells[header.indexOf(column)]);
		/** @type {(columns: string[]) => string} */
		const ratioTo = (columns) => {
			const best = Math.min(...figuresOf(columns).filter(Boolean).map(Number));
			return best > 0 && best < Infinity ? (Number(figuresOf(OURS)[0]) / best).toFixed(2) : "";
		};
		const ofGuests = guests.flatMap((guest) => [...figuresOf([guest]), ratioTo([guest])]);
		return [cells[0], ...figuresOf([...OURS, ...RIVALS]), ratioTo(RIVALS), ...ofGuests];
	});
	const titles = [header[0], ...OURS, ...RIVALS, "ratio", ...guests.flatMap((guest) => [guest, "ratio"])];
	const rule = titles.map((_, column) => (column === 0 ? "---" : "--:"));
	return [titles, rule, ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
