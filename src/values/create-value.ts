import { createConnection, subscribe } from "../core/connection";
import type { Clearing, ConnectionState } from "../core/state";
import type { LinkedSignal } from "../foreign/event-link";
import { addEndHook, silence } from "../core/internal-connection";
import { checkFunction } from "../support/checks";
import type { AnySource } from "../types";
import { toUpstream } from "../views/upstream";
import type { Upstream } from "../views/view-state";
import { announce, bringUpToDate, enter, leave } from "./announcer";
import { DerivedValue } from "./derived-value";
import { destroy, endListeners } from "./destroying";
import { isRunaway } from "./runaway";
import { noteChange, Tick } from "./state";
import type { ValueView } from "./types";

/** A value whose state lives elsewhere. Any pull may find a change, but only the source's event announces it. */
class CreatedValue extends DerivedValue {
	public override readonly _isOutside = true;
	public _foundAt: number | false = false;
	private _connection: ConnectionState | false = false;

	constructor(
		private readonly _source: Upstream & LinkedSignal,
		read: () => unknown,
	) {
		super([], read, false);
	}

	private _onEvent(): void {
		if (isRunaway(this)) return;
		this._lastDestroyedAt = Tick.Never;
		this._checkedAt = Tick.Never;
		bringUpToDate(this, Tick.Start);
		this._announceFound();
	}

	/** The other `createValue`s are read again only if they have not been since this change was found. */
	private _announceFound(): void {
		const foundAt = this._foundAt;
		if (foundAt === false || !this._isLinked()) return;
		this._foundAt = false;
		noteChange();
		announce(this, foundAt, true);
	}

	/** The value's own listeners end with those of the signal. What is computed from it goes on following. */
	private _onCleared({ keepsQueuedCalls: isDestroy }: Clearing): void {
		const [start, depth] = enter();
		this._announceFound();
		if (isDestroy) destroy(this);
		else endListeners(this);
		if (this._isLinked() && !(this._connection && this._connection.Connected)) this._connect();
		leave(start, depth, Tick.Start);
	}

	private _connect(): void {
		this._disconnect();
		// A source that replays calls back at once. That is no change, and the next pull reads the state anyway.
		let isConnected = false;
		const connection = createConnection(this._source, () => isConnected && this._onEvent());
		silence(connection);
		// The hook gets a `clearing` from the source's `DisconnectAll` or `Destroy`, and none from our own `Disconnect`.
		addEndHook(connection, (clearing) => clearing && this._onCleared(clearing));
		this._connection = connection;
		subscribe(connection, connection.Callback, 0);
		isConnected = true;
	}

	private _disconnect(): void {
		const connection = this._connection;
		this._connection = false;
		if (connection) connection.Disconnect();
	}

	public override _link(tick: number): void {
		const [wasLinked, connection] = [this._isLinked(), this._connection];
		super._link(tick);
		const eventLink = this._source._link;
		if (connection && connection.Connected && !eventLink?.wasCutOff()) return;
		this._connect();
		this._checkedAt = Tick.Never;
		// The source had cut us off, and the listeners that are still here may have missed a change since.
		if (wasLinked) this._onEvent();
	}

	protected override _unlink(): void {
		this._lastDestroyedAt = Tick.Never;
		super._unlink();
		if (!this._isLinked()) this._disconnect();
	}

	public override _isDestroyed(): boolean {
		return this._lastDestroyedAt !== Tick.Never;
	}
}

/**
 * Makes a value of state that lives elsewhere, such as a property or an attribute. `Get` calls
 * `read`, and so does each fire of `changed`, which announces a result that differs by `==`. `read` is like the function of
 * a `compute`: it follows each value whose `Get` it calls, and a yield is an error.
 *
 * It is connected to `changed` only while it has listeners, so it needs no destroying. They end with the `Destroy` or
 * `DisconnectAll` of a signal of ours. An engine event cannot tell it that its instance is gone, so put them in a `Scope`.
 *
 * @example
 * const health = createValue(humanoid.GetPropertyChangedSignal("Health"), () => humanoid.Health);
 */
export function createValue<T>(changed: AnySource, read: () => T): ValueView<T> {
	const source = toUpstream("createValue", changed);
	checkFunction("createValue", "second argument", read);
	return new CreatedValue(source, read) as ValueView<unknown> as ValueView<T>;
}
