import { reportError } from "../core/report";
import { postponeIfParallel } from "../scheduling/phases";
import { readMember } from "../support/classes";

// A handle is what some `Connect` returned. Libraries disagree on how a handle is released, on how it shows its
// state, and on whether releasing it twice is safe. This file is the only one that knows their ways.

export const RELEASE_METHODS = ["Disconnect", "disconnect", "Destroy", "destroy", "Unsubscribe", "unsubscribe"];
/** GoodSignal has only the last of these, and throws on a second `Disconnect`. */
const STATE_FIELDS = ["Connected", "connected", "_connected"];

/** Whether a handle is connected, or nothing if the handle does not show it. */
export function isConnected(handle: unknown): boolean | undefined {
	if (typeIs(handle, "RBXScriptConnection")) return handle.Connected;
	if (!typeIs(handle, "table")) return undefined;
	for (const field of STATE_FIELDS) {
		const state = readMember(handle, field);
		if (typeIs(state, "boolean")) return state;
	}
}

/** The function that releases a handle when it is called with that handle, or nothing if there is no known way. */
export function findRelease(handle: unknown): Callback | undefined {
	if (typeIs(handle, "function")) return () => handle();
	if (typeIs(handle, "RBXScriptConnection")) return () => handle.Disconnect();
	if (!typeIs(handle, "table")) return undefined;
	for (const name of RELEASE_METHODS) {
		const method = readMember(handle, name);
		if (typeIs(method, "function")) return method;
	}
}

/**
 * Disconnects a handle: at once, or in the next serial phase if the parallel phase refuses. It never throws, so that
 * the caller can go on to other handles. It reports an error and returns false instead.
 */
export function release(handle: unknown): boolean {
	const disconnect = findRelease(handle);
	// An engine connection can read as disconnected while a call is still queued for it, and `Disconnect` drops that call.
	const isOver = !typeIs(handle, "RBXScriptConnection") && isConnected(handle) === false;
	if (isOver || !disconnect) return true;
	const [ok, thrown] = pcall(disconnect, handle);
	if (ok || postponeIfParallel(() => disconnect(handle))) return true;
	reportError(false, thrown, debug.traceback());
	return false;
}
