//!native
//!optimize 2
import { rejectReceiver } from "../support/checks";
import { delayOwned, takeThread } from "../support/threads";
import type { Packed } from "../support/variadic";
import { clock, createMirror, detachMirror, Mirror, snapshot } from "./audience";
import { close, countConnections, getConnections, removeAll } from "./list";
import { beginDelivery, Chain, extendChain, startChain } from "./runaway";
import { getRunningConnection } from "./runner";
import { Connection, List, Listeners, Roster, Slot } from "./shapes";

// Fires that are on their way, and what clearing a signal means for them. Each notes only its moment, and
// listeners that join meanwhile note theirs, so memory follows fires plus listeners.

/** A signal's queued fires since its last `Destroy`. */
interface Backlog {
	fires: number;
	/** The moment of the latest. */
	moment: number;
	chain?: Chain;
	/** What a delivery walks, if nobody has joined since its call. */
	mirror?: Mirror;
	/** Those whom a `Destroy` removed, and these fires still reach. */
	owed?: Connection[];
}

/** Tells the library's own subscribers that they have ended. This runs the user's code, so it comes last. */
export function endAll(connections: readonly Connection[]): void {
	for (const connection of connections) {
		if (connection._onEnd) connection.Disconnect();
	}
}

function settle(signal: Listeners, backlog: Backlog): void {
	if (signal._backlog === backlog) {
		signal._backlog = undefined;
		// Back to the default of its class.
		if (signal._onJoin === undefined) signal._notesJoins = undefined as never;
	}
	// One that has reconnected since may be owed a later backlog's fires.
	const owed = backlog.owed?.filter(({ _slot, _since }) => _slot === Slot.Owed && _since <= backlog.moment);
	if (!owed) return;
	backlog.owed = [];
	for (const connection of owed) connection._slot = 0;
	endAll(owed);
}

/** Notes that a fire is on its way to those connected now. Call `settle` once it is the latest and has come. */
function expectFire(signal: Listeners): Backlog {
	let backlog = signal._backlog as Backlog | undefined;
	if (!backlog || backlog.owed) {
		backlog = { fires: 0, moment: 0 };
		[signal._notesJoins, signal._backlog] = [true, backlog];
	}
	backlog.fires += 1;
	backlog.moment = clock.now;
	return backlog;
}

/** Who hears a queued fire that was called at a moment. */
function findRecipients(signal: Listeners, backlog: Backlog, upTo: number, kept: Packed | undefined): Roster {
	if (kept || backlog.owed || (signal._lastJoin ?? 0) > upTo)
		return snapshot(backlog.owed ?? getConnections(signal), { upTo, outlivesDestroy: true, kept });
	if (signal._lone || signal._list === false) return signal;
	const list = signal._list as List;
	if (backlog.mirror?.__index !== list) backlog.mirror = createMirror(list);
	(backlog.mirror._list as List)[Slot.End] = list[Slot.End] || close(list);
	return backlog.mirror;
}

/**
 * `FireDeferred`: after one `task.defer`, calls `fire` with a roster of those who are connected now, and with the
 * arguments. `kept` is for a signal that replays them.
 */
export function deferFire(
	signal: Listeners,
	fire: Callback,
	a?: unknown,
	b?: unknown,
	c?: unknown,
	kept?: Packed,
): void {
	if (!typeIs(signal, "table") || signal._list === undefined) rejectReceiver("FireDeferred", signal, "signal");
	if (countConnections(signal) === 0) return;
	const inherited = extendChain("FireDeferred", getRunningConnection, signal);
	if (inherited === false) return;
	const backlog = expectFire(signal);
	const [ordinal, upTo] = [backlog.fires, backlog.moment];
	const chain = inherited ?? (backlog.chain = startChain(backlog.chain));

	task.defer(takeThread(), () => {
		beginDelivery(chain);
		fire(findRecipients(signal, backlog, upTo, kept), a, b, c);
		if (backlog.fires === ordinal) settle(signal, backlog);
	});
}

/** Keeps the listeners through the `Destroy` that follows, for fires that the engine has queued, until `release`. */
export function holdListeners(signal: Listeners): { recipients: Roster; release: () => void } {
	const backlog = expectFire(signal);
	const recipients = snapshot(getConnections(signal), { upTo: backlog.moment, outlivesDestroy: true });
	// Deferred fires of its own may come later still, and the timer that `Destroy` sets waits for those.
	return { recipients, release: () => backlog.fires === 1 && settle(signal, backlog) };
}

/** Leaves the listeners to the fires that are queued for them, which a `Destroy` does not drop. */
function owe(signal: Listeners, backlog: Backlog): void {
	backlog.owed = getConnections(signal).filter(({ Paused, _since }) => !Paused && _since <= backlog.moment);
	if (backlog.mirror) detachMirror(backlog.mirror, { upTo: clock.now, outlivesDestroy: true });
	// A timer too, because the engine drops a `task.defer` that nests too deep.
	delayOwned(0, () => settle(signal, backlog));
	for (const connection of backlog.owed) connection._slot = Slot.Owed;
}

/** Disconnects everybody, and returns those that are due for `endAll`. Only `Destroy` leaves queued fires alone. */
export function clear(signal: Listeners, isDestroy: boolean): Connection[] | undefined {
	const backlog = isDestroy && signal._notesJoins && (signal._backlog as Backlog | undefined);
	if (backlog && !backlog.owed) owe(signal, backlog);
	const removed = removeAll(signal);
	if (!removed) return undefined;

	for (const connection of removed) {
		if (connection.Paused) connection.Paused = false;
		if (connection._onEnd) connection._clearedAt = clock.now;
	}
	signal._onLeave?.();
	return removed.filter((connection) => connection._slot !== Slot.Owed);
}
