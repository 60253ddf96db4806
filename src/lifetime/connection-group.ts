import { silence } from "../core/operations";
import { callOwned } from "../signals/engine";
import { checkEvent, hasMethod, rejectArgument, guardMethods } from "../support/checks";
import { filter, merge } from "../views/operators";
import { Members } from "./members";

function isInGame(instance: Instance | undefined): boolean {
	return instance !== undefined && (instance === game || instance.IsDescendantOf(game));
}

/**
 * Disconnects many connections at once, ours or the engine's.
 *
 * @example
 * const group = new ConnectionGroup();
 * group.Add(damaged.Connect(flash));
 * group.DisconnectWhenRemoved(part);
 */
export class ConnectionGroup {
	private _members = new Members();
	private _triggers = new Members();

	/** Adds a connection and returns it. */
	public Add<Member extends RBXScriptConnection>(connection: Member): Member {
		const value: unknown = connection;
		const isLookalike = hasMethod(value, "Disconnect") && typeIs(connection.Connected, "boolean");
		if (!isLookalike && !typeIs(value, "RBXScriptConnection")) rejectArgument("Add", "a connection", value);
		this._members.add(connection);
		return connection;
	}

	/** Disconnects the members and forgets them. The group stays usable, and its triggers stay armed. */
	public DisconnectAll(): void {
		const members = this._members;
		this._members = new Members();
		members.disconnect();
	}

	/**
	 * Calls `Destroy` at the next fire of a signal or an engine event. Disconnect the result to call that off.
	 * For the end of an instance use `DisconnectWhenRemoved`: `Destroying` misses most ways to leave the game.
	 */
	public DisconnectOn(event: { Once(listener: () => void): RBXScriptConnection }): RBXScriptConnection {
		checkEvent("DisconnectOn", event, "Once");
		const triggers = this._triggers;
		let trigger: RBXScriptConnection;
		// Some signals still make a queued call after `Disconnect`.
		const arm = (): unknown => (trigger = silence(event.Once(() => this._triggers === triggers && this.Destroy())));
		if (typeIs(event, "RBXScriptSignal")) callOwned(arm);
		else arm();
		triggers.add(trigger!);
		return trigger!;
	}

	/**
	 * Calls `Destroy` once the instance leaves the game for any reason, but not when it moves within it.
	 * Disconnect the result to call that off.
	 *
	 * An instance that is outside the game now counts from when it enters or is destroyed, so one that is
	 * gone for good never does. A `Player` who has already left counts at once.
	 */
	public DisconnectWhenRemoved(instance: Instance): RBXScriptConnection {
		if (!typeIs(instance, "Instance")) rejectArgument("DisconnectWhenRemoved", "an Instance", instance);
		let hasEntered = isInGame(instance);
		const left = filter(instance.AncestryChanged, (_, parent) => {
			// A deferred event tells of a past move, so only the instance knows where it is now.
			hasEntered ||= isInGame(parent);
			return hasEntered && !isInGame(instance);
		});
		const trigger = this.DisconnectOn(merge(left, instance.Destroying));
		if (!hasEntered && instance.IsA("Player")) this.Destroy();
		return trigger;
	}

	/** `DisconnectAll`, and calls off every `DisconnectOn` and `DisconnectWhenRemoved`. The group stays usable. */
	public Destroy(): void {
		const triggers = this._triggers;
		this._triggers = new Members();
		triggers.disconnect();
		this.DisconnectAll();
	}
}

guardMethods(ConnectionGroup, "group");
