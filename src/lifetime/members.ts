//!native
//!optimize 2
import { CONNECTION } from "../core/connection";
import { disconnect } from "../core/list";
import { reportError } from "../core/report";
import type { Connection } from "../core/state";
import { isConnected, release } from "../foreign/handles";
import { delayOnLibraryThread } from "../support/threads";

/** How many foreign members there must be before the first search for those that have disconnected. */
const FIRST_PRUNE_THRESHOLD = 16;
const WEAK_KEYS = { __mode: "k" } as const;

/** The connections in a group. Those that disconnect by themselves do not pile up. */
export class Members {
	/** Ours are held weakly. A signal keeps a connection alive while it is connected, and so does anyone who could reconnect it. */
	private readonly ours = setmetatable(new Set<Connection>(), WEAK_KEYS);
	/** The engine does not keep its connection objects alive, so foreign ones are held strongly and pruned. */
	private foreign: defined[] = [];
	private pruneThreshold = FIRST_PRUNE_THRESHOLD;

	public add(connection: defined): void {
		if (getmetatable(connection) === CONNECTION) this.ours.add(connection as Connection);
		else if (this.foreign.push(connection) >= this.pruneThreshold) this.prune();
	}

	/** Gives every member its turn. A member that throws is reported, and handed to `keep` if it is still connected. */
	public disconnectAll(keep: (connection: defined) => void): void {
		for (const connection of this.ours) {
			const [ok, thrown] = pcall(disconnect, connection);
			if (ok) continue;
			reportError(false, thrown, debug.traceback());
			if (connection.Connected) keep(connection);
		}
		for (const handle of this.foreign) {
			if (!release(handle) && isConnected(handle)) keep(handle);
		}
	}

	/**
	 * Lets go of the foreign members that are disconnected now. It waits a frame first, because the engine may still have
	 * a call queued for such a member, and clearing the group must be able to drop that call.
	 */
	private prune(): void {
		const hasLeft = (handle: defined): boolean => isConnected(handle) === false;
		const leftEarlier = new Set(this.foreign.filter(hasLeft));
		this.pruneThreshold = math.huge;
		delayOnLibraryThread(0, () => {
			this.foreign = this.foreign.filter((handle) => !(leftEarlier.has(handle) && hasLeft(handle)));
			// The scheduler may keep this function, and so the set, until the frame ends.
			leftEarlier.clear();
			const staying = this.foreign.filter((handle) => !hasLeft(handle)).size();
			this.pruneThreshold = staying * 2 + FIRST_PRUNE_THRESHOLD;
			if (this.foreign.size() >= this.pruneThreshold) this.prune();
		});
	}
}
