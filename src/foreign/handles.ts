import { reportError } from "../core/report";
import { postponeIfParallel } from "../scheduling/phases";
import { hasMethod, readMember } from "../support/classes";
import { createWeakMap } from "../support/weak-map";

// A handle is what some `Connect` returned. Libraries disagree on how a handle is released, on how it shows its
// state, and on whether releasing it twice is safe. This file is the only one that knows their ways.

const RELEASE_METHODS = ["Disconnect", "disconnect", "Destroy", "destroy", "Unsubscribe", "unsubscribe"];
/** Most libraries have the first. The others are those of luau-signal and GoodSignal. */
const COMMON_FIELDS = ["Connected", "connected", "_connected"];
/** Those of ProfileStore and Madwork. On another object they may mean something else, as may an `IsConnected` method. */
const RARE_FIELDS = ["is_connected", "_is_connected"];

/** Where connections keep their signal: ours and NamedSignal's, then those of Beacon, sleitnick and Nevermore. */
const SIGNAL_FIELDS = ["Signal", "_signal", "signal"];

/** SignalPlus removes `Connected` to show that a handle has ended, which only tells us so if the handle once had it. */
const hadConnected = createWeakMap<object, true>();
/** The handles whose word on being connected counts for nothing. */
const misleading = createWeakMap<defined, true>();

function readState(handle: unknown, fields: readonly string[]): boolean | undefined {
	if (!typeIs(handle, "table")) return undefined;
	for (const field of fields) {
		const state = readMember(handle, field);
		if (typeIs(state, "boolean")) return state;
	}
}

/** Whether a handle says that it is connected, or nothing if the handle does not show it. */
export function isConnected(handle: unknown): boolean | undefined {
	if (typeIs(handle, "RBXScriptConnection")) return handle.Connected;
	if (!typeIs(handle, "table")) return undefined;
	const state = readState(handle, COMMON_FIELDS) ?? readState(handle, RARE_FIELDS);
	if (state !== undefined) return state;
	if (hadConnected.has(handle)) return false;
	// Nevermore has a method in place of a field.
	const method = readMember(handle, "IsConnected");
	if (!typeIs(method, "function")) return undefined;
	// It runs on a thread of its own, because the caller must not yield if it does.
	const thread = coroutine.create(method);
	const [, answer] = coroutine.resume(thread, handle);
	const hasYielded = coroutine.status(thread) !== "dead";
	if (hasYielded) task.cancel(thread);
	return !hasYielded && typeIs(answer, "boolean") ? answer : undefined;
}

/** Makes `hasEnded` return `false` for a handle from now on, whatever its fields say. */
export function distrust(handle: defined): void {
	misleading.set(handle, true);
}

/** Call this on getting a handle, so that `hasEnded` can tell later what has changed. */
export function noteState(handle: unknown): void {
	if (typeOf(handle) !== "table") return;
	if (rawget(handle as object, "Connected") === true) hadConnected.set(handle as object, true);
	// A rare field that denies being connected from the start may mean something else.
	else if (readState(handle, COMMON_FIELDS) === undefined && isConnected(handle) === false) distrust(handle!);
}

/** Whether an object with these methods has nothing left to destroy once it is disconnected. */
export function isOnlyConnection(handle: object, disconnect: Callback, destroy: Callback | undefined): boolean {
	if (destroy === undefined || destroy === disconnect) return true;
	return SIGNAL_FIELDS.some((field) => hasMethod(readMember(handle, field), "Connect"));
}

/** Whether a handle is known to have been disconnected. */
export function hasEnded(handle: unknown): boolean {
	return isConnected(handle) === false && !misleading.has(handle!);
}

/** The first of the named methods that a table has. */
export function findMethod(value: unknown, names: readonly string[]): Callback | undefined {
	// An Instance has `Destroy` too, but is no handle.
	if (typeOf(value) !== "table") return undefined;
	for (const name of names) {
		const method = readMember(value as object, name);
		if (typeIs(method, "function")) return method;
	}
}

/** The function that releases a handle when it is called with that handle, or nothing if there is no known way. */
export function findRelease(handle: unknown): Callback | undefined {
	if (typeIs(handle, "function")) return () => handle();
	if (typeIs(handle, "RBXScriptConnection")) return () => handle.Disconnect();
	return findMethod(handle, RELEASE_METHODS);
}

/**
 * Calls `method` on a handle: at once, or in the next serial phase if the parallel phase refuses. It never throws, so
 * that the caller can go on to other handles. It reports an error and returns false instead, unless it `ignoresError`.
 */
export function releaseWith(handle: unknown, method: Callback, ignoresError = false): boolean {
	const [ok, thrown] = pcall(method, handle);
	if (ok) return true;
	const retry = (): void => {
		if (ignoresError) pcall(method, handle);
		else method(handle);
	};
	if (postponeIfParallel(retry) || ignoresError) return true;
	reportError(false, thrown, debug.traceback());
	return false;
}

/** Disconnects a handle, as `releaseWith` does. */
export function release(handle: unknown): boolean {
	const disconnect = findRelease(handle);
	if (!disconnect) return true;
	// An engine connection can read as disconnected while a call is still queued for it, and `Disconnect` drops that call.
	if (typeIs(handle, "RBXScriptConnection")) return releaseWith(handle, disconnect);
	// Some libraries throw on a second `Disconnect`, so a handle that has plainly ended is left alone.
	if (readState(handle, COMMON_FIELDS) === false) return true;
	const hintsAtEnd = isConnected(handle) === false;
	return releaseWith(handle, disconnect, hintsAtEnd);
}
