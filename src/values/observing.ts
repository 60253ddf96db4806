import { CONNECTION, makeConnection, numberJoin, subscribe } from "../core/connection";
import { fireOne } from "../core/fire";
import { checkConnection, getConnections, replaceHandler } from "../core/list";
import { getHandler } from "../core/snapshot";
import { ConnectionState, noop } from "../core/state";
import { afterNextTurn, bringUpToDate, enqueue, enter, isAnnouncing, leave, stopAnnouncing } from "./announcer";
import { CYCLE } from "./pulling";
import { clock, getFailure, isDerived, isNews, isSame, Tick, ValueState } from "./state";

// An observer is a listener of `Changed` that also gets a first call.
//
// It is in step while it has heard what the other listeners have, and then a fire calls it like any of them. It is out
// of step while it is paused, or if it got a value that is still held back for the others. Then fires skip it, and it is
// compared with the value after each turn. That way it hears no value twice, and does hear that a change was undone.

export interface Observer extends ConnectionState {
	readonly _state: ValueState;
	/** What it heard last, if it is out of step. */
	_heard?: { readonly value: unknown; version: number };
	/** Whether a change has ended its scopes, so that it must be called even if that change is undone. */
	_isOwedCall?: boolean;
	Pause?: (observer: Observer) => void;
	Resume?: (observer: Observer) => void;
	Reconnect?: (observer: Observer) => void;
}

interface ObservedValue extends ValueState {
	_isCatchUpPlanned?: boolean;
}

const NOTHING_HEARD = { value: undefined, version: Tick.Never };

/** Whether a change has reached the value since its current turn began. Another turn is then to come. */
export function hasNewerChange({
	_markedAt: markedAt,
	_checkedAt: checkedAt,
	_heardVersion: heardVersion,
}: ValueState): boolean {
	return markedAt > checkedAt || (heardVersion !== false && markedAt > heardVersion);
}

function setHeard(observer: Observer, heard: Observer["_heard"], substitute: Callback = noop): void {
	observer._isPlain = false;
	observer._heard = heard;
	observer._substitute = heard && substitute;
	if (observer.Connected) replaceHandler(observer, getHandler(observer));
}

/** Makes the observers that are out of step, or are owed a call, catch up after the value's next turn. */
export function planCatchUp(state: ObservedValue): void {
	if (state._isCatchUpPlanned && state._afterNextTurn) return;
	state._isCatchUpPlanned = true;
	afterNextTurn(state, () => {
		state._isCatchUpPlanned = false;
		for (const observer of getConnections(state.Changed) as Observer[]) {
			if (observer._heard || observer._isOwedCall) catchUp(observer, hasNewerChange(state));
		}
	});
}

/** Takes it that the observer has the current value. It stays out of step if the others are still to hear that value. */
export function noteHeard(observer: Observer, isTurnUnfinished: boolean): void {
	const state = observer._state;
	const isHeld = state._heardVersion !== false;
	if (!isHeld && !isTurnUnfinished) return;
	setHeard(observer, { value: state._value, version: state._version });
	planCatchUp(state);
	if (!isHeld) enqueue(state);
}

/** Takes it that the observer has seen no value, because the function failed when it looked. */
export function noteMissed(observer: Observer): void {
	setHeard(observer, NOTHING_HEARD);
	planCatchUp(observer._state);
}

/** Calls the observer, as `Fire` would, unless it has heard the current value. */
function catchUp(observer: Observer, isTurnUnfinished: boolean): void {
	const { _state: state, _heard: heard } = observer;
	if (!observer.Connected || observer.Paused) return;
	if (getFailure(state)) return planCatchUp(state);
	const isBehind = observer._isOwedCall || (heard !== undefined && isNews(state, heard.value, heard.version));
	// If the fire that is running has yet to reach a paused observer, that observer's substitute must still learn of it.
	const pausedSubstitute = !isBehind && isTurnUnfinished && observer._substitute;
	setHeard(observer, undefined);
	const handler = getHandler(observer);
	noteHeard(observer, isTurnUnfinished);
	if (pausedSubstitute) setHeard(observer, observer._heard, pausedSubstitute);
	if (isBehind) fireOne(observer, handler, state._value);
}

/** The first call of an observer that has only just joined a `Value`. It does what `catchUp` would, but is much faster. */
function callFirst(observer: Observer, isTurnUnfinished: boolean): void {
	const handler = getHandler(observer);
	noteHeard(observer, isTurnUnfinished);
	fireOne(observer, handler, observer._state._value);
}

/** Makes a call outside a turn. The observer's own `Set` is held back until it returns, as it is in a turn. */
function callNow(observer: Observer, call: typeof catchUp): void {
	const state = observer._state;
	const [start, depth] = enter();
	const isInTurn = state._thread !== false && isAnnouncing(state);
	if (!isInTurn) state._thread = coroutine.running();
	call(observer, isInTurn);
	if (!isInTurn) stopAnnouncing(state);
	leave(start, depth, clock.now, isInTurn);
}

/** Connects an observer, and makes its first call. */
export function startObserver(observer: Observer): Observer {
	const state = observer._state;
	if (!isDerived(state)) {
		subscribe(observer, observer._handler ?? observer.Callback, 0);
		callNow(observer, callFirst);
		return observer;
	}
	// If the function throws, nothing has been connected.
	if (!bringUpToDate(state, Tick.Always)) error(CYCLE, 0);
	if (state._failure) error(state._failure.thrown, 0);
	// Connecting to a source can run the user's code, so the observer starts out of step.
	setHeard(observer, NOTHING_HEARD);
	subscribe(observer, noop, 0);
	callNow(observer, catchUp);
	return observer;
}

function pause(observer: Observer): void {
	CONNECTION.Pause(observer);
	const state = observer._state;
	if (observer._heard) return;
	state._needsQueue = true;
	const { _heardVersion: heardVersion } = state;
	const value = heardVersion === false ? state._value : state._heard;
	let isFirstFire = true;
	setHeard(observer, { value, version: heardVersion === false ? state._version : heardVersion }, (fired) => {
		// Only a fire that was running at the pause can bring that same value first. So the observer has missed it after all.
		if (isFirstFire && isSame(fired, value)) setHeard(observer, NOTHING_HEARD);
		isFirstFire = false;
	});
}

function resume(observer: Observer): void {
	checkConnection(observer, "Resume");
	const wasPaused = observer.Paused;
	CONNECTION.Resume(observer);
	if (!wasPaused) return;
	bringUpToDate(observer._state, Tick.Always);
	callNow(observer, catchUp);
}

function reconnect(observer: Observer): void {
	checkConnection(observer, "Reconnect");
	if (observer.Connected) return;
	setHeard(observer, undefined);
	// A snapshot may still hold this connection. The new number makes the fire on that snapshot skip it.
	numberJoin(observer);
	startObserver(observer);
}

export function createObserver(state: ValueState, listener: Callback): Observer {
	const fields = {
		Connected: false,
		Callback: listener,
		Signal: state.Changed,
		_slot: 0,
		_state: state,
		Pause: pause,
		Resume: resume,
		Reconnect: reconnect,
	};
	return makeConnection(fields, CONNECTION);
}
