import { retireThread } from "../core/runner";
import { distrust, findMethod, hasEnded, isOnlyConnection, noteState, release, releaseWith } from "../foreign/handles";
import { closeThread } from "../scheduling/cancelled-threads";
import { rejectArgument } from "../support/checks";
import { hasMethod, isClass } from "../support/classes";
import { isActive, spawnOnLibraryThread, takeLibraryThread } from "../support/threads";
import { isDestroyed } from "./removal";

// What a scope does with each kind of member, other than a scope: how it tells that one has finished, and how it ends one.

const DESTROY_METHODS = ["Destroy", "destroy"];
const DISCONNECT_METHODS = ["Disconnect", "disconnect"];

/** A Promise of any copy of roblox-lua-promise, with two fields of its insides. */
interface AnyPromise extends Promise<unknown> {
	readonly _thread?: thread;
	readonly _parent?: AnyPromise;
}

export function isPromise(item: unknown): item is AnyPromise {
	return hasMethod(item, "cancel") && hasMethod(item, "getStatus") && hasMethod(item, "andThen");
}

/** Throws for an item that a scope would not know how to end. */
export function checkMember(method: string, item: unknown): void {
	const kind = typeOf(item);
	if (kind === "function" || kind === "thread" || kind === "Instance" || kind === "RBXScriptConnection") return;
	const canEnd = findMethod(item, DESTROY_METHODS) || findMethod(item, DISCONNECT_METHODS) || isPromise(item);
	if (isClass(item) || !canEnd)
		rejectArgument(method, "a function, a thread, a Promise, or something with Destroy or Disconnect", item);
}

/** Call this as a scope takes an item. */
export function noteMember(item: defined): void {
	if (typeIs(item, "thread")) return retireThread(item);
	const disconnect = findMethod(item, DISCONNECT_METHODS);
	if (!disconnect) return;
	// An object that is more than a connection needs its `Destroy`, even if it was disconnected long before.
	if (isOnlyConnection(item, disconnect, findMethod(item, DESTROY_METHODS))) noteState(item);
	else distrust(item);
}

export function hasFinished(member: defined): boolean {
	if (typeIs(member, "thread")) return coroutine.status(member) === "dead";
	if (typeIs(member, "Instance")) return isDestroyed(member);
	if (typeIs(member, "RBXScriptConnection") || findMethod(member, DISCONNECT_METHODS)) return hasEnded(member);
	return isPromise(member) && member.getStatus() !== "Started";
}

function cancelThread(thread: thread): void {
	// The engine refuses to cancel a thread that is running, or that has resumed the running one.
	if (isActive(thread)) task.defer(takeLibraryThread(), cancelThread, thread);
	else if (coroutine.status(thread) !== "dead") releaseWith(thread, closeThread);
}

function cancelPromise(promise: AnyPromise): void {
	// Cancelling closes the threads of a Promise and of those that it waits for, which fails halfway if one is running.
	for (let link: AnyPromise | undefined = promise; link && link.getStatus() === "Started"; link = link._parent) {
		if (link._thread && isActive(link._thread)) {
			task.defer(cancelPromise, promise);
			return;
		}
	}
	promise.cancel();
}

function destroyInstance(instance: Instance): void {
	// Nothing says that destroying a tween stops it.
	if (instance.IsA("Tween")) instance.Cancel();
	instance.Destroy();
}

function endObject(member: defined): void {
	const destroy = typeIs(member, "Instance") ? destroyInstance : findMethod(member, DESTROY_METHODS);
	if (destroy) releaseWith(member, destroy);
	else if (isPromise(member)) cancelPromise(member);
	else release(member);
}

/** Whatever can run the user's code gets a thread of its own, so that an error or a yield holds up nothing else. */
export function endMember(member: defined): void {
	if (typeIs(member, "thread")) cancelThread(member);
	else if (typeIs(member, "function")) spawnOnLibraryThread(member);
	else spawnOnLibraryThread(endObject, member);
}
