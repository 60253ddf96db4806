import type { ConnectionState } from "../core/state";
import { disconnectWithoutHook } from "../core/internal-connection";
import { Signal1 } from "../signals/arity-signals";
import { trackJoins } from "../signals/base-signal";
import { bringUpToDate } from "./announcer";
import { BaseValue, checkValue } from "./base-value";
import { CYCLE, follow, NO_RESULT } from "./pulling";
import { attach, clock, DerivedState, detach, Edge, isDerived, noteChange, Tick, ValueState } from "./state";
import { Failure, workers } from "./worker";

/** The `Changed` of a derived value. It tells that value when listeners come and go. */
class ChangedSignal extends Signal1<unknown> {
	static {
		trackJoins(this);
	}

	/** Makes cancelled-waiters.ts watch every waiter here, because a cancelled one would keep the inputs connected. */
	public static _sharesWaiterList = true;

	declare public _owner: DerivedValue;

	public _onJoin(connection: ConnectionState): void {
		const owner = this._owner;
		const [ok, thrown] = pcall(() => {
			// A first run finds the inputs. The pull after the linking catches what changed before they were connected.
			if (owner._checkedAt < 0) bringUpToDate(owner, Tick.Always);
			owner._link(noteChange());
			bringUpToDate(owner, Tick.Start);
		});
		if (!ok) {
			// A foreign source refused the connection. The caller gets that error, so a waiter is not told as well.
			disconnectWithoutHook(connection);
			error(thrown, 0);
		}
		// The first listener is to hear the changes from now on, and none from before.
		if (this.GetConnectionCount() === 1) this._forgetHeard();
	}

	public _onLeave(): void {
		if (this._listeners !== false) return;
		this._forgetHeard();
		this._owner._unlinkIfUnused();
	}

	private _forgetHeard(): void {
		this._owner._heard = false;
		this._owner._heardVersion = false;
	}
}

/**
 * A value that a function gives. It is linked to its inputs only while it has listeners or linked dependents, so an
 * unused one can be collected. state.ts describes the public fields.
 */
export class DerivedValue extends BaseValue implements DerivedState {
	public override _markedAt: number = Tick.Always;
	public override _checkedAt: number = Tick.Never;
	public readonly _edges: Edge[];
	public readonly _listedCount: number;
	public _run = 0;
	public _readCount = 0;
	public _notedCount = 0;
	public _ranAt = 0;
	public _failure: Failure | false = false;
	public readonly _isOutside: boolean = false;
	public _readsOutside = false;
	private _linkedAt = 0;
	/** For `_isDestroyed`: an edge whose input was alive, or `false`, as of a tick. */
	private _liveIndex: number | false = 0;
	private _judgedAt = Tick.Never;

	constructor(
		inputs: readonly ValueState[],
		public readonly _function: Callback,
		isEqual: ValueState["_isEqual"],
	) {
		super();
		this._setUp(new ChangedSignal(), NO_RESULT, isEqual);
		(this.Changed as ChangedSignal)._owner = this;
		this._edges = inputs.map((input) => ({
			reader: this,
			input,
			version: Tick.Never,
			index: false,
			isListed: true,
		}));
		this._listedCount = inputs.size();
	}

	public Get(): unknown {
		checkValue(this, "Get");
		const { reader, thread } = workers.current;
		if (reader && thread === coroutine.running()) follow(reader as DerivedState, this);
		else if (!bringUpToDate(this, Tick.Always)) error(CYCLE, 0);
		if (this._failure) error(this._failure.thrown, 0);
		return this._value;
	}

	public _isLinked(): boolean {
		return this._markedAt !== Tick.Always;
	}

	public _link(tick: number): void {
		// A `createValue` that is linked already may have lost its source since, so the way to it is walked again.
		if (this._isLinked() && (!this._readsOutside || this._linkedAt === tick)) return;
		// While it was not linked, no change marked it.
		if (!this._isLinked()) this._markedAt = noteChange();
		this._linkedAt = tick;
		for (const edge of this._edges) {
			if (edge.index === false) attach(edge);
			if (isDerived(edge.input)) edge.input._link(tick);
		}
	}

	public _unlinkIfUnused(): void {
		const isUsed = this.Changed._listeners !== false || (this._dependents && !this._dependents.isEmpty());
		if (this._isLinked() && !isUsed) this._unlink();
	}

	protected _unlink(): void {
		this._markedAt = Tick.Always;
		for (const edge of this._edges) detach(edge);
		for (const { input } of this._edges) if (isDerived(input)) input._unlinkIfUnused();
	}

	/** Whether all its inputs are. The search goes on from the last live one, so destroying them in turn takes linear time. */
	public _isDestroyed(): boolean {
		if (this._judgedAt !== clock.lastChange) {
			this._judgedAt = clock.lastChange;
			const first = this._liveIndex === false ? 0 : this._liveIndex;
			this._liveIndex = false;
			for (const offset of $range(0, this._edges.size() - 1)) {
				const index = (first + offset) % this._edges.size();
				if (this._edges[index].input._isDestroyed()) continue;
				this._liveIndex = index;
				break;
			}
		}
		return this._liveIndex === false;
	}
}
