//!native
//!optimize 2
import type { ConnectionState } from "../core/state";
import { BaseSignal, trackJoins } from "../signals/base-signal";
import type { KeptFire } from "../signals/kept-fire";
import type { Audience } from "./audience";
import { catchUp, excludeNewcomer, onJoin, onLeave } from "./joining";
import { createSend } from "./sending";
import { createReceive } from "./step";
import type { Input, Pass, Relay, Step, Upstream, ViewState } from "./view-state";

/**
 * The class behind `map`, `filter` and the other operators: a signal that its sources fire. It only holds the state,
 * which view-state.ts describes. The work is done elsewhere:
 *
 * - A fire goes through relay.ts, step.ts and sending.ts.
 * - A listener joins and leaves in joining.ts.
 * - A cleared source ends the listeners in ending.ts.
 */
export class DerivedView<Args extends unknown[]> extends BaseSignal<Args> implements ViewState {
	static {
		trackJoins(this);
	}

	/** This puts the view's waiters on the list that all views share (see scheduling/cancelled-waiters.ts). */
	public static _sharesWaiterList = true;

	public readonly _height: number = 1;
	public readonly _canReplay: boolean = false;
	public readonly _hasMerge: boolean = false;
	public readonly _hasEvent: boolean = false;
	public readonly _inputs: Input[] = [];
	public _resultKey = {};
	public _receive: Pass;
	public _audience: Audience = 0;
	public override _keptFire: KeptFire | false = false;
	public _newestJoin = 0;
	public _newestListener = 0;
	public _clearedInputCount = 0;
	public readonly _replacedRelays = new Set<Relay>();

	constructor(
		sources: readonly Upstream[],
		public readonly _step: Step | false,
	) {
		super();
		for (const source of sources) {
			this._inputs.push({ view: this, source, relay: false, connectedFor: 0, servedUpTo: 0, clearedAt: 0 });
			this._height = math.max(this._height, (source._height ?? 0) + 1);
			if (source._canReplay) this._canReplay = true;
			if (source._hasMerge || sources.size() > 1) this._hasMerge = true;
			if (source._hasEvent || source._event) this._hasEvent = true;
		}
		const send = createSend(this);
		this._receive = _step ? createReceive(this, _step, send) : send;
	}

	public _onJoin(connection: ConnectionState): void {
		onJoin(this, connection);
	}

	public _onLeave(): void {
		onLeave(this);
	}

	public _excludeNewcomer(joinedAt: number): void {
		excludeNewcomer(this, joinedAt);
	}

	public _catchUp(liveSince: number, onReplay: (kept: KeptFire) => void): void {
		catchUp(this, liveSince, onReplay);
	}
}
