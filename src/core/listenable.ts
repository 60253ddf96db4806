//!native
//!optimize 2
import { checkFunction, checkPriority, checkSeconds, checkYieldable, rejectArgument } from "./checks";
import { KeyedLink } from "./keyed-link";
import { Link, Unlisted } from "./link";
import { ListenerList } from "./listener-list";
import type { Received, SignalConnection, View, Waited } from "./types";
import { prepend, spread } from "./variadic";
import { waitForFire } from "./waiting";

function createLink(kind: typeof Link, list: ListenerList, listener: Callback): Link {
	return setmetatable({ Connected: true, Callback: listener, Signal: list, slot: 0 }, kind as never) as Link;
}

function createOnceLink(kind: typeof Link, list: ListenerList, listener: Callback): Link {
	return setmetatable(
		{ Connected: true, Callback: listener, Signal: list, slot: 0, once: true },
		kind as never,
	) as Link;
}

function setPriority(method: string, link: Link, priority: number): void {
	checkPriority(method, priority);
	if (priority !== 0) link.priority = priority;
}

function attachKeyed(link: Link): Link {
	const list = link.Signal;
	(list._keyed ??= new Map()).set(link.Callback, link);
	list._attach(link, link.createCall(), 0);
	return link;
}

/** Subscribing, waiting and clearing: all of a signal but the firing. */
export abstract class Listenable<Args extends unknown[], Answer = unknown>
	extends ListenerList
	implements View<Args, Answer>
{
	public Connect(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) checkFunction("Connect", "listener", listener);
		const link = createLink(Link, this, listener);
		if (priority !== undefined) setPriority("Connect", link, priority);
		this._attach(link, listener, priority ?? 0);
		return link as never;
	}

	public Once(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) checkFunction("Once", "listener", listener);
		const link = createOnceLink(Link, this, listener);
		if (priority !== undefined) setPriority("Once", link, priority);
		this._attach(link, link.createCall(), priority ?? 0);
		return link as never;
	}

	public on(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) checkFunction("on", "listener", listener);
		return (this._keyed?.get(listener) ?? attachKeyed(createLink(KeyedLink, this, listener))) as never;
	}

	public once(listener: (...args: Args) => Answer): SignalConnection<Args, Answer> {
		if (!typeIs(listener, "function")) checkFunction("once", "listener", listener);
		return (this._keyed?.get(listener) ?? attachKeyed(createOnceLink(KeyedLink, this, listener))) as never;
	}

	public off(listener: (...args: Args) => Answer): void {
		if (!typeIs(listener, "function")) checkFunction("off", "listener", listener);
		this._keyed?.get(listener)?.Disconnect();
	}

	public Wait(): Waited<Args>;
	public Wait(): LuaTuple<Args>;
	public Wait(): unknown {
		checkYieldable("Wait");
		return spread(waitForFire(this)!);
	}

	public WaitFor(seconds: number): Received<Args> {
		checkSeconds("WaitFor", seconds);
		checkYieldable("WaitFor");
		const args = waitForFire(this, seconds);
		if (args) return prepend(true, args) as Received<Args>;
		return false as never;
	}

	public GetConnectionCount(): number {
		return this._count;
	}

	public HasConnections(): boolean {
		return this._count > 0;
	}

	/** A new array of the connections in calling order, those of waiting threads too. */
	public GetConnections(): Array<SignalConnection<Args, Answer>> {
		return this._getLinks() as never;
	}

	/**
	 * Disconnects everything, which also drops deferred fires not yet delivered. Threads in `Wait` are
	 * closed, and threads in `WaitFor` get `false`.
	 */
	public DisconnectAll(): void {
		this._clear(Unlisted.Disconnected);
	}

	/**
	 * Like `DisconnectAll`, but deferred fires already queued are still delivered. Safe to repeat, and
	 * the signal stays usable.
	 */
	public Destroy(): void {
		this._clear(Unlisted.Destroyed);
	}
}

/** The list behind a view, which is only a type. Throws for anything that is not one of ours. */
export function listBehind(method: string, view: unknown): ListenerList {
	if (!(view instanceof Listenable))
		rejectArgument(method, "a signal or a view (Signal.Wrap takes engine events)", view);
	return view;
}
