import { countConnections, getConnections } from "../core/list";
import { describeSignal } from "../core/names";
import type { ConnectionState } from "../core/state";
import type { LinkedSignal } from "../foreign/event-link";
import { findCaller } from "../support/callers";
import { createWeakMap, getKeys } from "../support/weak-map";
import { EventListeners } from "./event-listeners";
import type { Recording, TracedConnection, Tracer } from "./tracer";

/** For each line, a number that its listeners cannot exceed. They are really counted only when this passes the limit. */
type UpperBounds = Map<string, number>;

/** A bound that never reaches the limit again, so that a line is warned of once. */
const WARNED = -math.huge;

/**
 * The signals that have traced listeners, held weakly. Listeners are always counted from these signals, because
 * nothing tells us when a signal is collected.
 */
export class WatchedSignals {
	/** A signal has no bounds until it has more listeners than the leak limit. */
	private readonly signals = createWeakMap<LinkedSignal, UpperBounds | false>();
	private readonly eventListenersByLine = new Map<string, EventListeners>();

	constructor(
		private readonly recording: Recording,
		private readonly leakLimit: number,
	) {}

	/** Notes that a line has added a listener to a signal, and warns if that line has too many there. */
	public add(connection: ConnectionState, line: string): void {
		const signal: LinkedSignal = connection.Signal;
		let bounds = this.signals.get(signal) ?? false;
		if (!bounds && countConnections(signal) > this.leakLimit) bounds = new Map();
		this.signals.set(signal, bounds);

		if (signal._event) this.checkEvent(connection, signal._event, line);
		else if (bounds) this.checkSignal(signal, bounds, line);
	}

	public getTracers(signals: readonly LinkedSignal[] = getKeys(this.signals)): Tracer[] {
		const tracers: Tracer[] = [];
		for (const signal of signals) {
			for (const { _tracer: tracer } of getConnections(signal) as TracedConnection[]) {
				if (tracer?.recording === this.recording) tracers.push(tracer);
			}
		}
		return tracers;
	}

	private checkSignal(signal: LinkedSignal, bounds: UpperBounds, line: string): void {
		// A line that has no bound yet may have had as many listeners as the limit.
		let count = (bounds.get(line) ?? this.leakLimit) + 1;
		if (count > this.leakLimit)
			count = this.getTracers([signal])
				.filter((tracer) => tracer.line === line)
				.size();
		bounds.set(line, count > this.leakLimit ? WARNED : count);
		if (count > this.leakLimit) this.warnOfLeak(line, describeSignal(signal));
	}

	private checkEvent(connection: ConnectionState, event: object, line: string): void {
		const listeners = this.eventListenersByLine.get(line) ?? new EventListeners(this.leakLimit);
		this.eventListenersByLine.set(line, listeners);
		if (listeners.add(connection, event))
			this.warnOfLeak(line, `${describeSignal(connection.Signal)} for ${event}`);
	}

	private warnOfLeak(line: string, name: string): void {
		const finding = `${line} has more than ${this.leakLimit} listeners on ${name}`;
		const stack = debug.traceback(undefined, findCaller());
		warn(`SignalMonitor: ${finding}. Is each disconnected when its owner goes?\n${stack}`);
	}
}
