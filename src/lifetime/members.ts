//!native
//!optimize 2
import { CONNECTION } from "../core/connection";
import { disconnect } from "../core/list";
import { reportError } from "../core/report";
import type { Connection } from "../core/state";
import { isConnected, noteState, release } from "../foreign/handles";
import { delayOnLibraryThread, spawnOnLibraryThread } from "../support/threads";

/** How many foreign members there must be before the first search for those that have disconnected. */
const FIRST_PRUNE_THRESHOLD = 16;
const WEAK_KEYS = { __mode: "k" } as const;

/** The connections and cleanups in a group. Connections that disconnect by themselves do not pile up. */
export class Members {
	/** Ours are held weakly. A signal keeps a connection alive while it is connected, and so does anyone who could reconnect it. */
	private readonly ours = setmetatable(new Set<Connection>(), WEAK_KEYS);
	/** The engine does not keep its connection objects alive, so foreign ones are held strongly and pruned. */
	private foreign: defined[] = [];
	private pruneThreshold = FIRST_PRUNE_THRESHOLD;
	/** The foreign members that were pruned. Some libraries can reconnect one, so they are held weakly, as ours are. */
	private pruned?: Set<defined>;
	private cleanups?: Callback[];

	public add(connection: defined): void {
		if (getmetatable(connection) === CONNECTION) {
			this.ours.add(connection as Connection);
			return;
		}
		noteState(connection);
		if (this.foreign.push(connection) >= this.pruneThreshold) this.prune();
	}

	public addCleanup(cleanup: Callback): void {
		(this.cleanups ??= []).push(cleanup);
	}

	/**
	 * Runs the cleanups, and then gives every member its turn. A member that throws is reported, and handed to `keep`
	 * if it is still connected.
	 */
	public disconnectAll(keep: (connection: defined) => void): void {
		const { cleanups, pruned } = this;
		if (cleanups) while (!cleanups.isEmpty()) spawnOnLibraryThread(cleanups.pop()!);
		for (const connection of this.ours) {
			const [ok, thrown] = pcall(disconnect, connection);
			if (ok) continue;
			reportError(false, thrown, debug.traceback());
			if (connection.Connected) keep(connection);
		}
		for (const handle of pruned ? [...this.foreign, ...pruned] : this.foreign) {
			if (!release(handle) && isConnected(handle)) keep(handle);
		}
	}

	/**
	 * Moves the foreign members that are disconnected now to `pruned`. It waits a frame first, because the engine may
	 * still have a call queued for such a member, and clearing the group must be able to drop that call.
	 */
	private prune(): void {
		const hasLeft = (handle: defined): boolean => isConnected(handle) === false;
		const leftEarlier = new Set(this.foreign.filter(hasLeft));
		this.pruneThreshold = math.huge;
		delayOnLibraryThread(0, () => {
			const kept: defined[] = [];
			this.pruned ??= setmetatable(new Set<defined>(), WEAK_KEYS);
			for (const handle of this.foreign) {
				if (leftEarlier.has(handle) && hasLeft(handle)) this.pruned.add(handle);
				else kept.push(handle);
			}
			this.foreign = kept;
			// The scheduler may keep this function, and so the set, until the frame ends.
			leftEarlier.clear();
			const staying = this.foreign.filter((handle) => !hasLeft(handle)).size();
			this.pruneThreshold = staying * 2 + FIRST_PRUNE_THRESHOLD;
			if (this.foreign.size() >= this.pruneThreshold) this.prune();
		});
	}
}
