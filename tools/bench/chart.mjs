const PANELS = [
	{ title: "1 listener", count: 1 },
	{ title: "10 listeners", count: 10 },
	{ title: "100 listeners", count: 100 },
];
const BARS = [
	{ label: "Signal1 emit", method: "emit", column: "Signal1", colour: "#0b5cad" },
	{ label: "Signal1 Fire", method: "Fire", column: "Signal1", colour: "#3b93e8" },
	...["GoodSignal", "LemonSignal", "Beacon"].map((column) => ({
		label: `${column} Fire`,
		method: "Fire",
		column,
		colour: "#9aa4af",
	})),
];
const [LEFT, TOP, PANEL_WIDTH, LONGEST_BAR, ROW_HEIGHT] = [140, 84, 230, 150, 26];

/**
 * @param {(row: string, column: string) => number} nanoseconds
 * @returns {string} an SVG with its own background, so that it reads on dark pages too
 */
export function drawChart(nanoseconds) {
	const [width, height] = [LEFT + PANELS.length * PANEL_WIDTH, TOP + BARS.length * ROW_HEIGHT + 12];
	/** @type {(x: number, y: number, content: string, attributes?: string) => string} */
	const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

	const shapes = [
		text(16, 26, "Nanoseconds per call: shorter is faster", 'font-size="16" font-weight="bold"'),
		text(16, 45, "Interpreted Luau on Lune. Each panel has its own linear scale.", 'fill="#57606a"'),
		...BARS.map(({ label }, row) => text(LEFT - 10, TOP + row * ROW_HEIGHT + 14, label, 'text-anchor="end"')),
	];
	PANELS.forEach(({ title, count }, panel) => {
		const x = LEFT + panel * PANEL_WIDTH;
		const figures = BARS.map(({ method, column }) => nanoseconds(`${method}, ${count}`, column));
		shapes.push(text(x, TOP - 10, title, 'font-weight="bold"'));
		figures.forEach((figure, row) => {
			const [y, length] = [TOP + row * ROW_HEIGHT, Math.round((figure / Math.max(...figures)) * LONGEST_BAR)];
			shapes.push(`<rect x="${x}" y="${y}" width="${length}" height="19" fill="${BARS[row].colour}"/>`);
			shapes.push(text(x + length + 6, y + 14, figure.toLocaleString("en-US")));
		});
	});
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
		`<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
		...shapes,
		"</svg>\n",
	].join("\n");
}
