import { reportError } from "../core/report";
import { postponeIfParallel } from "../scheduling/phases";
import { readMember } from "../support/classes";
import { createWeakMap } from "../support/weak-map";

// A handle is what some `Connect` returned. Libraries disagree on how a handle is released, on how it shows its
// state, and on whether releasing it twice is safe. This file is the only one that knows their ways.

const RELEASE_METHODS = ["Disconnect", "disconnect", "Destroy", "destroy", "Unsubscribe", "unsubscribe"];
/** Most libraries have the first. The others are those of luau-signal, GoodSignal, ProfileStore and Madwork. */
const STATE_FIELDS = ["Connected", "connected", "_connected", "is_connected", "_is_connected"];

/** SignalPlus removes `Connected` to show that a handle has ended, which only tells us so if the handle once had it. */
const hadConnected = createWeakMap<object, true>();

/** Call this on getting a handle, so that `isConnected` can tell later that its `Connected` has gone. */
export function noteState(handle: unknown): void {
	if (typeIs(handle, "table") && rawget(handle, "Connected") === true) hadConnected.set(handle, true);
}

/** Whether a handle is connected, or nothing if the handle does not show it. */
export function isConnected(handle: unknown): boolean | undefined {
	if (typeIs(handle, "RBXScriptConnection")) return handle.Connected;
	if (!typeIs(handle, "table")) return undefined;
	for (const field of STATE_FIELDS) {
		const state = readMember(handle, field);
		if (typeIs(state, "boolean")) return state;
	}
	if (hadConnected.has(handle)) return false;
	// Nevermore has a method in place of a field.
	const method = readMember(handle, "IsConnected");
	if (!typeIs(method, "function")) return undefined;
	const [, state] = pcall(method, handle);
	return typeIs(state, "boolean") ? state : undefined;
}

/** The function that releases a handle when it is called with that handle, or nothing if there is no known way. */
export function findRelease(handle: unknown): Callback | undefined {
	if (typeIs(handle, "function")) return () => handle();
	if (typeIs(handle, "RBXScriptConnection")) return () => handle.Disconnect();
	// An Instance has `Destroy` too, but is no handle.
	if (typeOf(handle) !== "table") return undefined;
	for (const name of RELEASE_METHODS) {
		const method = readMember(handle as object, name);
		if (typeIs(method, "function")) return method;
	}
}

/**
 * Disconnects a handle: at once, or in the next serial phase if the parallel phase refuses. It never throws, so that
 * the caller can go on to other handles. It reports an error and returns false instead.
 */
export function release(handle: unknown): boolean {
	const disconnect = findRelease(handle);
	// GoodSignal throws on a second `Disconnect`, so a handle that has ended is left alone. But an engine connection can
	// read as disconnected while a call is still queued for it, and `Disconnect` drops that call.
	const isOver = !typeIs(handle, "RBXScriptConnection") && isConnected(handle) === false;
	if (isOver || !disconnect) return true;
	const [ok, thrown] = pcall(disconnect, handle);
	if (ok || postponeIfParallel(() => disconnect(handle))) return true;
	reportError(false, thrown, debug.traceback());
	return false;
}
