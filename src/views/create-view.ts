import { CONNECTION } from "../core/connection";
import { Clearing, ConnectionState, sequence } from "../core/state";
import { findRelease, release } from "../foreign/handles";
import { clear, sendNotices } from "../scheduling/clearing";
import { addEndHook } from "../core/internal-connection";
import { checkFunction, rejectArgument } from "../support/checks";
import { hasMethod } from "../support/classes";
import { spawnOnLibraryThread } from "../support/threads";
import type { View } from "../types";
import { DerivedView } from "./derived-view";
import { EventSource } from "./event-source";

/** A `Scope`, which this folder cannot import. */
interface Owner {
	Add(cleanup: () => void): unknown;
	_getConnections(): ConnectionState[];
}

function isScope(handle: unknown): handle is Owner {
	return hasMethod(handle, "_getConnections");
}

/** The connections of ours in what `start` returned. */
function findConnections(handle: unknown): ConnectionState[] {
	if (isScope(handle)) return handle._getConnections();
	return getmetatable(handle as object) === CONNECTION ? [handle as ConnectionState] : [];
}

/** Tells `listener` if a clearing ends a connection. A `Once` that is used up tells nothing. */
function onCleared(connection: ConnectionState, listener: (clearing: Clearing) => void): void {
	const removeHook = addEndHook(connection, (clearing) => {
		removeHook();
		if (clearing) listener(clearing);
	});
}

/** The source of a `createView`. Connecting to it calls `start`, and it then watches what `start` returned. */
class StartedSource extends EventSource {
	/** Set once a signal that `start` connected to has been cleared. The next listener to join calls it. */
	private _restart: (() => void) | undefined;
	private _newestJoin = 0;

	constructor(private readonly _start: (fire: Callback) => unknown) {
		super({ Connect: (_: unknown, fire: Callback): object => this._connect(fire) } as never);
	}

	public override _excludeNewcomer(joinedAt: number): void {
		this._newestJoin = joinedAt;
		super._excludeNewcomer(joinedAt);
		this._restart?.();
	}

	private _connect(fire: Callback): object {
		/** What the latest `start` returned, in a box that tells it from an earlier start's. */
		let current: { handle?: unknown } = {};
		const letGo = (): void => {
			const { handle } = current;
			current = {};
			this._restart = undefined;
			// The release gets a thread of its own because it is the user's code, and may yield.
			spawnOnLibraryThread(release, handle);
		};
		const restart = (): void => {
			letGo();
			spawnOnLibraryThread(callStart);
		};

		const callStart = (): void => {
			const own = current;
			const handle = this._start(fire);
			if (handle !== undefined && !findRelease(handle))
				rejectArgument("createView", "start to return a function, a connection or nothing", handle);
			if (own !== current) return spawnOnLibraryThread(release, handle);
			own.handle = handle;

			const onEnded = (clearing: Clearing, keepsListeners: boolean): void => {
				if (own !== current) return;
				// We can learn of an end late, and a listener that has joined since needs a new start.
				if (this._newestJoin > clearing.sequence) restart();
				else if (keepsListeners) this._restart = restart;
				else sendNotices(clear(this, clearing.keepsQueuedCalls) ?? []);
			};
			// A scope may own timers or other connections that still fire, so its listeners outlast a cleared signal.
			for (const connection of findConnections(handle))
				onCleared(connection, (clearing) => onEnded(clearing, isScope(handle)));
			if (!isScope(handle)) return;
			// The code that ends the scope may still fire, so the view ends a moment later.
			handle.Add(() => {
				if (own === current) task.defer(onEnded, { sequence: sequence.latest, keepsQueuedCalls: true }, false);
			});
		};
		callStart();
		return { Disconnect: letGo };
	}
}

/**
 * A view of anything. `start` is called each time the view gets its first listener, and what it returns is called
 * or disconnected when the last one leaves. `fire` is a `Fire` of the view, and does nothing from then on.
 *
 * A fire during `start`, such as a replay, reaches only that first listener. If `start` throws, so does `Connect`,
 * except in the parallel phase: there `start` is tried again in the next serial phase. If it yields, `Connect` does
 * not wait for it. It cannot return an Instance: return a function that destroys it.
 *
 * Return the connection or a `Scope` where you can. The view is cleared with that connection's signal, or as that scope
 * ends. If a signal that the scope is connected to is cleared, the next listener to join makes `start` run again.
 *
 * @example
 * const hit = createView<[amount: number]>((fire) => Events.hit.connect(fire));
 */
export function createView<Args extends unknown[] = []>(
	start: (
		fire: (...args: Args) => void,
	) =>
		| (() => unknown)
		| { Disconnect(): unknown }
		| { disconnect(): unknown }
		| { Destroy(): unknown }
		| { destroy(): unknown }
		| { Unsubscribe(): unknown }
		| { unsubscribe(): unknown }
		| void,
): View<Args> {
	checkFunction("createView", "start", start);
	return new DerivedView<Args>([new StartedSource(start as Callback)], {});
}
