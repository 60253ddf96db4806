import { locate } from "../support/callers";
import type { Connection, Listeners } from "./shapes";

/** The class, and the name if it has one. */
export function describeSignal(signal: Listeners): string {
	const name = signal._signalName;
	return name === undefined ? `${getmetatable(signal)}` : `${getmetatable(signal)} "${name}"`;
}

export function describeConnection(connection: Connection): string {
	const line = connection._tracer?.line ?? locate(connection.Callback) ?? "a built-in listener";
	return `Connection from ${describeSignal(connection.Signal)} to ${line}`;
}

/** For a report: ` in` and the first of the signals that has a name, if any does. */
export function mentionSignal(first: Listeners | false | undefined, second?: Listeners | false): string {
	if (first && first._signalName !== undefined) return ` in ${describeSignal(first)}`;
	return second ? mentionSignal(second) : "";
}
