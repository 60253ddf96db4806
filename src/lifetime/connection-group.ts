import { CONNECTION } from "../core/connection";
import { disconnect } from "../core/list";
import { hasEnded, isConnected, noteState, release, releaseWith } from "../foreign/handles";
import { MaybeSilent, silence } from "../core/internal-connection";
import { checkEvent, checkFunction, rejectArgument } from "../support/checks";
import { createSelfCheck, hasMethod } from "../support/classes";
import { spawnOnLibraryThread } from "../support/threads";
import type { AnySource } from "../types";
import { toUpstream } from "../views/upstream";
import { followLink } from "./follow-link";
import { addMember, createMemberList, getMembers, MemberList } from "./member-list";
import { hasLeftForGood, watchRemoval } from "./removal";
import { endAll, Scope } from "./scope";

const checkGroup = createSelfCheck("group", "_triggers");

/**
 * Disconnects many connections at once: ours, the engine's and other libraries'. It stays usable even after
 * `Destroy`, and keeps what is added from then on. A `Scope` owns more kinds of things, and ends for good.
 *
 * @example
 * const group = new ConnectionGroup();
 * group.Add(damaged.Connect(flash));
 * group.DisconnectWhenRemoved(part);
 */
export class ConnectionGroup {
	// These are made on first use, since a game may have a group for each entity.
	private _members: MemberList | false = false;
	private _cleanups: Scope | false = false;
	/** Owns the connections that `DisconnectOn` and `DisconnectWhenRemoved` made. */
	private _triggers: Scope | false = false;

	/** Adds anything that has `Disconnect`, and returns it. */
	public Add<Member extends { Disconnect(): void }>(connection: Member): Member {
		checkGroup(this, "Add");
		if (getmetatable(connection) !== CONNECTION && !typeIs(connection, "RBXScriptConnection")) {
			if (!hasMethod(connection, "Disconnect")) rejectArgument("Add", "a connection", connection);
			noteState(connection);
		}
		addMember((this._members ||= createMemberList(hasEnded)), connection);
		return connection;
	}

	/**
	 * Adds a function that runs once, at the next `DisconnectAll` or `Destroy`. Cleanups run newest first, and before
	 * any member is disconnected. Each has a thread of its own, so an error or a yield holds up nothing else.
	 *
	 * @example
	 * const save = debounce(changed, 5);
	 * group.Add(save.Connect(write));
	 * group.AddCleanup(() => save.Flush());
	 */
	public AddCleanup(cleanup: () => unknown): void {
		checkGroup(this, "AddCleanup");
		checkFunction("AddCleanup", "cleanup", cleanup);
		(this._cleanups ||= new Scope()).Add(cleanup);
	}

	/**
	 * Runs the cleanups, disconnects the members, and forgets both. The group stays usable, and its triggers stay armed.
	 * If a member throws, the error goes to the error output and the other members are still disconnected.
	 */
	public DisconnectAll(): void {
		checkGroup(this, "DisconnectAll");
		const { _members: members, _cleanups: cleanups } = this;
		this._members = false;
		this._cleanups = false;
		if (cleanups) cleanups.Destroy();
		if (members) endAll(getMembers(members), (member) => spawnOnLibraryThread(() => this._disconnect(member)));
	}

	/** A member that throws and is still connected stays in the group. */
	private _disconnect(member: defined): void {
		const isReleased = getmetatable(member) === CONNECTION ? releaseWith(member, disconnect) : release(member);
		if (!isReleased && isConnected(member)) this.Add(member as RBXScriptConnection);
	}

	/**
	 * Calls `Destroy` at the next fire of a signal or an engine event. Disconnect the result to cancel that.
	 * For the end of an instance use `DisconnectWhenRemoved`: `Destroying` misses some ways to leave the game, and comes
	 * seconds late for a player or a character.
	 */
	public DisconnectOn(source: AnySource): RBXScriptConnection {
		checkGroup(this, "DisconnectOn");
		checkEvent("DisconnectOn", source);
		const upstream = toUpstream("DisconnectOn", source);
		const trigger = upstream.Once(() => this.Destroy());
		silence(trigger as object as MaybeSilent);
		(this._triggers ||= new Scope()).Add(trigger);
		return upstream === source ? trigger : followLink(trigger, upstream);
	}

	/**
	 * Calls `Destroy` once the instance leaves the game for any reason, but not when it moves within it.
	 * Disconnect the result to cancel that. It follows the rules of a scope's `DestroyWhenRemoved`.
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
		if (triggers) triggers.Destroy();
		this.DisconnectAll();
	}
}
