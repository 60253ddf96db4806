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

/** @type {(titles: string[], lines: string[][]) => string} */
function toMarkdown(titles, lines) {
	const rule = titles.map((_, column) => (column === 0 ? "---" : "--:"));
	return [titles, rule, ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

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
 * @returns {string}
 */
export function compareWithRivals(table) {
	const [header, , ...rows] = toCells(table);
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
	return toMarkdown(titles, lines);
}

/** The rows of the README, each with the benchmark's name for it. */
const HEADLINES = {
	"`Fire`, 1 listener": "Fire, 1",
	"`Fire`, 10 listeners": "Fire, 10",
	"`Fire`, 100 listeners": "Fire, 100",
	"Create, connect, fire five times and clear": "a life with 1, Destroy",
	"Connect and disconnect, beside 10 listeners": "connect and disconnect, beside 10",
};

/**
 * The README's table: the ratios of our two classes to the best npm rival, in a few rows.
 * @param {string} interpreted the table of times
 * @param {string} native the same for native code
 * @returns {string}
 */
export function summariseTimes(interpreted, native) {
	const lines = Object.entries(HEADLINES).map(([title, row]) => {
		const ratios = [interpreted, native].map(readTable).flatMap((time) => {
			const best = Math.min(...RIVALS.map((rival) => time(row, rival)).filter(Boolean));
			return OURS.map((ours) => (time(row, ours) / best).toFixed(2));
		});
		return [title, ...ratios];
	});
	return toMarkdown(
		["Against the fastest npm rival", "`Signal1`", "`Signal<T>`", "`Signal1`, native", "`Signal<T>`, native"],
		lines,
	);
}

/** The README's rows on values, each with the benchmark's name for it. */
const VALUE_HEADLINES = {
	"`Set`, 1 observer": "Set, 1 observer",
	"`Set`, 10 observers": "Set, 10 observers",
	"`Set` through a `compute` that reads two": "a compute that reads two",
};

/**
 * @param {string} interpreted the table of the values
 * @param {string} native the same for native code
 * @returns {string} the README's table of a few ratios to charm
 */
export function summariseValues(interpreted, native) {
	const lines = Object.entries(VALUE_HEADLINES).map(([title, row]) => {
		const ratios = [interpreted, native].map(readTable).map((time) => time(row, "ours") / time(row, "charm"));
		return [title, ...ratios.map((ratio) => ratio.toFixed(2))];
	});
	return toMarkdown(["Against charm", "`Value`", "`Value`, native"], lines);
}
