import { Connection } from "../core/connection";
import { delayOwned } from "../support/threads";

const FIRST_PRUNING = 16;

/** Connections that do not pile up once they have disconnected by themselves. */
export class Members {
	// Its signal keeps one of ours while it is connected, and whoever could `Reconnect` it keeps it after that.
	private readonly ours = new WeakSet<RBXScriptConnection>();
	// The engine does not keep the Luau side of its connections, so these are held and pruned.
	private others: RBXScriptConnection[] = [];
	private pruneAt = FIRST_PRUNING;

	public add(connection: RBXScriptConnection): void {
		if ((connection as unknown) instanceof Connection) this.ours.add(connection);
		else if (this.others.push(connection) >= this.pruneAt) this.prune();
	}

	public disconnect(): void {
		for (const connection of this.ours) connection.Disconnect();
		for (const other of this.others) {
			// The engine may have a call queued for one that reads as disconnected.
			if (other.Connected || typeIs(other, "RBXScriptConnection")) other.Disconnect();
		}
	}

	/** Lets go in the next frame of those that have left by now, since no call can be queued for them then. */
	private prune(): void {
		const gone = new Set(this.others.filter((other) => !other.Connected));
		this.pruneAt = math.huge;
		delayOwned(0, () => {
			this.others = this.others.filter((other) => other.Connected || !gone.has(other));
			// The scheduler may hold this function until the frame ends.
			gone.clear();
			this.pruneAt = this.others.filter((other) => other.Connected).size() * 2 + FIRST_PRUNING;
			if (this.others.size() >= this.pruneAt) this.prune();
		});
	}
}
