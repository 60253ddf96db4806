/**
 * The arguments of a `Signal<T>` as a tuple. `void` is none, a tuple or array is the whole list,
 * and anything else, a union too, is one argument.
 */
export type SignalParams<T> =
	// The first two tests ask the same. Only the first resolves for `[Player, ...A]` with a generic `A`, and only the
	// second lets TypeScript infer `T`.
	T[] extends Array<infer List extends unknown[]>
		? List
		: [T] extends [unknown[]]
			? T
			: [T] extends [undefined]
				? [value: T]
				: [T] extends [void]
					? []
					: [value: T];

/** A listener of a `Signal<T>`. */
export type SignalCallback<T> = (...args: SignalParams<T>) => unknown;

/** What `Wait` returns on a `Signal<T>`: a `LuaTuple` when `T` is a tuple, otherwise `T`. */
export type SignalWait<T> = [T] extends [unknown[]] ? LuaTuple<T> : T;

/** Nothing, the value or a `LuaTuple`, by the number of arguments. */
export type Waited<Args extends unknown[]> = Args extends []
	? void
	: Args extends [infer Value]
		? Value
		: LuaTuple<Args>;

/** `true` and the arguments, or `false`. Destructure it, and test the first value to narrow the rest. */
export type Received<Args extends unknown[]> = LuaTuple<ReceivedValues<Args>>;

// A signature says `LuaTuple<ReceivedValues<Args>>` and not `Received<Args>`, because the lint rule
// `roblox-ts/misleading-lua-tuple-checks` knows a tuple only by that name.
/** The values in a `Received`. */
export type ReceivedValues<Args extends unknown[]> =
	[received: true, ...args: Args] | [received: false, ...none: { [Index in keyof Args]: undefined }];

/** Receives the thrown value unchanged, the listener's stack and the listener's connection. */
export type ErrorHandler<Args extends unknown[]> = (
	thrown: unknown,
	traceback: string,
	connection: SignalConnection<Args>,
) => void;

/** Any signal or `BindableEvent` that can be fired with these arguments. */
export interface Fireable<Args extends unknown[]> {
	// `Fire` is a property because TypeScript checks the parameters of a method loosely.
	/** Fires it. It is called with a colon. */
	// eslint-disable-next-line @typescript-eslint/no-explicit-any, roblox-ts/no-any -- the engine's typings ask for their own `this`
	readonly Fire: (this: any, ...args: Args) => void;
}

/** Anything that has `Connect`: a signal or a view, an engine event, or another library's signal. */
export type Source<Args extends unknown[]> = View<Args> | Connectable<Args>;

/** What a source that is not one of ours must have. */
export interface Connectable<Args extends unknown[]> {
	/** Adds a listener. It should return a connection, or a function that disconnects. */
	Connect(listener: (...args: Args) => never): unknown;
}

/** A source of any argument list. */
export type AnySource = Pick<View<[]>, "HasConnections" | "GetConnectionCount"> | { Connect(listener: never): unknown };

/** A source's argument list. */
export type SourceArgs<From> =
	From extends View<infer Args> ? Args : From extends Connectable<infer Args> ? Args : never;

/**
 * What `merge` returns. `Lists` is the union of its sources' argument lists, and `Args` is that union by position.
 *
 * Unlike lists make it a view of both. A call tries `Lists` first, which knows what arguments go together and decides
 * what `Wait` is compiled to. `Args` admits a listener that leaves arguments out, and is what other operators infer.
 */
export type MergedView<Lists extends unknown[], Args extends unknown[]> = [Lists] extends [never]
	? View<Args>
	: Array<[Args, Waited<Lists>]> extends Array<[Lists, Waited<Args>]>
		? View<Args> // `Args` alone describes every source, and gives the same `Wait`.
		: [Args] extends [Lists]
			? { Wait(): MergedWait<Lists> } & MergedFrom<Lists> & View<Args> // One list fits all, but only some sources give `Wait` a tuple.
			: number extends (Lists extends { length: infer Count } ? Count : number)
				? { Wait(): MergedWait<Lists> } & MergedFrom<Lists> & View<Args> // A list of any length would hide that an argument can be missing.
				: { Wait(): MergedWait<Lists> } & Omit<View<Lists>, never> & MergedFrom<Lists> & View<Args>; // `Omit` keeps `Lists` out of inference.

/** What `Wait` gives on a `merge`. roblox-ts keeps all the arguments only if every list gives a tuple, and else the first. */
export type MergedWait<Lists extends unknown[]> = [Extract<Lists, [] | [unknown]>] extends [never]
	? Waited<Lists>
	: Lists extends []
		? void
		: Lists extends [infer First, ...unknown[]]
			? First
			: Lists[0] | undefined;

/** Marks a merge of unlike lists, so that `filter`, `throttle` and `debounce` can keep its type. No value has `_lists`. */
export interface MergedFrom<Lists> {
	// As a method it also fits `never`, which `Lists` is when a call gives only `Args` explicitly.
	_lists?(lists: Lists): void;
}

/** The argument list of a `merge`. If every source fits the list of the first, it is that list, with its labels. */
export type MergedArgs<Sources extends AnySource[]> = Sources extends [infer First, ...unknown[]]
	? [SourceArgs<Sources[number]>] extends [SourceArgs<First>]
		? SourceArgs<First>
		: ArgsByPosition<SourceArgs<Sources[number]>>
	: ArgsByPosition<SourceArgs<Sources[number]>>;

/** One argument list for a union of lists. Each argument is the union of that position, and optional if a list lacks it. */
export type ArgsByPosition<Lists extends unknown[]> = [Lists] extends [[]]
	? []
	: [Lists] extends [[infer First, ...infer Rest]]
		? [First, ...ArgsByPosition<Rest>] // Every list has a first argument.
		: true extends (Lists extends unknown ? ("0" extends keyof Lists ? true : false) : never)
			? [
					Exclude<Lists, []>[0]?,
					...ArgsByPosition<Lists extends [] ? [] : Lists extends [unknown?, ...infer Rest] ? Rest : []>,
				] // Only some have.
			: Array<Lists extends [] ? undefined : Lists[number]>; // Only lists of any length are left.

/** `Args`, kept from being narrowed by a callback that ignores some. `NoInfer` does not spread in a callback. */
export type GivenArgs<Args extends unknown[]> = [Args][Args extends unknown ? 0 : never];

/** One subscription. It fits wherever an `RBXScriptConnection` is asked for. */
export interface SignalConnection<Args extends unknown[], Answer = unknown> {
	/** Whether the listener is on the signal. A paused connection is still connected. */
	readonly Connected: boolean;
	/** Whether the listener is being skipped. Disconnecting ends a pause. */
	readonly Paused: boolean;
	// Typed through a method, so that a view of `Part` still fits a view of `Instance`.
	/** The listener, as it was given. */
	readonly Callback: { listener(this: void, ...args: Args): Answer }["listener"];
	/** The signal that it belongs to, as a view. */
	readonly Signal: View<Args, Answer>;

	/** Removes the listener at once, and drops deferred fires not yet delivered to it. Safe to repeat. */
	Disconnect(): void;
	/** The same as `Disconnect`, for cleanup tools. */
	Destroy(): void;
	/**
	 * Subscribes again, last among its priority. No effect while connected, or while another `on` or
	 * `once` holds the function of a connection that came from one of them.
	 */
	Reconnect(): void;
	/** Skips the listener until `Resume`, keeping its place. Throws when disconnected. */
	Pause(): void;
	/** Ends a pause. Skipped fires are not replayed. Throws when disconnected. */
	Resume(): void;
}

/** The listening half of any signal, by its argument list. */
export interface View<Args extends unknown[], Answer = unknown> {
	/**
	 * Adds a listener, also when the same function is there already. Higher priorities run first, and
	 * ties run in connection order. A listener added during a fire starts with the next fire.
	 *
	 * On a signal that replays, the listener runs before this returns, and so before its connection is assigned.
	 */
	Connect(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer>;
	/** Like `Connect`, but disconnects just before its only call. */
	Once(listener: (...args: Args) => Answer, priority?: number): SignalConnection<Args, Answer>;
	/**
	 * Like `Connect`, but the listener runs on a thread of its own in the parallel phase. As with a deferred fire,
	 * `Disconnect` drops a call that has not started and `Destroy` does not.
	 *
	 * It needs a script under an Actor: elsewhere each fire reports the engine's refusal as an error.
	 */
	ConnectParallel(listener: (...args: Args) => unknown): SignalConnection<Args, Answer>;
	/**
	 * Adds a listener unless `on` or `once` already holds that function. Returns its connection either way.
	 *
	 * Luau may make one function of a literal that captures nothing, so `on(() => ...)` in a loop can add a single
	 * listener. Use `Connect` for one each time.
	 */
	on(listener: (...args: Args) => Answer): SignalConnection<Args, Answer>;
	/** Like `on`, but disconnects just before its only call. */
	once(listener: (...args: Args) => Answer): SignalConnection<Args, Answer>;
	/** Removes what `on` or `once` added. It does not see listeners added by `Connect` or `Once`. */
	off(listener: (...args: Args) => Answer): void;
	/**
	 * Yields until the next fire and returns its arguments.
	 *
	 * `DisconnectAll` and `Destroy` close the thread, so the code after `Wait` never runs. Use
	 * `WaitFor(math.huge)` if it must.
	 *
	 * One argument is returned as it is, so do not destructure it: `const [name] = signal.Wait()` on a
	 * `Signal1<string>` compiles, and gives the first letter.
	 */
	Wait(): Waited<Args>;
	/** The same call typed as a tuple, which lets `Signal1<A>` fit `SignalView<[A]>`. */
	Wait(): LuaTuple<Args>;
	/**
	 * Yields until the next fire and returns `true` and its arguments, or `false` once the time is up or
	 * the signal gets a `DisconnectAll` or a `Destroy`. Destructure the result: `if (signal.WaitFor(5))` is always true.
	 *
	 * @example
	 * const [fired, amount] = damaged.WaitFor(5);
	 */
	WaitFor(seconds: number): LuaTuple<ReceivedValues<Args>>;
	/** The number of connections, with waiting threads and paused listeners. */
	GetConnectionCount(): number;
	/** Whether anything is connected, waiting or paused. Use it to skip building a costly payload. */
	HasConnections(): boolean;
}

/** The listening half of a `Signal0`. */
export type SignalView0 = View<[]>;
/** The listening half of a `Signal1`. */
export type SignalView1<A> = View<[a: A]>;
/** The listening half of a `Signal2`. */
export type SignalView2<A, B> = View<[a: A, b: B]>;
/** The listening half of a `Signal3`. */
export type SignalView3<A, B, C> = View<[a: A, b: B, c: C]>;

/**
 * The listening half of a `Signal<T>`. Every class fits it: `Signal2<A, B>` is a `SignalView<[A, B]>`.
 *
 * `SignalView<Player[]>` means any number of players. For one array, write `SignalView<[Player[]]>`.
 */
export interface SignalView<T = void> extends View<SignalParams<T>> {
	/** Yields until the next fire and returns its arguments. `DisconnectAll` and `Destroy` close the thread. */
	Wait(): SignalWait<T>;
	Wait(): Waited<SignalParams<T>>;
	Wait(): LuaTuple<SignalParams<T>>;
}
