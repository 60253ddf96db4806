import { CONTENDERS } from "./contenders";
import { Row } from "./timing";

/** The most that `Signal1` may take, as a ratio to the fastest peer on that row. */
const AGAINST_PEERS: Array<[row: string, limit: number]> = [
	["Fire, 0", 1.05],
	["Fire, 1", 1],
	["Fire, 10", 0.21],
	["Fire, 100", 0.105],
	["Fire, 10 of 10 yield", 1.2],
	["FireDeferred, 1", 1],
	["FireDeferred, 10", 1 / 3],
	["Fire inside Fire", 0.85],
	["Once and Fire", 0.9],
	["Wait and Fire", 1.1],
	["create", 1.35],
	["create and connect", 1.25],
	["connect and disconnect", 1.1],
	["connect and disconnect, beside 1", 1.65],
	["connect and disconnect, beside 10", 1.65],
	["connect 100, disconnect oldest first", 1.6],
	["a life with 1, DisconnectAll", 0.85],
	["a life with 3, DisconnectAll", 0.45],
];
const AGAINST_PLAIN_LOOP: typeof AGAINST_PEERS = [
	["emit, 1", 1.05],
	["emit, 3", 1.2],
	["emit, 10", 1.15],
	["emit, 100", 1.15],
];
const SIGNAL_ALLOWANCE = 1.15;

export function judge(what: string, measured: number, limit: number): string[] {
	return [what, "%.4g".format(limit), "%.3f".format(measured), measured <= limit ? "met" : "MISSED"];
}

/** Judges `Signal1` and `Signal`, which get the same single argument as the peers and the plain loop. */
export function judgeTargets(rows: Map<string, Row>, scaling: Array<[name: string, ratio: number]>): string[][] {
	const figure = (row: string, name = "Signal1"): number => rows.get(row)!.get(name)!;
	const peers = CONTENDERS.filter(({ role }) => role === "peer");
	const fastestPeer = (row: string): number => math.min(...peers.mapFiltered(({ name }) => rows.get(row)!.get(name)));

	const verdicts: string[][] = [];
	const compare = (row: string, rival: string, time: number, limit: number): void => {
		verdicts.push(judge(`${row}: Signal1 / ${rival}`, figure(row) / time, limit));
		verdicts.push(judge(`${row}: Signal / ${rival}`, figure(row, "Signal") / time, limit * SIGNAL_ALLOWANCE));
	};
	for (const [row, limit] of AGAINST_PLAIN_LOOP) compare(row, "plain loop", figure(row, "plain loop"), limit);
	for (const [row, limit] of AGAINST_PEERS) compare(row, "peer", fastestPeer(row), limit);

	const bytes = (row: string, limit: number): string[] => judge(`bytes ${row}`, figure(row), limit);
	const withListener = figure("per unused signal") + figure("per connection, 1 on a signal");
	return [
		...verdicts,
		judge(
			"Fire, 10, watched / GoodSignal unwatched",
			figure("Fire, 10, watched") / figure("Fire, 10", "GoodSignal"),
			1,
		),
		bytes("per emit, 10 listeners", 0),
		bytes("per Fire, 10 listeners", 0),
		bytes("per Fire inside Fire", 0),
		bytes("per unused signal", 115),
		judge("bytes per signal with one listener", withListener, 300),
		bytes("per connection, 1000 on a signal", 215),
		...scaling.map(([name, ratio]) => judge(name, ratio, 20)),
	];
}
