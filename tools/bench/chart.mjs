const PANELS = [
	{ title: "Once and Fire", row: "Once and Fire" },
	{ title: "A life, 3 listeners", row: "a life with 3, Destroy" },
	{ title: "Fire, 1 listener", row: "Fire, 1" },
	{ title: "Fire, 10 listeners", row: "Fire, 10" },
	{ title: "Fire, 100 listeners", row: "Fire, 100" },
];
const BARS = [
	{ label: "Signal1", colour: "#0b5cad" },
	{ label: "Signal", colour: "#5b9bd5" },
	...["GoodSignal", "LemonSignal", "Beacon"].map((label) => ({ label, colour: "#9aa4af" })),
];
const [LEFT, TOP, PANEL_WIDTH, LONGEST_BAR, ROW_HEIGHT] = [110, 84, 175, 110, 26];

/**
 * @param {(row: string, column: string) => number} nanoseconds
 * @param {string} runtime what the benchmark ran on
 * @returns {string} an SVG with its own background, so that it reads on dark pages too
 */
export function drawChart(nanoseconds, runtime) {
	const [width, height] = [LEFT + PANELS.length * PANEL_WIDTH, TOP + BARS.length * ROW_HEIGHT + 12];
	/** @type {(x: number, y: number, content: string, attributes?: string) => string} */
	const text = (x, y, content, attributes = "") => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

	const shapes = [
		text(16, 26, "Nanoseconds: shorter is faster", 'font-size="16" font-weight="bold"'),
		text(16, 45, `Interpreted, on ${runtime}. Each panel has its own linear scale.`, 'fill="#57606a"'),
		...BARS.map(({ label }, row) => text(LEFT - 10, TOP + row * ROW_HEIGHT + 14, label, 'text-anchor="end"')),
	];
	PANELS.forEach(({ title, row: workload }, panel) => {
		const x = LEFT + panel * PANEL_WIDTH;
		const figures = BARS.map(({ label }) => nanoseconds(workload, label));
		shapes.push(text(x, TOP - 10, title, 'font-weight="bold"'));
		figures.forEach((figure, row) => {
			const [y, length] = [TOP + row * ROW_HEIGHT, Math.round((figure / Math.max(...figures)) * LONGEST_BAR)];
			shapes.push(`<rect x="${x}" y="${y}" width="${length}" height="19" fill="${BARS[row].colour}"/>`);
			shapes.push(text(x + length + 6, y + 14, figure > 0 ? figure.toLocaleString("en-US") : "lacks it"));
		});
	});
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
		`<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
		...shapes,
		"</svg>\n",
	].join("\n");
}
