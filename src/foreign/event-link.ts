//!native
//!optimize 2
import { CONNECTION } from "../core/connection";
import { fireAny } from "../core/fire";
import { DispatchTarget, sequence, SignalState } from "../core/state";
import { clear, sendNotices } from "../scheduling/clearing";
import { expectQueuedCalls } from "../scheduling/deferred";
import { afterQueuedEvents } from "../scheduling/engine-events";
import { MaybeSilent, silence } from "../scheduling/internal-connection";
import { postponeIfParallel } from "../scheduling/phases";
import { rejectArgument } from "../support/checks";
import type { Connectable } from "../types";
import { findRelease, isConnected, release, RELEASE_METHODS } from "./handles";

const NOBODY: DispatchTarget = { _singleHandler: false, _listeners: false };
const EXPECTED_HANDLE = `the source's Connect to return a function or something with ${RELEASE_METHODS.join(", ")}`;

/** One of our signals that an engine event or another library's signal fires. */
export interface LinkedSignal extends SignalState {
	_link?: EventLink;
	/** The event, by which the monitor tells which signals stand for the same one. */
	_event?: object;
}

/** One connection to an engine event or another library's signal. It fires `target` whenever the event fires. */
export class EventLink {
	private handle: unknown;

	constructor(
		private readonly event: Connectable<unknown[]>,
		public target: DispatchTarget,
	) {}

	/** Connects at once, or in the next serial phase if the parallel phase refuses. `method` is named in errors. */
	public connect(method: string): void {
		const listener = (...args: unknown[]): void => fireAny(this.target, ...args);
		const [ok, result] = pcall(() => this.event.Connect(listener as never));
		if (!ok) {
			if (postponeIfParallel(() => this.connect(method))) return;
			error(result, 0);
		}
		if (!findRelease(result)) {
			this.target = NOBODY;
			rejectArgument(method, EXPECTED_HANDLE, result);
		}
		// `Signal.Wrap` also takes one of our own, which may be a `Query`.
		if (getmetatable(result as object) === CONNECTION) silence(result as MaybeSilent);
		this.handle = result;
		// A source that replays may have called the listener already, and so used up a `Once`.
		if (this.isReleased()) release(result);
	}

	/** Disconnects. Some signals still make a queued call afterwards, and that call now reaches nobody. */
	public release(): void {
		this.target = NOBODY;
		release(this.handle);
	}

	public isReleased(): boolean {
		return this.target === NOBODY;
	}

	public isEngineConnection(): boolean {
		return typeIs(this.handle, "RBXScriptConnection");
	}

	/** Whether the event's owner has disconnected us, as far as the handle shows. */
	public wasCutOff(): boolean {
		return isConnected(this.handle) === false;
	}
}

/** `Destroy` for a signal that has a link. `upTo` is the sequence number at which the signal counts as cleared. */
export function destroyLinked(signal: LinkedSignal, link: EventLink, upTo = sequence.latest): void {
	signal._link = undefined;
	// When an instance is destroyed, its last calls may still be queued. Releasing the link would drop them.
	const mayHaveQueuedCalls = link.isEngineConnection() && link.wasCutOff() && signal._listeners !== false;
	const queuedCalls = mayHaveQueuedCalls && expectQueuedCalls(signal, upTo);
	if (queuedCalls) link.target = queuedCalls.recipients;
	else link.release();
	sendNotices(clear(signal, true, upTo) ?? []);
	if (queuedCalls) afterQueuedEvents(queuedCalls.finish);
}
