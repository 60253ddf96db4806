import { spawnOwned } from "../support/threads";
import { mentionSignal } from "./names";
import type { Connection } from "./shapes";

function raise(thrown: unknown, traceback: string, connection: Connection | false): void {
	const where = mentionSignal(connection && connection.Signal);
	error(`${thrown}\n${where === "" ? "" : `Thrown${where}\n`}${traceback}`, 0);
}

/**
 * Sends an error to the handler of the connection's signal, or else to Roblox's error output. Either runs on
 * a new thread, so that nothing it does can reach the dispatch.
 */
export function reportError(connection: Connection | false, thrown: unknown, traceback: string): void {
	spawnOwned((connection && connection.Signal._errorHandler) || raise, thrown, traceback, connection);
}

/** Calls a job, and reports what it throws as an error of the connection that `blame` then gives. */
export function callReporting(job: () => void, blame: () => Connection | false): void {
	let traceback = "";
	const [ok, thrown] = xpcall(job, (value) => {
		traceback = debug.traceback(undefined, 2);
		return value;
	});
	if (ok) return;
	const culprit = blame();
	// A waiter's call throws only if the scheduler holds its thread, and will wake that by itself.
	if (!culprit || culprit._thread === undefined) reportError(culprit, thrown, traceback);
}
