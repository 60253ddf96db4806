//!native
//!optimize 2
import { Clearing, sequence } from "../core/state";
import { enterSerialPhase, postponeIfParallel } from "../scheduling/phases";
import { borrowAgain, giveBack, KeptFire } from "../signals/kept-fire";
import { createStore, erase, overwrite, pack, unpackAll } from "../support/arguments";
import { createSelfCheck } from "../support/classes";
import { delayOnLibraryThread } from "../support/threads";
import { Audience, getUpTo } from "./audience";
import { DerivedView } from "./derived-view";
import type { Pass, Upstream } from "./view-state";

// The class behind `throttle` and `debounce`. A fire opens a window of time, and the latest fire inside the window is
// held back until the window ends. The two differ in what restarts the window: for `debounce` every fire of the source
// does, and for `throttle` every fire that the view sends.
//
// A window ends when the clock or the timer says so, whichever is first. The clock is needed because a frame's input
// comes before its timers. The timer is needed when no fire comes, and because the engine's timers can run a little
// early by the clock: a loop that fires and then waits for one window's length must not find the window still open.
// A window of 0 lasts until the next frame, so only its timer ends it.
//
// A fire only moves `_windowEnd`. There is one timer, and it sets itself again if it finds that the end has moved.

export interface Timing {
	readonly isDebounce: boolean;
	readonly seconds: number;
	/** Whether the fire that opens a window passes at once. */
	readonly leading: boolean;
	/** Whether the other fires are held back. Otherwise they are dropped. */
	readonly trailing: boolean;
	/** The longest time for which the view may keep holding fires back or, without `trailing`, dropping them. */
	readonly maxWait: number;
}

/** The `_windowEnd` of a view that has no window open. */
const NO_WINDOW = -math.huge;

const checkView = createSelfCheck("view", "_timing");

/** A view with a window of time. Users know it by its type, `TimedView` in timed-views.ts. */
export class WindowView<Args extends unknown[]> extends DerivedView<Args> {
	static {
		// `tostring` and the monitor show the name that users know.
		(getmetatable(this) as { __tostring: Callback }).__tostring = () => "TimedView";
	}

	/** When the window ends, by `os.clock`. This outlasts the listeners and the timer. */
	private _windowEnd = NO_WINDOW;
	/** When `maxWait` is up. It counts from the first fire that is held or, without `trailing`, the last that passed. */
	private _maxWaitEnd = math.huge;
	/** The timer runs while a window is open and the view has listeners. */
	private _timer: thread | false = false;

	private _isHolding = false;
	private readonly _heldArguments = createStore();
	private _heldAudience: Audience = 0;
	/** The held fire's record is not borrowed, or the source could not reuse it. Its version shows if it still is that fire's. */
	private _heldKeptFire: KeptFire | false = false;
	private _heldVersion = 0;

	/** Fires the view's listeners. */
	private readonly _send: Pass;

	constructor(
		source: Upstream,
		private readonly _timing: Timing,
	) {
		// A view without a step sends all that it receives. The window goes between the two.
		super([source], false);
		this._send = this._receive;
		this._receive = this._createReceive();
	}

	private _createReceive(): Pass {
		const { isDebounce, seconds, leading, trailing, maxWait } = this._timing;
		const held = this._heldArguments;
		return (audience, kept, ...args) => {
			const now = os.clock();
			if (this._isHolding) {
				const isOverdue = now >= this._windowEnd || now >= this._maxWaitEnd;
				if (isOverdue && seconds > 0) return this._receiveAfterHeld(audience, kept, ...args);
				if (isDebounce) this._windowEnd = now + seconds;
			} else {
				const trustsClock = seconds > 0 || !this._timer;
				const opensWindow = trustsClock && now >= this._windowEnd;
				const passes = opensWindow ? leading : trustsClock && !trailing && now >= this._maxWaitEnd;
				if (opensWindow || isDebounce) this._windowEnd = now + seconds;
				if (passes || trailing) this._maxWaitEnd = now + maxWait;
				if (passes) return this._sendInWindow(audience, kept, ...args);
				this._keepTimer();
				if (!trailing) return;
				this._isHolding = true;
			}

			this._heldAudience = audience;
			this._heldKeptFire = kept;
			if (kept) this._heldVersion = kept.version;
			// The first branch is `overwrite` for one argument, written out because the call is measurably slower.
			if (held.n === 1 && select("#", ...args) === 1) [held[1]] = select(1, ...args);
			else overwrite(held, ...args);
		};
	}

	/** For a fire that finds the held one overdue. That one goes out first, as if the timer had run in time. */
	private _receiveAfterHeld(audience: Audience, kept: KeptFire | false, ...args: unknown[]): void {
		const stored = pack(...args);
		if (kept) borrowAgain(kept, kept.version);
		const receive = (): void => {
			// A listener who joins during the held fire, as a `Wait` loop does, is in time for the new one. If that is a
			// kept fire, the listener gets it as a replay.
			const takesNewcomers = !kept && typeIs(audience, "number") && audience >= this._newestJoin;
			this._sendIfDue(os.clock());
			if (this._listeners !== false)
				this._receive(takesNewcomers ? sequence.latest : audience, kept, unpackAll(stored));
			if (kept) giveBack(kept);
		};
		// A held fire whose time is up is always delivered in the serial phase, and the new one must not overtake it.
		if (!postponeIfParallel(receive)) receive();
	}

	public Flush(): void {
		checkView(this, "Flush");
		if (this._isHolding) this._sendHeld(unpackAll(this._heldArguments));
	}

	public Cancel(): void {
		checkView(this, "Cancel");
		this._isHolding = false;
		this._heldKeptFire = false;
		erase(this._heldArguments);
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

	public override _catchUp(liveSince: number, onReplay: (kept: KeptFire) => void): void {
		super._catchUp(liveSince, (kept) => {
			// The views further down note their results in this record, and need them again if this is the held fire. So
			// it is never given back, and the source's next fire takes a new one.
			borrowAgain(kept, kept.version);
			onReplay(kept);
		});
	}

	public _onCleared(clearing: Clearing): void {
		if (getUpTo(this._heldAudience) > clearing.sequence) return;
		if (clearing.keepsQueuedCalls) this.Flush();
		else this.Cancel();
	}

	private _sendIfDue(now: number): void {
		if (this._isHolding && now >= this._getDueTime()) this._sendHeld(unpackAll(this._heldArguments));
	}

	/** Takes the held arguments as its own, so that the store can be cleared before a listener fires into it again. */
	private _sendHeld(...args: unknown[]): void {
		const kept = borrowAgain(this._heldKeptFire, this._heldVersion);
		this.Cancel();
		if (!this._timing.isDebounce) this._windowEnd = os.clock() + this._timing.seconds;
		this._sendInWindow(this._heldAudience, kept, ...args);
		if (kept) giveBack(kept);
	}

	private _sendInWindow(audience: Audience, kept: KeptFire | false, ...args: unknown[]): void {
		// The timer is set first, since it is what keeps a window of 0 open for a listener that fires the source.
		this._keepTimer();
		this._send(audience, kept, ...args);
		// A `Wait` loop leaves and joins again during the fire, which stops the timer.
		this._keepTimer();
	}

	private _getDueTime(): number {
		return this._isHolding ? math.min(this._windowEnd, this._maxWaitEnd) : this._windowEnd;
	}

	/** Sets the timer if it should be running and is not. */
	private _keepTimer(): void {
		if (this._timer || this._listeners === false || this._windowEnd === NO_WINDOW) return;
		const dueTime = this._getDueTime();
		this._timer = delayOnLibraryThread(math.max(dueTime - os.clock(), 0), () => {
			// A timer runs in the phase in which it was set, but the fire that is held may have come in the serial phase.
			enterSerialPhase();
			this._timer = false;
			const now = math.max(os.clock(), dueTime);
			if (now >= this._windowEnd) this._windowEnd = NO_WINDOW;
			this._sendIfDue(now);
			this._keepTimer();
		});
	}
}
