import { CONTENDERS } from "./contenders";
import { Row } from "./timing";

function judge(what: string, measured: number, bound: "at most" | "at least", limit: number): string[] {
	const met = bound === "at most" ? measured <= limit : measured >= limit;
	return [what, `${bound} ${"%.4g".format(limit)}`, "%.2f".format(measured), met ? "met" : "MISSED"];
}

/** Judges `Signal1` and `Signal`, which get the same single argument as the peers and the plain loop. */
export function judgeTargets(rows: Map<string, Row>, scaling: number): string[][] {
	const figure = (row: string, name = "Signal1"): number => rows.get(row)!.get(name)!;
	const fastestPeer = (row: string): number =>
		math.min(
			...CONTENDERS.filter(({ role }) => role === "peer").mapFiltered(({ name }) => rows.get(row)!.get(name)),
		);

	const noSlower = (row: string, limit: number, name = "Signal1"): string[] =>
		judge(`${row}: ${name} / peer`, figure(row, name) / fastestPeer(row), "at most", limit);
	const faster = (row: string, limit: number, name = "Signal1"): string[] =>
		judge(`${row}: peer / ${name}`, fastestPeer(row) / figure(row, name), "at least", limit);
	const nearLoop = (row: string): string[] =>
		judge(`${row}: Signal1 / plain loop`, figure(row) / figure(row, "plain loop"), "at most", 1.25);
	const bytes = (row: string, limit: number): string[] => judge(`bytes ${row}`, figure(row), "at most", limit);

	return [
		nearLoop("emit, 1"),
		nearLoop("emit, 10"),
		nearLoop("emit, 100"),
		noSlower("Fire, 1", 1.1),
		faster("Fire, 10", 4.5),
		faster("Fire, 100", 9),
		noSlower("Fire, 1", 1.1 * 1.15, "Signal"),
		faster("Fire, 10", 4.5 / 1.15, "Signal"),
		faster("Fire, 100", 9 / 1.15, "Signal"),
		noSlower("Fire, 10 of 10 yield", 1.2),
		faster("FireDeferred, 10, delivered", 3),
		noSlower("connect and disconnect", 1.2),
		noSlower("create", 2),
		bytes("per emit, 10 listeners", 0),
		bytes("per Fire, 10 listeners", 0),
		bytes("per unused signal", 100),
		bytes("per connection, 1000 on a signal", 215),
		judge("100,000 listeners / 10,000", scaling, "at most", 20),
	];
}
