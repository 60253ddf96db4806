//!native
//!optimize 2
import { CONNECTION, createConnection } from "../core/connection";
import { disconnect } from "../core/list";
import { reportError } from "../core/report";
import type { ConnectionState } from "../core/state";
import { checkFunction } from "../support/checks";
import { createSelfCheck } from "../support/classes";
import { takeLibraryThread } from "../support/threads";
import type { GivenArgs, Source } from "../types";
import { toUpstream } from "../views/upstream";
import { followLink } from "./follow-link";
import { checkMember, endMember, hasFinished, noteMember } from "./member-kinds";
import { addMember, createMemberList, getMembers, MemberList, removeMember } from "./member-list";
import { hasLeftForGood, watchRemoval } from "./removal";

/** What a `Scope` can own: a function, a thread, a Promise, or anything that can be destroyed or disconnected. */
export type ScopeMember =
	| (() => unknown)
	| thread
	| Promise<unknown>
	| { Destroy(): unknown }
	| { destroy(): unknown }
	| { Disconnect(): unknown }
	| { disconnect(): unknown };

const checkScope = createSelfCheck("scope", "_members");

/**
 * Owns connections, threads, Promises, Instances, functions and other scopes, and ends them all once, newest first. What
 * is added after that is ended at once, so code that yields and then connects leaks nothing.
 *
 * @example
 * const scope = new Scope();
 * scope.Connect(part.Touched, explode);
 * scope.Add(task.spawn(patrol));
 * scope.DestroyWhenRemoved(part);
 */
export class Scope {
	/** It is `false` once the scope has ended. */
	private _members: MemberList | false = createMemberList(isFinished);
	/** Owns the connections of `DestroyWhenRemoved`, which outlast `Clear`. */
	declare private _triggers?: Scope;
	/** @internal Collects what is added while the listener that was given this scope is running. */
	declare public _addedByListener?: Map<unknown, true>;

	/**
	 * Owns an item and returns it. At the end a function is called, and a thread or a pending Promise is cancelled.
	 * Anything with `Destroy` is destroyed, and anything else with `Disconnect` is disconnected. The lower-case names count
	 * too. Connections, threads, Promises, Instances and scopes that finish by themselves do not pile up.
	 *
	 * Cancelling the Promise of an `async` function does not stop its body, so ask `IsActive` after each `await`.
	 */
	public Add<Item extends ScopeMember>(item: Item): Item {
		if (getmetatable(this) !== Scope) checkScope(this, "Add");
		if (getmetatable(item as object) !== CONNECTION) {
			checkMember("Add", item);
			noteMember(item);
			this._addedByListener?.set(item, true);
		}
		const list = this._members;
		if (list) addMember(list, item);
		else endAll([item], endMember);
		return item;
	}

	/** Ends a member now and forgets it. Returns whether it was one: anything else is left alone. */
	public Remove(item: ScopeMember): boolean {
		checkScope(this, "Remove");
		checkMember("Remove", item);
		if (!this._members || !removeMember(this._members, item)) return false;
		endAll([item], endMember);
		return true;
	}

	/**
	 * Connects to a signal, a view, an engine event or any other source until the scope ends. Disconnect the result to
	 * stop sooner. An ended scope connects nothing.
	 */
	public Connect<Args extends unknown[]>(
		source: Source<Args>,
		listener: (...args: GivenArgs<Args>) => unknown,
	): RBXScriptConnection {
		checkScope(this, "Connect");
		const upstream = toUpstream("Connect", source);
		checkFunction("Connect", "listener", listener);
		if (!this._members) {
			const unused = createConnection(upstream, listener);
			unused.Connected = false;
			return unused as never;
		}
		const connection = upstream.Connect(listener as Callback);
		const isOurs = upstream === (source as unknown);
		return this.Add(isOurs ? connection : followLink(connection, upstream));
	}

	/**
	 * Ends the scope once the instance leaves the game for any reason, but not when it moves within it. Disconnect the
	 * result to cancel that.
	 *
	 * It ends at once for an instance that is destroyed already, and for a `Player` who has left. Any other instance outside
	 * the game may be yet to enter it, so that counts once it enters and leaves, or is destroyed.
	 */
	public DestroyWhenRemoved(instance: Instance): RBXScriptConnection {
		checkScope(this, "DestroyWhenRemoved");
		const removal = watchRemoval("DestroyWhenRemoved", instance);
		const owner = this._members ? (this._triggers ??= new Scope()) : this;
		const trigger = owner.Connect(removal, () => this.Destroy());
		if (hasLeftForGood(instance)) this.Destroy();
		return trigger;
	}

	/** False from the moment that `Destroy` begins. Ask it after a yield, before you act for something that may be gone. */
	public IsActive(): boolean {
		checkScope(this, "IsActive");
		return this._members !== false;
	}

	/** Ends the members as `Destroy` does, and leaves the scope active. `DestroyWhenRemoved` stays armed. */
	public Clear(): void {
		checkScope(this, "Clear");
		const list = this._members;
		if (!list) return;
		this._members = createMemberList(isFinished);
		endAll(getMembers(list), endMember);
	}

	/**
	 * Ends the members, newest first. It never throws, waits for no member that yields, and is safe to repeat.
	 * A thread that ends its own scope runs on, and is cancelled at the next resumption point.
	 */
	public Destroy(): void {
		if (getmetatable(this) !== Scope) checkScope(this, "Destroy");
		endAll(this._takeMembers(), endMember);
	}

	/** @internal The connections of ours that it owns, also through other scopes. */
	public _getConnections(): ConnectionState[] {
		const connections: ConnectionState[] = [];
		const scopes: Scope[] = [this];
		for (const { _members: list } of scopes) {
			for (const member of list ? getMembers(list) : []) {
				if (getmetatable(member) === CONNECTION) connections.push(member as ConnectionState);
				else if (member instanceof Scope && !scopes.includes(member)) scopes.push(member);
			}
		}
		return connections;
	}

	/** @internal Makes the scope inactive, and returns all that it has to end, oldest first. */
	public _takeMembers(): defined[] {
		const list = this._members;
		if (!list) return [];
		this._members = false;
		const members = getMembers(list);
		if (this._triggers) members.push(this._triggers);
		return members;
	}
}

function isFinished(member: defined): boolean {
	return member instanceof Scope ? !member.IsActive() : hasFinished(member);
}

/** A scope's members take its place on the stack, so scopes can be nested to any depth. */
function endFromTop(stack: defined[], endOne: (member: defined) => void): void {
	// The size is kept here, because asking an array that shrinks for its size is measurably slower.
	let size = stack.size();
	while (size > 0) {
		const member = stack[size - 1];
		stack[size - 1] = undefined!;
		size -= 1;
		const kind = getmetatable(member);
		// A plain connection runs none of the user's code, and so needs no thread of its own.
		if (kind === CONNECTION && (member as ConnectionState)._isPlain) disconnect(member as ConnectionState);
		else if (kind !== Scope) endOne(member);
		else for (const inner of (member as Scope)._takeMembers()) size = stack.push(inner);
	}
}

/** @internal Ends the members, the last one first. One that throws, as a frozen one does, is reported. */
export function endAll(stack: defined[], endOne: (member: defined) => void): void {
	while (true) {
		const top = stack[stack.size() - 1];
		const [ok, thrown] = pcall(endFromTop, stack, endOne);
		if (ok) return;
		if (stack[stack.size() - 1] === top) {
			// Luau's C stack had no room even for the `pcall`.
			task.defer(takeLibraryThread(), endAll, stack, endOne);
			return;
		}
		reportError(false, thrown, debug.traceback());
	}
}
