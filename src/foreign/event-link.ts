//!native
//!optimize 2
import { CONNECTION } from "../core/connection";
import { fireAny } from "../core/fire";
import { DispatchTarget, sequence, SignalState } from "../core/state";
import { clear, sendNotices } from "../scheduling/clearing";
import { expectQueuedCalls } from "../scheduling/pending-fires";
import { afterQueuedEvents, showsDestroyLate } from "../scheduling/engine-events";
import { MaybeSilent, silence } from "../core/internal-connection";
import { postponeIfParallel } from "../scheduling/phases";
import { pack, StoredArguments, unpackAll } from "../support/arguments";
import { hasMethod } from "../support/classes";
import type { Connectable } from "../types";
import { findRelease, hasEnded, noteState, release } from "./handles";

const NOBODY: DispatchTarget = { _singleHandler: false, _listeners: false };

/** One of our signals that an engine event or another library's signal fires. */
export interface LinkedSignal extends SignalState {
	_link?: EventLink;
	/** The event, by which the monitor tells which signals stand for the same one. */
	_event?: object;
}

/** One connection to an engine event or another library's signal. It fires `target` whenever the event fires. */
export class EventLink {
	/** Whether the event gave no way to disconnect. Such a link is only silenced by `release`, and can get a new target. */
	public isPermanent = false;
	private handle: unknown;
	/** While this is set, the event's calls are stored here and fire nobody. */
	private heldCalls: StoredArguments[] | false = false;

	constructor(
		private readonly event: Connectable<unknown[]>,
		public target: DispatchTarget,
	) {}

	/** Connects at once, or in the next serial phase if the parallel phase refuses. */
	public connect(): void {
		const listener = (...args: unknown[]): void => {
			if (this.heldCalls) this.heldCalls.push(pack(...args));
			else fireAny(this.target, ...args);
		};
		const [ok, result] = pcall(() => this.event.Connect(listener as never));
		if (!ok) {
			if (postponeIfParallel(() => this.target !== NOBODY && this.connect())) return;
			error(result, 0);
		}
		// Some sources return the listener, or themselves for chaining. Their `Destroy` would end the whole source.
		const isNoHandle = result === listener || (result === this.event && !hasMethod(result, "Disconnect"));
		this.isPermanent = isNoHandle || !findRelease(result);
		if (this.isPermanent) return;
		// `Signal.Wrap` also takes one of our own, which may be a `Query`.
		if (getmetatable(result as object) === CONNECTION) silence(result as MaybeSilent);
		noteState(result);
		this.handle = result;
		// A source that replays may have called the listener already, and so used up a `Once`.
		if (this.target === NOBODY) this.release();
	}

	/** Disconnects. Some signals still make a queued call afterwards, and that call now reaches nobody. */
	public release(): void {
		const handle = this.handle;
		this.target = NOBODY;
		this.handle = undefined;
		release(handle);
	}

	/** Whether the event's owner has disconnected us, as far as the handle shows. */
	public wasCutOff(): boolean {
		return hasEnded(this.handle);
	}

	/** Whether the event may belong to an instance that was just destroyed, whose last calls are still queued. */
	public mayHaveLastCalls(): boolean {
		return typeIs(this.handle, "RBXScriptConnection") && (this.wasCutOff() || showsDestroyLate());
	}

	/** Releases once the engine's queued calls have come. They go to `recipients` if the instance was destroyed. */
	public releaseAfterLastCalls(recipients: DispatchTarget, onReleased: () => void): void {
		const heldCalls: StoredArguments[] = [];
		this.target = recipients;
		// A connection that still reads as connected shows only after its queued calls whether it was cut off.
		if (!this.wasCutOff()) this.heldCalls = heldCalls;
		afterQueuedEvents(() => {
			const lastCalls = this.wasCutOff() ? heldCalls : [];
			this.release();
			for (const stored of lastCalls) fireAny(recipients, unpackAll(stored));
			onReleased();
		});
	}
}

/** `Destroy` for a signal that has a link. `upTo` is the sequence number at which the signal counts as cleared. */
export function destroyLinked(signal: LinkedSignal, link: EventLink, upTo = sequence.latest): void {
	signal._link = undefined;
	// Releasing the link at once would drop a destroyed instance's last calls, such as that of `Destroying`.
	const lastCalls = signal._listeners !== false && link.mayHaveLastCalls() && expectQueuedCalls(signal, upTo);
	if (!lastCalls) link.release();
	const notices = clear(signal, true, upTo);
	if (lastCalls) link.releaseAfterLastCalls(lastCalls.recipients, lastCalls.finish);
	if (notices) sendNotices(notices);
}
