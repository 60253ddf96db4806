//!native
//!optimize 2
import { Clearing, getUpTo, noop } from "../core/state";
import { enterSerialPhase } from "../scheduling/phases";
import { createStore, overwrite, unpackAll } from "../support/arguments";
import { createSelfCheck } from "../support/classes";
import { delayOnLibraryThread } from "../support/threads";
import { DerivedView } from "./derived-view";
import type { DetailedScope, Step, ViewScope } from "./step";
import type { Upstream } from "./upstream";

// The class behind `throttle` and `debounce`. A fire opens a window of time, and the latest fire inside the window is
// held back until the window ends. The two differ in what restarts the window: for `debounce` every fire of the source
// does, and for `throttle` every fire that the view sends.
//
// A fire only moves `_windowEnd`. There is one timer, and it sets itself again if it finds that the end has moved.

export interface Timing {
	readonly isDebounce: boolean;
	readonly seconds: number;
	/** Whether the fire that opens a window passes at once. */
	readonly leading: boolean;
	/** Whether the other fires are held back. Otherwise they are dropped. */
	readonly trailing: boolean;
	/** The longest time for which the view may keep holding fires back. */
	readonly maxWait: number;
}

const checkView = createSelfCheck("view", "_timing");

/** It implements the `TimedView` type of timed-views.ts, and has that name because `tostring` and the monitor show it. */
export class TimedView<Args extends unknown[]> extends DerivedView<Args> {
	/** When the window ends, by `os.clock`. This outlasts the listeners and the timer. */
	private _windowEnd = -math.huge;
	/** The timer runs while a window is open and the view has listeners. */
	private _timer: thread | false = false;

	private _isHolding = false;
	/** When `maxWait` is up for the held fire. */
	private _holdEnd = 0;
	private readonly _heldArguments = createStore();
	private _heldScope: ViewScope = 0;
	/** Where a scope that is a table is copied to, since the source reuses its own. */
	private readonly _scopeCopy: DetailedScope = { upTo: 0 };

	constructor(
		source: Upstream,
		private readonly _timing: Timing,
	) {
		super([source], noop, { replaysBypassStep: true });
		this._step = this._createStep();
	}

	private _createStep(): Step {
		const { isDebounce, seconds, leading, trailing, maxWait } = this._timing;
		return (_, scope, ...args) => {
			const opensWindow = !this._timer && os.clock() >= this._windowEnd;
			if (opensWindow || isDebounce) this._windowEnd = os.clock() + seconds;
			if (!this._timer) this._startTimer();
			if (opensWindow && leading) return this._sendInWindow(scope, ...args);
			if (!trailing) return;

			if (!this._isHolding) this._holdEnd = os.clock() + maxWait;
			this._isHolding = true;
			this._heldScope = typeIs(scope, "number") ? scope : this._copyScope(scope);
			overwrite(this._heldArguments, ...args);
		};
	}

	public Flush(): void {
		checkView(this, "Flush");
		if (!this._isHolding) return;
		if (!this._timing.isDebounce) this._windowEnd = os.clock() + this._timing.seconds;
		this._sendHeld(unpackAll(this._heldArguments));
	}

	public Cancel(): void {
		checkView(this, "Cancel");
		this._isHolding = false;
		this._scopeCopy.stored = undefined;
		overwrite(this._heldArguments);
	}

	public IsPending(): boolean {
		checkView(this, "IsPending");
		return this._isHolding;
	}

	public override _onLeave(): void {
		if (this._listeners === false) {
			this.Cancel();
			if (this._timer) task.cancel(this._timer);
			this._timer = false;
		}
		super._onLeave();
	}

	protected override _endListeners(clearing: Clearing): void {
		if (getUpTo(this._heldScope) <= clearing.sequence) this.Cancel();
		super._endListeners(clearing);
	}

	private _copyScope(scope: DetailedScope): DetailedScope {
		const copy = this._scopeCopy;
		copy.upTo = scope.upTo;
		copy.after = scope.after;
		copy.stored = scope.stored;
		copy.version = scope.version;
		return copy;
	}

	/** Takes the held arguments as its own, so that the store can be cleared before a listener fires into it again. */
	private _sendHeld(...args: unknown[]): void {
		const scope = typeIs(this._heldScope, "number") ? this._heldScope : table.clone(this._heldScope);
		this.Cancel();
		this._sendInWindow(scope, ...args);
	}

	private _sendInWindow(scope: ViewScope, ...args: unknown[]): void {
		const hadTimer = this._timer !== false;
		this._send(scope, ...args);
		// A `Wait` loop leaves and joins again during the fire, which stops the timer.
		if (hadTimer && !this._timer) this._startTimer();
	}

	private _startTimer(): void {
		if (this._listeners === false) return;
		const dueAt = this._isHolding ? math.min(this._windowEnd, this._holdEnd) : this._windowEnd;
		this._timer = delayOnLibraryThread(math.max(dueAt - os.clock(), 0), () => {
			// A timer runs in the phase in which it was set, but the fire that is held may have come in the serial phase.
			enterSerialPhase();
			this._timer = false;
			// The timer has the last word on whether its own time has come, in case the clock is a little behind.
			this._onTimer(math.max(os.clock(), dueAt));
		});
	}

	private _onTimer(now: number): void {
		const hasWindowEnded = now >= this._windowEnd;
		const sends = this._isHolding && (hasWindowEnded || now >= this._holdEnd);
		const opensNextWindow = sends && !this._timing.isDebounce;
		if (opensNextWindow) this._windowEnd = os.clock() + this._timing.seconds;
		else if (hasWindowEnded) this._windowEnd = -math.huge;
		// The held fire is about to go, so the next timer must not be set for its `maxWait`.
		if (sends) this._holdEnd = math.huge;
		if (opensNextWindow || !hasWindowEnded) this._startTimer();
		if (sends) this._sendHeld(unpackAll(this._heldArguments));
	}
}
