import { spawnOnLibraryThread } from "../support/threads";
import { mentionSignal } from "./names";
import type { ConnectionState, SignalState } from "./state";

// Reports the errors that must not reach the code that fired.

const RUNAWAY_ADVICE = "Look for a listener that fires its own signal, directly or through others.";

function throwToOutput(thrown: unknown, traceback: string, connection: ConnectionState | false): void {
	const where = mentionSignal(connection && connection.Signal);
	error(where === undefined ? `${thrown}\n${traceback}` : `${thrown}\nThrown${where}\n${traceback}`, 0);
}

/**
 * Sends an error to the error handler of the connection's signal, or else to Roblox's error output. Either runs on
 * a new thread, so that it cannot disturb the fire.
 */
export function reportError(connection: ConnectionState | false, thrown: unknown, traceback: string): void {
	const errorHandler = connection && connection.Signal._errorHandler;
	spawnOnLibraryThread(errorHandler || throwToOutput, thrown, traceback, connection);
}

/** Reports that fires were dropped to end a runaway. `dropped` says which, and `culprit` is the listener that fired. */
export function reportRunaway(
	method: string,
	dropped: string,
	culprit: ConnectionState | false,
	traceback: string,
	signal?: SignalState,
): void {
	const where = mentionSignal(signal) ?? mentionSignal(culprit && culprit.Signal) ?? "";
	reportError(culprit, `${method}: runaway recursion${where}. ${dropped} were dropped. ${RUNAWAY_ADVICE}`, traceback);
}

/** Calls a job. If it throws, the error is reported as one of the connection that `findCulprit` then returns. */
export function callAndReport(job: () => void, findCulprit: () => ConnectionState | false): void {
	let traceback = "";
	const [ok, thrown] = xpcall(job, (value) => {
		traceback = debug.traceback(undefined, 2);
		return value;
	});
	if (ok) return;
	const culprit = findCulprit();
	if (!culprit || culprit._reportsErrors) reportError(culprit, thrown, traceback);
}
