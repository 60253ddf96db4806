--!strict

-- The entry for plain Luau: types and re-exports only, since roblox-ts emits no Luau types.
-- Luau has an old and a new type solver, and `npm run test:luau` checks these types under both.

local compiled = require(script.compiled) :: any

-- The `self` of every method. Unlike `any` it makes a call with a dot an error. Unlike the object's own type it lets
-- the object fit a game's interface, whose `self` is that interface. Both solvers need the `any` inside it for that.
-- A few methods with an optional parameter take plain `any`, so that an interface may leave that parameter out.
type Receiver = Table | (any & ({} | Object))
-- The analyser's messages spell a union out, so these have short names.
type Table = { [any]: any }
type Object = typeof(setmetatable({}, {}))

type PromiseStatus = "Started" | "Resolved" | "Rejected" | "Cancelled"

-- This cannot be `Promise<any>`, because Luau lets a type refer to itself only with the same parameters.
type AnyPromise = {
	andThen: (self: Receiver, onResolved: ((...any) -> ...any)?, onRejected: ((...any) -> ...any)?) -> AnyPromise,
	catch: (self: Receiver, onRejected: (...any) -> ...any) -> AnyPromise,
	finally: (self: Receiver, onSettled: (...any) -> ...any) -> AnyPromise,
	tap: (self: Receiver, onResolved: (...any) -> ...any) -> AnyPromise,
	timeout: (self: Receiver, seconds: number, rejection: any) -> AnyPromise,
	now: (self: Receiver, rejection: any) -> AnyPromise,
	andThenCall: (self: Receiver, callback: (...any) -> ...any, ...any) -> AnyPromise,
	andThenReturn: (self: Receiver, ...any) -> AnyPromise,
	finallyCall: (self: Receiver, callback: (...any) -> ...any, ...any) -> AnyPromise,
	finallyReturn: (self: Receiver, ...any) -> AnyPromise,
	await: (self: Receiver) -> (boolean, ...any),
	awaitStatus: (self: Receiver) -> (PromiseStatus, ...any),
	expect: (self: Receiver) -> ...any,
	cancel: (self: Receiver) -> (),
	getStatus: (self: Receiver) -> PromiseStatus,
}

type Promise<T> = {
	andThen: (self: Receiver, onResolved: ((value: T) -> ...any)?, onRejected: ((...any) -> ...any)?) -> AnyPromise,
	catch: (self: Receiver, onRejected: (...any) -> ...any) -> AnyPromise,
	finally: (self: Receiver, onSettled: (...any) -> ...any) -> AnyPromise,
	tap: (self: Receiver, onResolved: (value: T) -> ...any) -> Promise<T>,
	timeout: (self: Receiver, seconds: number, rejection: any) -> Promise<T>,
	now: (self: Receiver, rejection: any) -> Promise<T>,
	andThenCall: (self: Receiver, callback: (...any) -> ...any, ...any) -> AnyPromise,
	andThenReturn: (self: Receiver, ...any) -> AnyPromise,
	finallyCall: (self: Receiver, callback: (...any) -> ...any, ...any) -> AnyPromise,
	finallyReturn: (self: Receiver, ...any) -> AnyPromise,
	await: (self: Receiver) -> (boolean, ...any),
	awaitStatus: (self: Receiver) -> (PromiseStatus, ...any),
	expect: (self: Receiver) -> T,
	cancel: (self: Receiver) -> (),
	getStatus: (self: Receiver) -> PromiseStatus,
}

-- A connection has no type parameters, so that one array or variable can hold those of different signals.
export type Connection = {
	Connected: boolean,
	Paused: boolean,
	Callback: (...any) -> ...any,
	Signal: any,
	Disconnect: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
	Reconnect: (self: Receiver) -> (),
	Pause: (self: Receiver) -> (),
	Resume: (self: Receiver) -> (),
}

-- A `Connection` that is annotated with this has its `Callback` and `Signal` checked too.
export type SignalConnection<T...> = {
	Connected: boolean,
	Paused: boolean,
	Callback: (T...) -> ...any,
	Signal: SignalView<T...>,
	Disconnect: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
	Reconnect: (self: Receiver) -> (),
	Pause: (self: Receiver) -> (),
	Resume: (self: Receiver) -> (),
}

export type ErrorHandler = (thrown: any, traceback: string, connection: Connection) -> ()

export type SignalView<T... = ...any> = {
	Connect: (self: Receiver, listener: (T...) -> ...any, priority: number?) -> Connection,
	Once: (self: Receiver, listener: (T...) -> ...any, priority: number?) -> Connection,
	ConnectParallel: (self: Receiver, listener: (T...) -> ...any) -> Connection,
	on: (self: Receiver, listener: (T...) -> ...any) -> Connection,
	once: (self: Receiver, listener: (T...) -> ...any) -> Connection,
	off: (self: Receiver, listener: (T...) -> ...any) -> (),
	Wait: (self: Receiver) -> T...,
	WaitFor: (self: Receiver, seconds: number) -> (boolean, T...),
	GetConnectionCount: (self: Receiver) -> number,
	HasConnections: (self: Receiver) -> boolean,
}
export type SignalView0 = SignalView<()>
export type SignalView1<A> = SignalView<A>
export type SignalView2<A, B> = SignalView<A, B>
export type SignalView3<A, B, C> = SignalView<A, B, C>

export type BaseSignal<T...> = SignalView<T...> & {
	GetConnections: (self: Receiver) -> { Connection },
	SetName: <Self>(self: Self, name: string) -> Self,
	SetErrorHandler: (self: Receiver, handler: ErrorHandler?) -> (),
	DisconnectAll: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

export type Signal<T... = ...any> = BaseSignal<T...> & {
	emit: (self: Receiver, T...) -> (),
	Fire: (self: Receiver, T...) -> (),
	FireDeferred: (self: Receiver, T...) -> (),
}
export type Signal0 = Signal<()>
export type Signal1<A> = Signal<A>
export type Signal2<A, B> = Signal<A, B>
export type Signal3<A, B, C> = Signal<A, B, C>
export type AtomicSignal<T... = ...any> = Signal<T...>

export type ReplaySignal<T... = ...any> = Signal<T...> & {
	Forget: (self: Receiver) -> (),
}

-- Without the empty table, the new solver would call every view a `QueryView` in its messages.
export type QueryView<T...> = SignalView<T...> & {}

-- The answer's type comes first, since Luau wants a pack last. A listener's answer is not checked, because no function
-- type lets it be both left out and followed by more values.
export type Query<R, T...> = BaseSignal<T...> & {
	All: (self: Receiver, T...) -> { R },
	Last: (self: Receiver, T...) -> R?,
	Until: (self: Receiver, stop: (answer: R) -> boolean, T...) -> (R?, Connection?),
	AllAsync: (self: Receiver, T...) -> Promise<any>,
}

export type SignalMapView = {
	Get: (self: Receiver, name: string | number) -> SignalView<...any>,
	Connect: (self: Receiver, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	Once: (self: Receiver, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	GetNames: (self: Receiver) -> { string | number },
}

export type SignalMapErrorHandler = (
	thrown: any,
	traceback: string,
	connection: Connection,
	name: string | number
) -> ()

-- The view comes last, so that `Get` gives a whole signal.
export type SignalMap = {
	Get: (self: Receiver, name: string | number) -> Signal<...any>,
	Fire: (self: Receiver, name: string | number, ...any) -> (),
	SetErrorHandler: (self: Receiver, handler: SignalMapErrorHandler?) -> (),
	DisconnectAll: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
} & SignalMapView

export type Connectable<T...> = {
	Connect: (self: any, listener: (T...) -> ...any) -> any,
}

-- The new solver finds `T...` only through a member whose type matches exactly, which our `Connect` and that of
-- `Connectable` do not. This member is the same in every signal, view and query.
type OwnSource<T...> = { ConnectParallel: (self: Receiver, listener: (T...) -> ...any) -> Connection }

export type Source<T...> = OwnSource<T...> | RBXScriptSignal<T...> | Connectable<T...>

export type Fireable<T...> = {
	Fire: (self: any, T...) -> (),
}

-- `Signal` is listed for the same reason as `OwnSource`, and `BindableEvent` because the old solver takes
-- no Instance for a table.
type Target<T...> = Signal<T...> | Fireable<T...> | BindableEvent

export type ThrottleOptions = {
	leading: boolean?,
	trailing: boolean?,
}

export type DebounceOptions = {
	leading: boolean?,
	trailing: boolean?,
	maxWait: number?,
}

export type TimedView<T... = ...any> = SignalView<T...> & {
	Flush: (self: Receiver) -> (),
	Cancel: (self: Receiver) -> (),
	IsPending: (self: Receiver) -> boolean,
}

export type SignalStream<T...> = {
	Dropped: number,
	Next: (self: Receiver) -> (boolean, T...),
	Drain: (self: Receiver, callback: (T...) -> ...any) -> number,
	Close: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

export type LatchOptions<T> = {
	timeout: number?,
	constraint: ((value: T) -> boolean)?,
}
export type LatchOutcome<T> = { status: "resolved", value: T } | { status: "rejected", error: any }

export type Latch<T> = {
	Settled: SignalView<LatchOutcome<T>>,
	Resolve: (self: Receiver, value: T) -> (),
	Reject: (self: Receiver, reason: any) -> (),
	Reset: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
	GetStatus: (self: Receiver) -> "pending" | "resolved" | "rejected",
	-- With `| any`, one variable or array can hold the Promises of different latches.
	Await: (self: Receiver, timeout: number?, timeoutError: any) -> Promise<T | any>,
}

export type LatchGroup<T> = {
	Create: (self: any, options: LatchOptions<T>?) -> Latch<T>,
	Resolve: (self: Receiver, value: T) -> (),
	Reject: (self: Receiver, reason: any) -> (),
	Reset: (self: Receiver) -> (),
	Destroy: (self: any, latches: { Latch<T> }?) -> (),
}

export type FireQueue = {
	Push: <T...>(self: Receiver, signal: Target<T...>, T...) -> (),
	Delay: <T...>(self: Receiver, seconds: number, signal: Target<T...>, T...) -> () -> (),
	Start: (self: Receiver) -> (),
	StartWhen: <T...>(self: Receiver, signal: Target<T...>) -> (),
	Pause: (self: Receiver) -> (),
	Flush: (self: Receiver) -> (),
	Clear: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

export type ConnectionGroup = {
	-- The old solver refuses a generic `Member` as soon as this asks for `Disconnect`, so only the call checks it.
	Add: <Member>(self: Receiver, connection: Member) -> Member,
	AddCleanup: (self: Receiver, cleanup: () -> ...any) -> (),
	DisconnectOn: <T...>(self: Receiver, event: RBXScriptSignal<T...> | OwnSource<T...>) -> RBXScriptConnection,
	DisconnectWhenRemoved: (self: Receiver, instance: Instance) -> Connection,
	DisconnectAll: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

export type Scope = {
	-- As with a group's `Add`, only the call checks the item.
	Add: <Item>(self: Receiver, item: Item) -> Item,
	Remove: (self: Receiver, item: any) -> boolean,
	Connect: <T...>(self: Receiver, source: Source<T...>, listener: (T...) -> ...any) -> RBXScriptConnection,
	DestroyWhenRemoved: (self: Receiver, instance: Instance) -> RBXScriptConnection,
	IsActive: (self: Receiver) -> boolean,
	Clear: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

export type ValueView<T> = {
	Changed: SignalView<T>,
	Get: (self: Receiver) -> T,
	Observe: (self: Receiver, listener: (value: T) -> ...any) -> Connection,
	ObserveScoped: (self: Receiver, listener: (value: T, scope: Scope) -> ...any) -> Connection,
	WaitUntil: (self: Receiver, test: (value: T) -> boolean, seconds: number?) -> boolean,
}

export type Value<T> = ValueView<T> & {
	Set: (self: Receiver, value: T) -> (),
	SetName: <Self>(self: Self, name: string) -> Self,
	Destroy: (self: Receiver) -> (),
}

-- The key is a pack, so that a bare `Cooldown` takes none and a `Cooldown<Player>` needs one.
export type Cooldown<Key... = ()> = {
	Try: (self: Receiver, Key...) -> boolean,
	GetTimeLeft: (self: Receiver, Key...) -> number,
	Reset: (self: Receiver, Key...) -> (),
	Clear: (self: Receiver) -> (),
}

export type CooldownOptions = {
	burst: number?,
}

export type MonitorOptions = {
	leakLimit: number?,
}

export type MonitorRow = {
	signal: string,
	listener: string,
	connections: number,
	growth: number,
	calls: number,
	seconds: number,
	worstSeconds: number,
}

export type SignalMonitor = {
	GetReport: (self: Receiver) -> { MonitorRow },
	Print: (self: any, rows: number?) -> (),
	Reset: (self: Receiver) -> (),
	Stop: (self: Receiver) -> (),
	Destroy: (self: Receiver) -> (),
}

-- What a constructor receives when it is called with a colon. It is taken as `...`, because to the new solver a
-- function with an optional parameter does not fit `() -> T`.
type Class = {}

-- In a call of a generic function, the new solver refuses a table literal that leaves out an optional field. The
-- alternatives let such a literal through. `throttle` and `debounce` take theirs as `...`, as with `Class`.
type GivenThrottleOptions = ThrottleOptions | { [string]: boolean }
type GivenDebounceOptions = DebounceOptions | { [string]: boolean | number }
type GivenLatchOptions<T> = LatchOptions<T> | { timeout: number } | { constraint: (value: T) -> boolean }
type GivenCooldownOptions = CooldownOptions | { burst: number }
type GivenLatchGroupOptions = { timeout: number? } | { timeout: number }

type SignalClass = {
	new: <T...>(...Class) -> Signal<T...>,
	Wrap: <T...>(event: RBXScriptSignal<T...>) -> Signal<T...>,
	Is: (value: any) -> boolean,
}

-- An array has one type for all its items, so it cannot give each argument of `calculate` a type of its own.
-- `string |` keeps the old solver from widening a result such as `"on" | "off"`, which would fit no annotation.
type Compute =
	(<R>(calculate: () -> (R, ...any), isEqual: ((a: R, b: R) -> boolean)?) -> ValueView<R>)
	& (<R, A...>(values: Receiver, calculate: (A...) -> (string | R, ...any), isEqual: IsEqual?) -> ValueView<R | any>)
type IsEqual = (a: any, b: any) -> boolean

-- The new solver does not infer a constructor's type parameter from the annotation on its result. It makes the
-- parameter `unknown`, which fits no annotation, so constructors add `| any`.
return {
	default = compiled.default :: SignalClass,
	Signal = compiled.Signal :: SignalClass,
	Signal0 = compiled.Signal0 :: { new: (...Class) -> Signal0 },
	Signal1 = compiled.Signal1 :: { new: <A>(...Class) -> Signal1<A | any> },
	Signal2 = compiled.Signal2 :: { new: <A, B>(...Class) -> Signal2<A | any, B | any> },
	Signal3 = compiled.Signal3 :: { new: <A, B, C>(...Class) -> Signal3<A | any, B | any, C | any> },
	AtomicSignal = compiled.AtomicSignal :: { new: <T...>(...Class) -> AtomicSignal<T...> },
	ReplaySignal = compiled.ReplaySignal :: { new: <T...>(...Class) -> ReplaySignal<T...> },
	Query = compiled.Query :: { new: <R, T...>(...Class) -> Query<R | any, T...> },
	SignalMap = compiled.SignalMap :: { new: (options: { replay: boolean? }?) -> SignalMap },
	Connection = compiled.Connection :: {},

	map = compiled.map :: <T..., R...>(source: Source<T...>, transform: (T...) -> R...) -> SignalView<R...>,
	filter = compiled.filter :: <T...>(source: Source<T...>, accept: (T...) -> boolean) -> SignalView<T...>,
	merge = compiled.merge :: <T...>(...Source<T...>) -> SignalView<T...>,
	forward = compiled.forward :: <T...>(source: Source<T...>, signal: Target<T...>) -> Connection,
	createView = compiled.createView :: <T...>(start: (fire: (T...) -> ()) -> ...any) -> SignalView<T...>,
	throttle = compiled.throttle :: <T...>(source: Source<T...>, seconds: number, ...GivenThrottleOptions?) -> TimedView<T...>,
	debounce = compiled.debounce :: <T...>(source: Source<T...>, seconds: number, ...GivenDebounceOptions?) -> TimedView<T...>,

	-- The value is the only argument, or an array of several. The new solver finds overloads for the two ambiguous.
	toPromise = compiled.toPromise :: <T...>(source: Source<T...>, timeout: number?) -> AnyPromise,
	SignalStream = compiled.SignalStream :: { new: <T...>(source: Source<T...>, capacity: number?) -> SignalStream<T...> },
	Latch = compiled.Latch :: { new: <T>(options: GivenLatchOptions<T>?) -> Latch<T | any>, Destroyed: string },
	LatchGroup = compiled.LatchGroup :: { new: <T>(options: GivenLatchGroupOptions?) -> LatchGroup<T | any> },
	Cooldown = compiled.Cooldown :: { new: <Key...>(seconds: number, ...GivenCooldownOptions?) -> Cooldown<Key...> },
	FireQueue = compiled.FireQueue :: { new: (...Class) -> FireQueue },

	ConnectionGroup = compiled.ConnectionGroup :: { new: (...Class) -> ConnectionGroup },
	Scope = compiled.Scope :: { new: (...Class) -> Scope },
	observeEach = compiled.observeEach :: <T, A..., R...>(
		existing: { T },
		added: Source<A...>,
		removed: Source<R...>,
		listener: (item: T, scope: Scope) -> ...any
	) -> Scope,
	SignalMonitor = compiled.SignalMonitor :: { Start: (options: MonitorOptions?) -> SignalMonitor },

	Value = compiled.Value :: { new: <T>(initial: any, isEqual: ((a: T, b: T) -> boolean)?) -> Value<T | any> },
	compute = compiled.compute :: Compute,
	batch = compiled.batch :: <R...>(change: () -> R...) -> R...,
	observeKeys = compiled.observeKeys :: <K, V>(
		value: ValueView<{ [K]: V }>,
		listener: (key: K, item: ValueView<V>, scope: Scope) -> ...any
	) -> Scope,
	createValue = compiled.createValue :: <T, A...>(changed: Source<A...>, read: () -> (string | T, ...any)) -> ValueView<T | any>,
}
