import { CONNECTION } from "../core/connection";
import { MaybeSilent, silence } from "../scheduling/internal-connection";
import { checkEvent, checkFunction, rejectArgument } from "../support/checks";
import { createSelfCheck, hasMethod } from "../support/classes";
import type { AnySource } from "../types";
import { toUpstream } from "../views/upstream";
import { GroupMembers } from "./group-members";
import { hasLeftForGood, watchRemoval } from "./removal";
import { followLink } from "./triggers";

const checkGroup = createSelfCheck("group", "_triggers");

/**
 * Disconnects many connections at once: ours, the engine's and other libraries'. It can be filled and cleared again
 * and again. For what ends once, such as all that belongs to a player, use a `Scope`.
 *
 * @example
 * const group = new ConnectionGroup();
 * group.Add(damaged.Connect(flash));
 * group.DisconnectWhenRemoved(part);
 */
export class ConnectionGroup {
	// Both are made on first use, since a game may have a group for each entity.
	private _members: GroupMembers | false = false;
	/** The connections that `DisconnectOn` and `DisconnectWhenRemoved` made. */
	private _triggers: GroupMembers | false = false;

	/** Adds anything that has `Disconnect`, and returns it. */
	public Add<Member extends { Disconnect(): void }>(connection: Member): Member {
		checkGroup(this, "Add");
		const isKnownKind = getmetatable(connection) === CONNECTION || typeIs(connection, "RBXScriptConnection");
		if (!isKnownKind && !hasMethod(connection, "Disconnect")) rejectArgument("Add", "a connection", connection);
		this._members ||= new GroupMembers();
		this._members.add(connection);
		return connection;
	}

	/**
	 * Adds a function that runs once, at the next `DisconnectAll` or `Destroy`. Cleanups run newest first, and before
	 * any member is disconnected. Each has a thread of its own, so an error or a yield holds up nothing else.
	 *
	 * What a cleanup adds to this group outlives the clearing, and a group that is nested through a cleanup stays until
	 * this one is cleared. A `Scope` has neither trap.
	 *
	 * @example
	 * const save = debounce(changed, 5);
	 * group.Add(save.Connect(write));
	 * group.AddCleanup(() => save.Flush());
	 */
	public AddCleanup(cleanup: () => unknown): void {
		checkGroup(this, "AddCleanup");
		checkFunction("AddCleanup", "cleanup", cleanup);
		this._members ||= new GroupMembers();
		this._members.addCleanup(cleanup);
	}

	/**
	 * Runs the cleanups, disconnects the members, and forgets both. The group stays usable, and its triggers stay armed.
	 * If a member throws, the error goes to the error output and the other members are still disconnected.
	 */
	public DisconnectAll(): void {
		checkGroup(this, "DisconnectAll");
		const members = this._members;
		this._members = false;
		if (members)
			members.disconnectAll((stillConnected) => (this._members ||= new GroupMembers()).add(stillConnected));
	}

	/**
	 * Calls `Destroy` at the next fire of a signal or an engine event. Disconnect the result to cancel that.
	 * For the end of an instance use `DisconnectWhenRemoved`: `Destroying` misses most ways to leave the game.
	 */
	public DisconnectOn(source: AnySource): RBXScriptConnection {
		checkGroup(this, "DisconnectOn");
		checkEvent("DisconnectOn", source);
		const upstream = toUpstream("DisconnectOn", source);
		const trigger = upstream.Once(() => this.Destroy());
		silence(trigger as object as MaybeSilent);
		this._triggers ||= new GroupMembers();
		this._triggers.add(trigger);
		return upstream === source ? trigger : followLink(trigger, upstream);
	}

	/**
	 * Calls `Destroy` once the instance leaves the game for any reason, but not when it moves within it.
	 * Disconnect the result to cancel that.
	 *
	 * An instance that is outside the game now counts from when it enters or is destroyed, so one that is
	 * gone for good never does. A `Player` who has already left counts at once.
	 *
	 * Under Deferred events, one that leaves and is back in the same frame counts only if it went to `undefined`.
	 */
	public DisconnectWhenRemoved(instance: Instance): RBXScriptConnection {
		checkGroup(this, "DisconnectWhenRemoved");
		const trigger = this.DisconnectOn(watchRemoval("DisconnectWhenRemoved", instance));
		if (hasLeftForGood(instance)) this.Destroy();
		return trigger;
	}

	/** `DisconnectAll`, and cancels every `DisconnectOn` and `DisconnectWhenRemoved`. The group stays usable. */
	public Destroy(): void {
		checkGroup(this, "Destroy");
		const triggers = this._triggers;
		this._triggers = false;
		if (triggers)
			triggers.disconnectAll((stillConnected) => (this._triggers ||= new GroupMembers()).add(stillConnected));
		this.DisconnectAll();
	}
}
