import { checkFunction, rejectArgument } from "./checks";
import { Listenable } from "./listenable";
import type { ErrorHandler } from "./types";
import { applyWith, Packed } from "./variadic";

/** What the five signal classes share. Each adds only its own three ways to fire. */
export abstract class BaseSignal<Args extends unknown[]> extends Listenable<Args> {
	/**
	 * Sets the function that gets each error a listener throws under `Fire` or `FireDeferred`. It runs on
	 * its own thread. Without one, errors go to Roblox's error output. Errors under `emit` go to the caller.
	 */
	public SetErrorHandler(handler?: ErrorHandler<Args>): void {
		if (handler !== undefined) checkFunction("SetErrorHandler", "handler", handler);
		this._errorHandler = handler;
	}
}

export interface Firing<Args extends unknown[]> {
	/**
	 * Calls the listeners on this thread: the fastest way to fire. A listener's error reaches the caller
	 * and ends the emit, and a listener's yield suspends it, so use `Fire` for listeners you do not control.
	 */
	emit(...args: Args): void;
	/**
	 * Starts every listener, in order, before it returns. It never yields or throws, whatever they do.
	 * Listeners share pooled threads, so one should not keep `coroutine.running()` past its return.
	 */
	Fire(...args: Args): void;
	/** A `Fire` at the next resumption point, to the listeners that are connected now and still are then. */
	FireDeferred(...args: Args): void;
}

export function checkSignal(method: string, value: unknown): void {
	if (!(value instanceof BaseSignal)) rejectArgument(method, "a signal to fire", value);
}

/** Calls the signal's own `Fire`, whatever its class, with stored arguments. */
export function callFire(signal: object, args: Packed): void {
	applyWith((signal as { Fire: Callback }).Fire, signal, args);
}
