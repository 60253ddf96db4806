import { Row } from "./timing";

// Only steady figures get a verdict. A ratio of times moves by up to a fifth between runs, so it gets none.

/** Ten times the size takes about 10 times as long if the work is linear, and about 100 times if it is quadratic. */
const MAX_GROWTH = 20;

export function judge(what: string, measured: number, limit: number): string[] {
	return [what, `${limit}`, "%.1f".format(measured), measured <= limit ? "met" : "MISSED"];
}

export function judgeTargets(rows: Map<string, Row>, scaling: Array<[name: string, ratio: number]>): string[][] {
	const figure = (row: string): number => rows.get(row)!.get("Signal1")!;
	const bytes = (row: string, limit: number): string[] => judge(`bytes ${row}`, figure(row), limit);
	const withListener = figure("per unused signal") + figure("per connection, 1 on a signal");
	return [
		bytes("per emit, 10 listeners", 0),
		bytes("per Fire, 10 listeners", 0),
		bytes("per Fire inside Fire", 0),
		bytes("per unused signal", 115),
		judge("bytes per signal with one listener", withListener, 300),
		bytes("per connection, 1000 on a signal", 215),
		...scaling.map(([name, ratio]) => judge(name, ratio, MAX_GROWTH)),
	];
}
