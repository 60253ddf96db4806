import { setObserver } from "../core/connection";
import type { SignalState } from "../core/state";
import type { Waiter } from "../scheduling/cancelled-waiters";
import { findCaller, locate, throwAtCaller } from "../support/callers";
import { checkCount, checkOptions } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";
import { takeLibraryThread } from "../support/threads";
import { createWeakMap } from "../support/weak-map";
import { formatRows, isSlower, MonitorRow, Tallies, Tally } from "./rows";
import { attachTracer, countYield, detachTracer, findTally, Recording } from "./tracer";
import { WatchedSignals } from "./watched-signals";

/** The options of `SignalMonitor.Start`. */
export interface MonitorOptions {
	/** How many listeners one line may have on one signal before a warning. 1,000 by default. */
	readonly leakLimit?: number;
}

/** Watches the listeners that have connected since `SignalMonitor.Start`. */
export interface SignalMonitor {
	/** A row for each signal name and listener line, slowest first. It walks every watched connection. */
	GetReport(): MonitorRow[];
	/** Prints the first rows of the report as a table, 20 by default. */
	Print(rows?: number): void;
	/** Counts calls, time and growth from zero again, and forgets the rows that have no connection. */
	Reset(): void;
	/** Stops watching and gives the memory back. The report is empty afterwards. Safe to repeat. */
	Stop(): void;
	/** The same as `Stop`, for cleanup tools. */
	Destroy(): void;
}

const DEFAULT_LEAK_LIMIT = 1000;
const DEFAULT_ROWS = 20;

const checkMonitor = createSelfCheck("monitor", "_recording");

let running: Monitor | undefined;

class Monitor implements SignalMonitor {
	private readonly _recording: Recording = { tallies: new Tallies(), frameCount: 0, yieldCounts: createWeakMap() };
	private _watched: WatchedSignals;
	private readonly _frameCounter = task.spawn(takeLibraryThread(), () => {
		while (true) {
			task.wait();
			this._recording.frameCount += 1;
		}
	});

	constructor(leakLimit: number) {
		this._watched = new WatchedSignals(this._recording, leakLimit);
		setObserver({ onJoin: (connection) => this._onJoin(connection), onRename: (signal) => this._onRename(signal) });
	}

	public GetReport(): MonitorRow[] {
		checkMonitor(this, "GetReport");
		const tallies = this._recording.tallies;
		if (!tallies) return [];
		const counts = this._countConnections();
		const rows: MonitorRow[] = [];
		for (const [, tally] of tallies.all) {
			const { signal, listener, calls, seconds, worstSeconds } = tally;
			const connections = counts.get(tally) ?? 0;
			const growth = connections - tally.baseline;
			rows.push({ signal, listener, connections, growth, calls, seconds, worstSeconds });
		}
		return rows.sort(isSlower);
	}

	public Print(rows = DEFAULT_ROWS): void {
		checkMonitor(this, "Print");
		checkCount("Print", "the number of rows", rows);
		for (const line of formatRows(this.GetReport(), rows)) print(line);
	}

	public Reset(): void {
		checkMonitor(this, "Reset");
		const tallies = this._recording.tallies;
		if (!tallies) return;
		const counts = this._countConnections();
		for (const [, tally] of tallies.all) {
			tally.baseline = counts.get(tally) ?? 0;
			tally.calls = 0;
			tally.seconds = 0;
			tally.worstSeconds = 0;
			if (tally.baseline === 0) tallies.remove(tally);
		}
	}

	public Stop(): void {
		checkMonitor(this, "Stop");
		if (running !== this) return;
		running = undefined;
		setObserver(undefined);
		task.cancel(this._frameCounter);
		this._recording.tallies = undefined;
		for (const tracer of this._watched.getTracers()) {
			if (!table.isfrozen(tracer.connection.Signal)) detachTracer(tracer);
		}
		this._watched = new WatchedSignals(this._recording, math.huge);
	}

	public Destroy(): void {
		checkMonitor(this, "Destroy");
		this.Stop();
	}

	private _onJoin(connection: Waiter): void {
		// The listener of a waiter, a view or a Promise is the library's own, so it is listed under the user's call.
		const line = locate(connection.Callback) ?? locate(findCaller()) ?? "(unknown)";
		attachTracer(this._recording, connection, line);
		if (connection._thread) countYield(this._recording, connection._thread);
		this._watched.add(connection, line);
	}

	private _onRename(signal: SignalState): void {
		for (const tracer of this._watched.getTracers([signal])) {
			tracer.tally = findTally(this._recording.tallies!, tracer.connection, tracer.line);
		}
	}

	private _countConnections(): Map<Tally, number> {
		const counts = new Map<Tally, number>();
		for (const { tally } of this._watched.getTracers()) counts.set(tally, (counts.get(tally) ?? 0) + 1);
		return counts;
	}
}

function start(options?: MonitorOptions): SignalMonitor;
function start(...args: unknown[]): SignalMonitor {
	const [options] = withoutClass(SignalMonitor, ...args) as LuaTuple<[MonitorOptions?]>;
	checkOptions("SignalMonitor.Start", options, ["leakLimit"]);
	const leakLimit = options?.leakLimit ?? DEFAULT_LEAK_LIMIT;
	checkCount("SignalMonitor.Start", "leakLimit", leakLimit);
	if (running) throwAtCaller("SignalMonitor.Start: a monitor is running already. Call its Stop first.");
	running = new Monitor(leakLimit);
	return running;
}

/** Finds the listeners that are slow, and those that are never disconnected. */
export const SignalMonitor: {
	/**
	 * Watches the listeners that connect from now on, so call it before the game's other scripts run. Only one
	 * monitor runs at a time: a second `Start` throws.
	 *
	 * @example
	 * const monitor = SignalMonitor.Start();
	 * task.delay(60, () => monitor.Print());
	 */
	Start: (options?: MonitorOptions) => SignalMonitor;
} = { Start: start };
