import { locate } from "../support/callers";
import type { ConnectionState, SignalState } from "./state";

/** The signal's class, and its name if it has one. */
export function describeSignal(signal: SignalState): string {
	const name = signal._signalName;
	return name === undefined ? `${getmetatable(signal)}` : `${getmetatable(signal)} "${name}"`;
}

export function describeConnection(connection: ConnectionState): string {
	const line = locate(connection.Callback) ?? "a built-in listener";
	return `Connection from ${describeSignal(connection.Signal)} to ${line}`;
}

/** For an error message: ` in Signal1 "Damaged"` if the signal has a name, and otherwise nothing. */
export function mentionSignal(signal: SignalState | false | undefined): string | undefined {
	return signal && signal._signalName !== undefined ? ` in ${describeSignal(signal)}` : undefined;
}
