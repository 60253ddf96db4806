import { countConnections, getConnections } from "../core/list";
import { describeSignal } from "../core/names";
import type { LinkedSignal } from "../foreign/event-link";
import { findCaller } from "../support/callers";
import { createWeakMap } from "../support/weak-map";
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
	/** Each view of an engine event has a signal of its own for that event, so those signals are counted together. */
	private readonly foreignBounds: UpperBounds = new Map();

	constructor(
		private readonly recording: Recording,
		private readonly leakLimit: number,
	) {}

	/** Notes that a line has added a listener to a signal, and warns if that line has too many there. */
	public add(signal: LinkedSignal, line: string): void {
		let bounds = this.signals.get(signal) ?? false;
		if (!bounds && countConnections(signal) > this.leakLimit) bounds = new Map();
		this.signals.set(signal, bounds);

		const event = signal._event;
		if (event) {
			const findSignals = (): LinkedSignal[] => this.getAll().filter((other) => other._event === event);
			this.checkLeak(this.foreignBounds, 0, line, findSignals, `${describeSignal(signal)} for ${event}`);
		} else if (bounds) {
			this.checkLeak(bounds, this.leakLimit, line, () => [signal], describeSignal(signal));
		}
	}

	public getTracers(signals: readonly LinkedSignal[] = this.getAll()): Tracer[] {
		const tracers: Tracer[] = [];
		for (const signal of signals) {
			for (const { _tracer: tracer } of getConnections(signal) as TracedConnection[]) {
				if (tracer?.recording === this.recording) tracers.push(tracer);
			}
		}
		return tracers;
	}

	private getAll(): LinkedSignal[] {
		// The loop is over a strong copy, because a weak map can shrink during a loop and hide keys.
		const copy = setmetatable(table.clone(this.signals), undefined);
		return [...copy].map(([signal]) => signal);
	}

	/** `firstBound` is how many listeners a line that has no bound yet may have had. */
	private checkLeak(
		bounds: UpperBounds,
		firstBound: number,
		line: string,
		findSignals: () => LinkedSignal[],
		name: string,
	): void {
		let count = (bounds.get(line) ?? firstBound) + 1;
		if (count > this.leakLimit)
			count = this.getTracers(findSignals())
				.filter((tracer) => tracer.line === line)
				.size();
		bounds.set(line, count > this.leakLimit ? WARNED : count);
		if (count <= this.leakLimit) return;
		const finding = `${line} has more than ${this.leakLimit} listeners on ${name}`;
		const stack = debug.traceback(undefined, findCaller());
		warn(`SignalMonitor: ${finding}. Is each disconnected when its owner goes?\n${stack}`);
	}
}
