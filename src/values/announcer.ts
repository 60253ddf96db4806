//!native
//!optimize 2
import { FIRE_BY_COUNT } from "../core/fire";
import { reportError } from "../core/report";
import { areFiresNested } from "../core/runner";
import { isActive } from "../support/threads";
import { countChange, forgetCounts, runaway } from "./runaway";
import { isCurrent, pull, refresh } from "./pulling";
import { clock, DerivedState, Edge, isDerived, isNews, noteChange, Tick, ValueState, write } from "./state";
import { wakeWaiters } from "./waking";
import { Failure, isInJob, isInPull, NO_WORKER, workers } from "./worker";

// To announce a value is to tell its listeners of a change. Values wait in one queue, and a value's turn is when it is
// pulled and fires `Changed`. A change is held back if the call that made it returns before that turn.
//
// Each call that can cause a change starts with `enter` and ends with `leave`, which announces what the call has queued:
//
//     a.Set(1)                    [a, sum]
//       a's listener: b.Set(2)    [-, sum, b, sum]    announces b and sum, and removes those two entries
//       a's listener: a.Set(3)    [-, sum, a, sum]    holds back, and leaves its entries to the outer call

/** Calls that are nested deeper than this, or inside this many fires, leave their entries to the call around them. */
const MAX_DEPTH = 20;
const MAX_FIRE_DEPTH = 64;
/** Up to this depth a call also ends the scopes for the calls around it. With no limit, many cleanups would nest. */
const MAX_DEPTH_FOR_OUTER_SCOPES = 4;
/** A queue that has grown past this size is replaced afterwards, so that its memory returns. */
const MAX_KEPT_SIZE = 1024;

export const announcer = {
	/** The thread of the outermost call. It counts only while it is active, since a script timeout can abort it. */
	thread: false as thread | false,
	/** How many calls are running inside the outermost one. */
	depth: 0,
	/** Whether the outermost call has more to do than its own entries: it has had calls inside it, or has waiters to wake. */
	hasMoreToDo: false,
	/** The tick at which the outermost batch began. */
	batchStart: math.huge,
};

/** An entry is `false` once its turn has begun. */
let queue: Array<ValueState | false> = [];
let size = 0;
/** Whether any entry has `ObserveScoped` listeners, and the first entry whose old scopes may still be open. */
let hasScopes = false;
let firstWithScopes = 0;
/** The first entry that `pullWaiting` has not seen. */
let firstUnpulled = 0;

const fire = FIRE_BY_COUNT[1];

/** Whether one of the value's listeners is being called. Listeners never run on the announcing thread itself. */
export function isAnnouncing({ _thread: thread }: ValueState): boolean {
	return thread !== false && coroutine.status(thread) === "normal";
}

export function enqueue(state: ValueState): void {
	queue[size] = state;
	size += 1;
	if (state._endOldScopes) hasScopes = true;
}

/** Runs `action` once the value's next turn has reached its listeners. */
export function afterNextTurn(state: ValueState, action: () => void): void {
	state._needsQueue = true;
	state._afterNextTurn ||= [];
	state._afterNextTurn.push(action);
}

/** Begins a call. Hand both results to `leave`: where the call's entries start, and its depth, which is 0 if outermost. */
export function enter(): LuaTuple<[start: number, depth: number]> {
	const thread = announcer.thread;
	if (thread && isActive(thread)) {
		announcer.hasMoreToDo = true;
		announcer.depth += 1;
		return $tuple(size, announcer.depth);
	}
	if (thread) {
		forgetOutermostCall();
		// The aborted call may have left waiters to be woken.
		announcer.hasMoreToDo = true;
	}
	announcer.thread = coroutine.running();
	return $tuple(0, 0);
}

/** Forgets the outermost call, which has ended or was aborted. The next one takes over any entries that are left. */
export function forgetOutermostCall(): void {
	announcer.thread = false;
	workers.current = NO_WORKER;
	announcer.depth = 0;
	announcer.hasMoreToDo = false;
	announcer.batchStart = math.huge;
	if (runaway.since !== false) forgetCounts();
}

function isTooDeep(depth: number): boolean {
	return depth >= MAX_DEPTH || areFiresNested(MAX_FIRE_DEPTH);
}

/** Ends a turn, or an observer's first call. */
export function stopAnnouncing(state: ValueState): void {
	state._thread = false;
	if (!state._isDue) return;
	state._isDue = false;
	enqueue(state);
}

/** Reports the error of a derived value's function once, however many values it has reached. */
function reportOnce(failure: Failure): void {
	if (failure.isReported) return;
	failure.isReported = true;
	reportError(false, failure.thrown, failure.traceback);
}

function takeTurn(state: ValueState, readSince: number, thread: thread): void {
	if (state._thread && isAnnouncing(state)) {
		state._isDue = true;
		return;
	}
	const changed = state.Changed;
	let failure: Failure | false = false;
	if (state._checkedAt !== Tick.Always && changed._listeners) {
		pull(state as DerivedState, readSince);
		failure = (state as DerivedState)._failure;
	}
	const heardVersion = state._heardVersion;
	const actions = state._afterNextTurn;
	state._thread = thread;
	if (actions) state._afterNextTurn = false;
	if (failure) {
		reportOnce(failure);
	} else if (heardVersion !== false) {
		const heard = state._heard;
		state._heard = false;
		state._heardVersion = false;
		// The first test is the commonest case of `isNews`, written out because the call is measurably slower.
		if (heardVersion === state._previousVersion || isNews(state, heard, heardVersion)) fire(changed, state._value);
	}
	if (actions) for (const action of actions) action();
	stopAnnouncing(state);
}

/** Ends the old scopes of the entries from `first` on, and of those that join meanwhile. Returns where it stopped. */
function endScopesFrom(first: number, readSince: number): number {
	for (let index = first; index < size; index++) {
		const state = queue[index];
		if (!state || !state._endOldScopes) continue;
		firstWithScopes = index;
		if (isDerived(state)) pull(state, readSince);
		state._endOldScopes(state);
	}
	firstWithScopes = size;
	return size;
}

function announceFrom(start: number, depth: number, readSince: number, thread: thread): void {
	let withScopes: number | false = false;
	let index = start;
	while (index < size) {
		// Scopes end before the next listener is called, also those of the changes that were held back meanwhile.
		if (hasScopes) {
			if (withScopes === false)
				withScopes = depth > MAX_DEPTH_FOR_OUTER_SCOPES ? start : math.min(firstWithScopes, start);
			withScopes = endScopesFrom(withScopes, readSince);
		}
		const state = queue[index];
		queue[index] = false;
		index += 1;
		if (state) takeTurn(state, readSince, thread);
	}
	size = start;
	if (firstUnpulled > start) firstUnpulled = start;
	if (depth > 0) return;
	if (index > MAX_KEPT_SIZE) queue = [];
	hasScopes = false;
	firstWithScopes = 0;
}

/** Ends a call, and announces its entries unless it must hold them back. `readSince` is for `pull`. */
export function leave(start: number, depth: number, readSince: number, isHeldBack?: boolean): void {
	if (depth > 0) {
		const mayAnnounce = size > start && !isHeldBack && !isInJob() && !isTooDeep(depth);
		if (mayAnnounce) announceFrom(start, depth, readSince, coroutine.running());
		announcer.depth = depth - 1;
		return;
	}
	if (size > 0) announceFrom(0, 0, readSince, announcer.thread as thread);
	announcer.thread = false;
	if (!announcer.hasMoreToDo) return;
	forgetOutermostCall();
	wakeWaiters();
}

/**
 * Makes sure that a value is current. A function should set no value, but if it does, that is announced afterwards.
 * Returns `false` if it cannot be current, because the caller is part of that value's own run.
 */
export function bringUpToDate(state: ValueState, readSince: number): boolean {
	if (!isDerived(state) || isCurrent(state, readSince)) return true;
	const [start, depth] = enter();
	if (isInPull()) refresh(state);
	else pull(state, readSince);
	const isOwnRun = state._checkedAt < 0;
	leave(start, depth, clock.now);
	return !isOwnRun;
}

/**
 * Pulls the values that wait for their turn in the calls around this one. The change that queued them may make them read
 * other values, and a change of those has to find them. `start` is this call's own. Returns whether there were any.
 */
export function pullWaiting(start: number): boolean {
	if (firstUnpulled >= start || isInJob()) return false;
	const readSince = clock.now;
	while (firstUnpulled < start) {
		const state = queue[firstUnpulled];
		firstUnpulled += 1;
		if (state && isDerived(state) && state.Changed._listeners !== false) pull(state, readSince);
	}
	return clock.now > readSince;
}

/**
 * Marks and queues what is computed from a value, apart from what is still stale from a mark at the tick `markedSince` or
 * later. No code of the user's runs here. Returns whether it came to a value whose listeners are being called.
 */
function spread(dependents: Edge[], markedSince: number): boolean {
	let hasComeBack = false;
	for (const { reader } of dependents) {
		const markedAt = reader._markedAt;
		if (markedAt >= markedSince && markedAt > reader._checkedAt) continue;
		reader._markedAt = clock.now;
		if (reader.Changed._listeners !== false) enqueue(reader);
		if (reader._thread && isAnnouncing(reader)) hasComeBack = true;
		if (reader._dependents && spread(reader._dependents, markedSince)) hasComeBack = true;
	}
	return hasComeBack;
}

/** `Set` while no change is under way. It is `write` and `announce` for that case alone, which is much faster. */
export function setOutermost(state: ValueState, value: unknown): void {
	const hasListeners = state.Changed._listeners !== false;
	if (hasListeners || state._isEqual) {
		write(state, value, hasListeners);
		enqueue(state);
	} else {
		state._value = value;
		state._version = clock.now;
	}
	const thread = coroutine.running();
	announcer.thread = thread;
	if (state._dependents) spread(state._dependents, clock.now);
	announceFrom(0, 0, clock.now, thread);
	if (announcer.hasMoreToDo) leave(0, 0, Tick.Start);
	else announcer.thread = false;
}

/** Tells everyone whom a change of this value concerns. `isFirst` is whether no earlier change of it is held back. */
export function announce(state: ValueState, readSince: number, isFirst: boolean): void {
	const [start, depth] = enter();
	// A value that is in the queue needs no second entry, unless this call or its batch is to announce it sooner.
	const isDeep = depth > 0 && isTooDeep(depth);
	const markedSince = isInJob() ? math.min(announcer.batchStart, clock.now) : clock.now;
	if (isFirst || (!isDeep && state._markedAt < markedSince)) enqueue(state);
	state._markedAt = clock.now;
	const isOwnListener = isAnnouncing(state);
	const hasComeBack = state._dependents && spread(state._dependents, markedSince);
	// The values that were waiting may have begun to read this one just now, so the change spreads once more.
	if (pullWaiting(start) && state._dependents) spread(state._dependents, noteChange());
	// Only a change that is held back can keep the outer call going without end, so only those count towards a runaway.
	const mayLoop = (isFirst && isDeep) || isInPull();
	if (depth > 0 && (isOwnListener || hasComeBack || mayLoop || runaway.isFound)) countChange(state);
	leave(start, depth, readSince, isOwnListener);
}
