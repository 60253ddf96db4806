//!native
//!optimize 2
import { fireStored } from "../core/fire";
import { DispatchTarget, noop, SignalState } from "../core/state";
import { overwrite, recycleStore, StoredArguments, takeStore } from "../support/arguments";
import { takeLibraryThread } from "../support/threads";
import { continueCascade, current, Delivery, FIRES_PER_START, NO_DELIVERY } from "./cascade";
import { addPendingFire, findRecipients, finishPendingFires, PendingFires } from "./pending-fires";
import { createPool, noteShortage, Pooled, recycle } from "../support/pool";

// `FireDeferred`. Each fire rides on a courier: a pooled thread with a record for one fire. `task.defer` is given only
// that thread, so the fire takes its own turn and nothing is allocated.
//
// The runners of core/runner.ts cannot be the couriers. A listener runs on its runner and can keep or cancel that
// thread, and when a listener yields, some other thread has to start the next one in the same turn.

interface Courier extends Delivery, Pooled {
	readonly thread: thread;
	pending: PendingFires | false;
	/** Which of the pending fires this is, counting from 1. */
	position: number;
	/** The latest sequence number at the call. */
	upTo: number;
	/** The signal's `_keptFire` at the call. */
	keptFire: object | false;
	/**
	 * The function to call with the recipients and the three values. An idle courier keeps this function, so it must
	 * not be a closure over a signal.
	 */
	fire: Callback;
	a: unknown;
	b: unknown;
	c: unknown;
}

/** A courier is in the pool only between fires. So one whose `task.defer` the engine drops is simply collected. */
const couriers = createPool<Courier>();

function deliver(courier: Courier): void {
	const pending = courier.pending as PendingFires;
	const { upTo, keptFire } = courier;
	const signal = pending.signal as SignalState;
	pending.thread = courier.thread;
	current.delivery = courier.cascade ? courier : pending;
	// The first case is the commonest one of `findRecipients`, written out because the call is measurably slower.
	const isForSignal = signal._singleHandler && pending.lastJoin <= upTo && !pending.lingering && !keptFire;
	courier.fire(isForSignal ? signal : findRecipients(pending, upTo, keptFire), courier.a, courier.b, courier.c);
	current.delivery = NO_DELIVERY;

	pending.deliveredCount += 1;
	if (courier.position === pending.queuedCount) finishPendingFires(pending);
	courier.pending = false;
	if (keptFire) courier.keptFire = false;
	courier.a = false;
	courier.b = false;
	courier.c = false;
}

/** The body of a courier's thread. */
function serve(courier: Courier): void {
	deliver(courier);
	while (recycle(couriers, courier)) {
		coroutine.yield();
		deliver(courier);
	}
}

function createCourier(): Courier {
	noteShortage(couriers);
	return {
		thread: takeLibraryThread(),
		pending: false,
		position: 0,
		upTo: 0,
		keptFire: false,
		fire: noop,
		a: false,
		b: false,
		c: false,
		cascade: false,
		wasUsed: true,
	};
}

/** `FireDeferred`: after one `task.defer`, calls `fire` with the listeners that are connected now, and `a`, `b` and `c`. */
export function deferFire(signal: SignalState, fire: Callback, a?: unknown, b?: unknown, c?: unknown): void {
	if (signal._listeners === false) return;
	const cascade = current.delivery !== NO_DELIVERY && continueCascade("FireDeferred", signal);
	if (cascade === "dropped") return;
	const pending = addPendingFire(signal);
	if (!cascade) {
		// First fires that are queued together share a cascade, so that a runaway is reported once.
		pending.firstFireCount += 1;
		if (pending.cascade) pending.cascade.firesLeft += FIRES_PER_START;
	}

	const idleCourier = couriers.idle.pop();
	const courier = idleCourier ?? createCourier();
	courier.pending = pending;
	courier.position = pending.queuedCount;
	courier.upTo = pending.upTo;
	courier.keptFire = signal._keptFire;
	courier.fire = fire;
	courier.cascade = cascade || false;
	courier.a = a;
	courier.b = b;
	courier.c = c;
	if (idleCourier) task.defer(courier.thread);
	else task.defer(courier.thread, serve, courier);
}

function fireAndRecycle(recipients: DispatchTarget, stored: StoredArguments): void {
	fireStored(recipients, stored);
	recycleStore(stored);
}

/** `FireDeferred` for more than three arguments. */
export function deferMany(signal: SignalState, ...args: unknown[]): void {
	if (signal._listeners === false) return;
	const stored = takeStore();
	overwrite(stored, ...args);
	deferFire(signal, fireAndRecycle, stored);
}
