import { checkEvent, rejectArgument } from "../core/checks";
import { Link } from "../core/link";

const FIRST_PRUNING = 16;

/** Connections that do not pile up once they have disconnected by themselves. */
class Members {
	// Its signal keeps a link while it is connected, and whoever could `Reconnect` it keeps it after that.
	private readonly links = new WeakSet<RBXScriptConnection>();
	// The engine does not keep the Luau side of its connections, so these are held and pruned.
	private others: RBXScriptConnection[] = [];
	private pruneAt = FIRST_PRUNING;

	public add(connection: RBXScriptConnection): void {
		if ((connection as unknown) instanceof Link) {
			this.links.add(connection);
		} else if (this.others.push(connection) >= this.pruneAt) {
			this.others = this.others.filter((other) => other.Connected);
			this.pruneAt = this.others.size() * 2 + FIRST_PRUNING;
		}
	}

	public disconnect(): void {
		for (const link of this.links) link.Disconnect();
		for (const other of this.others) {
			if (other.Connected) other.Disconnect();
		}
	}
}

/**
 * Disconnects many connections at once, ours or the engine's.
 *
 * @example
 * const group = new ConnectionGroup();
 * group.Add(damaged.Connect(flash));
 * group.DisconnectOn(part.Destroying);
 */
export class ConnectionGroup {
	private members = new Members();
	private triggers = new Members();

	/** Adds a connection and returns it. */
	public Add<Member extends RBXScriptConnection>(connection: Member): Member {
		const value: unknown = connection;
		const isLookalike =
			typeIs(value, "table") &&
			typeIs((value as { Disconnect?: unknown }).Disconnect, "function") &&
			typeIs(connection.Connected, "boolean");
		if (!isLookalike && !typeIs(value, "RBXScriptConnection")) rejectArgument("Add", "a connection", value);
		this.members.add(connection);
		return connection;
	}

	/** Disconnects the members and forgets them. The group stays usable, and `DisconnectOn` stays armed. */
	public DisconnectAll(): void {
		const members = this.members;
		this.members = new Members();
		members.disconnect();
	}

	/** Calls `Destroy` at the next fire of a signal or an engine event. Disconnect the result to call that off. */
	public DisconnectOn(event: { Once(listener: () => void): RBXScriptConnection }): RBXScriptConnection {
		checkEvent("DisconnectOn", event, "Once");
		const trigger = event.Once(() => this.Destroy());
		this.triggers.add(trigger);
		return trigger;
	}

	/** `DisconnectAll`, and lets go of the events given to `DisconnectOn`. The group stays usable. */
	public Destroy(): void {
		const triggers = this.triggers;
		this.triggers = new Members();
		triggers.disconnect();
		this.DisconnectAll();
	}
}
