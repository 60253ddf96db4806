import { Connection, countConnections, describeSignal, getConnections, Listeners, trace } from "../core/operations";
import { observeJoins } from "../signals/flatten";
import { findCaller, locate, throwAtCaller } from "../support/callers";
import { allowColon, checkCount, checkOptions, guardMethods, rejectArgument } from "../support/checks";
import { takeThread } from "../support/threads";
import { createWeakMap } from "../support/weak-map";
import { formatRows, MonitorRow, Tallies, Tally } from "./rows";
import { createTracer, ListenerTracer, noteYield, Session } from "./tracer";

export interface MonitorOptions {
	/** How many listeners one line may have on one signal before a warning. 1,000 by default. */
	readonly leakLimit?: number;
}

/** A watch on the listeners that have connected since `SignalMonitor.Start`. */
export interface SignalMonitor {
	/** A row for each signal name and listener line, slowest first. It walks every watched connection. */
	GetReport(): MonitorRow[];
	/** Prints the first rows of the report as a table, 20 by default. */
	Print(rows?: number): void;
	/** Counts calls, time and growth from zero again, and forgets the rows that have no connection. */
	Reset(): void;
	/** Ends the watch and gives its memory back. The report is empty afterwards. Safe to repeat. */
	Stop(): void;
}

const DEFAULT_LEAK_LIMIT = 1000;
const DEFAULT_ROWS = 20;
const WARNED = -math.huge;

let running: Monitor | undefined;

class Monitor implements SignalMonitor {
	private readonly _session: Session = {
		tallies: new Tallies(),
		frames: 0,
		yields: createWeakMap(),
	};
	/**
	 * The signals with watched listeners. Connections are counted from these, since nothing tells of a signal that
	 * is collected. A crowded one has, for each line, a number that its listeners do not exceed.
	 */
	private _signals = createWeakMap<Listeners, Map<string, number> | false>();
	private readonly _frameCounter = task.spawn(takeThread(), () => {
		while (true) {
			task.wait();
			this._session.frames += 1;
		}
	});

	constructor(private readonly _leakLimit: number) {
		observeJoins((connection) => this._watch(connection));
	}

	public GetReport(): MonitorRow[] {
		const [counts, rows] = [this._countConnections(), new Array<MonitorRow>()];
		for (const [, tally] of this._session.tallies?.all ?? new Map<string, Tally>()) {
			const { signal, listener, calls, seconds, worstSeconds } = tally;
			const connections = counts.get(tally) ?? 0;
			rows.push({
				signal,
				listener,
				connections,
				growth: connections - tally.baseline,
				calls,
				seconds,
				worstSeconds,
			});
		}
		return rows.sort((a, b) => {
			if (a.seconds !== b.seconds) return a.seconds > b.seconds;
			return a.connections !== b.connections
				? a.connections > b.connections
				: a.signal + a.listener < b.signal + b.listener;
		});
	}

	public Print(rows = DEFAULT_ROWS): void {
		checkCount("Print", "the number of rows", rows);
		for (const line of formatRows(this.GetReport(), rows)) print(line);
	}

	public Reset(): void {
		const [tallies, counts] = [this._session.tallies, this._countConnections()];
		if (!tallies) return;
		for (const [, tally] of tallies.all) {
			[tally.baseline, tally.calls, tally.seconds, tally.worstSeconds] = [counts.get(tally) ?? 0, 0, 0, 0];
			if (tally.baseline === 0) tallies.remove(tally);
		}
	}

	public Stop(): void {
		if (running !== this) return;
		running = undefined;
		observeJoins(undefined);
		task.cancel(this._frameCounter);
		this._session.tallies = undefined;
		for (const [signal] of this._holdSignals()) {
			if (table.isfrozen(signal)) continue;
			for (const { connection } of this._getTracers(signal)) trace(connection, undefined);
		}
		this._signals = new Map();
	}

	private _watch(connection: Connection): void {
		const signal = connection.Signal;
		const line = locate(connection.Callback) ?? locate(findCaller()) ?? "(unknown)";
		trace(connection, createTracer(this._session, connection, line));
		if (connection._thread) noteYield(this._session, connection._thread);

		const bounds = this._signals.get(signal) ?? false;
		this._signals.set(signal, bounds);
		if (countConnections(signal) > this._leakLimit || bounds) this._checkLeak(signal, line);
	}

	/** Counts a line's listeners only when they could have passed the limit. */
	private _checkLeak(signal: Listeners, line: string): void {
		const bounds = this._signals.get(signal) || new Map<string, number>();
		this._signals.set(signal, bounds);
		let count = (bounds.get(line) ?? this._leakLimit) + 1;
		if (count > this._leakLimit)
			count = this._getTracers(signal)
				.filter((tracer) => tracer.line === line)
				.size();
		bounds.set(line, count > this._leakLimit ? WARNED : count);
		if (count <= this._leakLimit) return;
		const finding = `${line} has more than ${this._leakLimit} listeners on ${describeSignal(signal)}`;
		warn(
			`SignalMonitor: ${finding}. Is each disconnected when its owner goes?\n${debug.traceback(undefined, findCaller())}`,
		);
	}

	/** A strong copy, to loop over. */
	private _holdSignals(): Map<Listeners, unknown> {
		return setmetatable(table.clone(this._signals), undefined);
	}

	private _getTracers(signal: Listeners): ListenerTracer[] {
		return getConnections(signal)
			.mapFiltered((connection) => connection._tracer as ListenerTracer | undefined)
			.filter((tracer) => tracer.session === this._session);
	}

	private _countConnections(): Map<Tally, number> {
		const counts = new Map<Tally, number>();
		for (const [signal] of this._holdSignals()) {
			for (const { tally } of this._getTracers(signal)) counts.set(tally, (counts.get(tally) ?? 0) + 1);
		}
		return counts;
	}
}

guardMethods(Monitor, "monitor");

/** Finds the listeners that are slow, and those that are never disconnected. */
export const SignalMonitor = {
	/**
	 * Watches the listeners that connect from now on, so call it before the game's other scripts run. Only one
	 * monitor runs at a time: a second `Start` throws.
	 *
	 * @example
	 * const monitor = SignalMonitor.Start();
	 * task.delay(60, () => monitor.Print());
	 */
	Start: (options?: MonitorOptions): SignalMonitor => {
		checkOptions("SignalMonitor.Start", options);
		for (const [name] of pairs(options ?? {})) {
			if (name !== "leakLimit") rejectArgument("SignalMonitor.Start", "no option but leakLimit", name);
		}
		const leakLimit = options?.leakLimit ?? DEFAULT_LEAK_LIMIT;
		checkCount("SignalMonitor.Start", "leakLimit", leakLimit);
		if (running) throwAtCaller("SignalMonitor.Start: a monitor is running already. Call its Stop first.");
		return (running = new Monitor(leakLimit));
	},
};

allowColon(SignalMonitor, ["Start"]);
