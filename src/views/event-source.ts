import { getConnections } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import { destroyLinked, EventLink } from "../foreign/event-link";
import { afterQueuedEvents } from "../scheduling/engine-events";
import { BaseSignal, trackJoins } from "../signals/base-signal";
import { callOnLibraryThread } from "../support/threads";
import type { Connectable } from "../types";

/**
 * Stands in for an engine event or another library's signal. It has one listener at most, and is connected to the
 * event only while it has that listener.
 */
export class EventSource extends BaseSignal<unknown[]> {
	static {
		trackJoins(this);
	}

	public _link: EventLink | undefined;
	/** The latest link, which is kept after its release in case it turns out to be permanent. */
	private _latestLink: EventLink | undefined;
	/** The sequence number of the newest listener on a view further down. */
	private _newestListener = 0;

	constructor(public readonly _event: Connectable<unknown[]>) {
		super();
	}

	public _onJoin(): void {
		// Connecting again to an event that cannot be released would leave one more listener on it each time.
		if (this._latestLink?.isPermanent) {
			this._link = this._latestLink;
			this._link.target = this;
			return;
		}
		const link = new EventLink(this._event, this);
		this._link = link;
		this._latestLink = link;
		callOnLibraryThread(() => link.connect());
	}

	public _onLeave(): void {
		const link = this._link;
		this._link = undefined;
		link?.release();
	}

	public _excludeNewcomer(joinedAt: number): void {
		const link = this._link;
		if (!link) return;
		// The event was cleared without telling us. The earlier listeners end now, and the view connects anew.
		if (link.wasCutOff()) return destroyLinked(this, link, joinedAt - 1);
		if (!typeIs(this._event, "RBXScriptSignal")) return;

		// Under Deferred events the engine may have calls queued. Until they have come, they go to a snapshot.
		if (link.target === this) link.target = createSnapshot(getConnections(this), joinedAt - 1);
		this._newestListener = joinedAt;
		afterQueuedEvents(() => {
			// If the instance was destroyed meanwhile, the link is serving the earlier listeners its last calls.
			if (this._link !== link) return;
			const hasLaterNewcomer = this._newestListener > joinedAt;
			link.target = hasLaterNewcomer ? createSnapshot(getConnections(this), joinedAt) : this;
		});
	}
}
