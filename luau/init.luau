--!strict

-- The entry for plain Luau: types and re-exports only, since roblox-ts emits no Luau types.
-- Luau has an old and a new type solver, and `npm run test:luau` checks these types under both.

local compiled = require(script.compiled) :: any

type PromiseStatus = "Started" | "Resolved" | "Rejected" | "Cancelled"

-- This cannot be `Promise<any>`, because Luau lets a type refer to itself only with the same parameters.
type AnyPromise = {
	andThen: (self: AnyPromise, onResolved: ((...any) -> ...any)?, onRejected: ((...any) -> ...any)?) -> AnyPromise,
	catch: (self: AnyPromise, onRejected: (...any) -> ...any) -> AnyPromise,
	finally: (self: AnyPromise, onSettled: (...any) -> ...any) -> AnyPromise,
	tap: (self: AnyPromise, onResolved: (...any) -> ...any) -> AnyPromise,
	timeout: (self: AnyPromise, seconds: number, rejection: any) -> AnyPromise,
	now: (self: AnyPromise, rejection: any) -> AnyPromise,
	andThenCall: (self: AnyPromise, callback: (...any) -> ...any, ...any) -> AnyPromise,
	andThenReturn: (self: AnyPromise, ...any) -> AnyPromise,
	finallyCall: (self: AnyPromise, callback: (...any) -> ...any, ...any) -> AnyPromise,
	finallyReturn: (self: AnyPromise, ...any) -> AnyPromise,
	await: (self: AnyPromise) -> (boolean, ...any),
	awaitStatus: (self: AnyPromise) -> (PromiseStatus, ...any),
	expect: (self: AnyPromise) -> ...any,
	cancel: (self: AnyPromise) -> (),
	getStatus: (self: AnyPromise) -> PromiseStatus,
}

type Promise<T> = {
	andThen: (self: Promise<T>, onResolved: ((value: T) -> ...any)?, onRejected: ((...any) -> ...any)?) -> AnyPromise,
	catch: (self: Promise<T>, onRejected: (...any) -> ...any) -> AnyPromise,
	finally: (self: Promise<T>, onSettled: (...any) -> ...any) -> AnyPromise,
	tap: (self: Promise<T>, onResolved: (value: T) -> ...any) -> Promise<T>,
	timeout: (self: Promise<T>, seconds: number, rejection: any) -> Promise<T>,
	now: (self: Promise<T>, rejection: any) -> Promise<T>,
	andThenCall: (self: Promise<T>, callback: (...any) -> ...any, ...any) -> AnyPromise,
	andThenReturn: (self: Promise<T>, ...any) -> AnyPromise,
	finallyCall: (self: Promise<T>, callback: (...any) -> ...any, ...any) -> AnyPromise,
	finallyReturn: (self: Promise<T>, ...any) -> AnyPromise,
	await: (self: Promise<T>) -> (boolean, ...any),
	awaitStatus: (self: Promise<T>) -> (PromiseStatus, ...any),
	expect: (self: Promise<T>) -> T,
	cancel: (self: Promise<T>) -> (),
	getStatus: (self: Promise<T>) -> PromiseStatus,
}

-- A connection has no type parameters, so that one array or variable can hold those of different signals.
export type Connection = {
	Connected: boolean,
	Paused: boolean,
	Callback: (...any) -> ...any,
	Signal: any,
	Disconnect: (self: Connection) -> (),
	Destroy: (self: Connection) -> (),
	Reconnect: (self: Connection) -> (),
	Pause: (self: Connection) -> (),
	Resume: (self: Connection) -> (),
}

-- A `Connection` that is annotated with this has its `Callback` and `Signal` checked too.
export type SignalConnection<T...> = {
	Connected: boolean,
	Paused: boolean,
	Callback: (T...) -> ...any,
	Signal: SignalView<T...>,
	Disconnect: (self: Connection) -> (),
	Destroy: (self: Connection) -> (),
	Reconnect: (self: Connection) -> (),
	Pause: (self: Connection) -> (),
	Resume: (self: Connection) -> (),
}

export type ErrorHandler = (thrown: any, traceback: string, connection: Connection) -> ()

-- The receiver of every signal's methods. It makes a call with a dot an error, which `any` would not. It is the same
-- for all classes, because one table type fits another only if their methods have the same types.
type AnySignal = { HasConnections: (self: AnySignal) -> boolean }

export type SignalView<T... = ...any> = {
	Connect: (self: AnySignal, listener: (T...) -> ...any, priority: number?) -> Connection,
	Once: (self: AnySignal, listener: (T...) -> ...any, priority: number?) -> Connection,
	ConnectParallel: (self: AnySignal, listener: (T...) -> ...any) -> Connection,
	on: (self: AnySignal, listener: (T...) -> ...any) -> Connection,
	once: (self: AnySignal, listener: (T...) -> ...any) -> Connection,
	off: (self: AnySignal, listener: (T...) -> ...any) -> (),
	Wait: (self: AnySignal) -> T...,
	WaitFor: (self: AnySignal, seconds: number) -> (boolean, T...),
	GetConnectionCount: (self: AnySignal) -> number,
	HasConnections: (self: AnySignal) -> boolean,
}
export type SignalView0 = SignalView<()>
export type SignalView1<A> = SignalView<A>
export type SignalView2<A, B> = SignalView<A, B>
export type SignalView3<A, B, C> = SignalView<A, B, C>

export type BaseSignal<T...> = SignalView<T...> & {
	GetConnections: (self: AnySignal) -> { Connection },
	SetName: <Self>(self: Self, name: string) -> Self,
	SetErrorHandler: (self: AnySignal, handler: ErrorHandler?) -> (),
	DisconnectAll: (self: AnySignal) -> (),
	Destroy: (self: AnySignal) -> (),
}

export type Signal<T... = ...any> = BaseSignal<T...> & {
	emit: (self: AnySignal, T...) -> (),
	Fire: (self: AnySignal, T...) -> (),
	FireDeferred: (self: AnySignal, T...) -> (),
}
export type Signal0 = Signal<()>
export type Signal1<A> = Signal<A>
export type Signal2<A, B> = Signal<A, B>
export type Signal3<A, B, C> = Signal<A, B, C>
export type AtomicSignal<T... = ...any> = Signal<T...>

export type ReplaySignal<T... = ...any> = Signal<T...> & {
	Forget: (self: AnySignal) -> (),
}

-- Without the empty table, the new solver would call every view a `QueryView` in its messages.
export type QueryView<T...> = SignalView<T...> & {}

-- The answer's type comes first, since Luau wants a pack last. A query repeats the members of `BaseSignal`, because an
-- intersection would keep that type's `Connect` as an overload, which accepts any answer.
export type Query<R, T...> = {
	Connect: (self: AnySignal, listener: (T...) -> R, priority: number?) -> Connection,
	Once: (self: AnySignal, listener: (T...) -> R, priority: number?) -> Connection,
	ConnectParallel: (self: AnySignal, listener: (T...) -> ...any) -> Connection,
	on: (self: AnySignal, listener: (T...) -> R) -> Connection,
	once: (self: AnySignal, listener: (T...) -> R) -> Connection,
	off: (self: AnySignal, listener: (T...) -> R) -> (),
	Wait: (self: AnySignal) -> T...,
	WaitFor: (self: AnySignal, seconds: number) -> (boolean, T...),
	GetConnectionCount: (self: AnySignal) -> number,
	HasConnections: (self: AnySignal) -> boolean,
	GetConnections: (self: AnySignal) -> { Connection },
	SetName: <Self>(self: Self, name: string) -> Self,
	SetErrorHandler: (self: AnySignal, handler: ErrorHandler?) -> (),
	DisconnectAll: (self: AnySignal) -> (),
	Destroy: (self: AnySignal) -> (),
	All: (self: AnySignal, T...) -> { R },
	Last: (self: AnySignal, T...) -> R?,
	Until: (self: AnySignal, stop: (answer: R) -> boolean, T...) -> (R?, Connection?),
	AllAsync: (self: AnySignal, T...) -> Promise<{ any }>,
}

-- The receiver that a map and its view share.
type AnyMap = { GetNames: (self: AnyMap) -> { string | number } }

export type SignalMapView = {
	Get: (self: AnyMap, name: string | number) -> SignalView<...any>,
	Connect: (self: AnyMap, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	Once: (self: AnyMap, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	GetNames: (self: AnyMap) -> { string | number },
}

export type SignalMapErrorHandler = (
	thrown: any,
	traceback: string,
	connection: Connection,
	name: string | number
) -> ()

-- The view comes last, so that `Get` gives a whole signal.
export type SignalMap = {
	Get: (self: AnyMap, name: string | number) -> Signal<...any>,
	Fire: (self: AnyMap, name: string | number, ...any) -> (),
	SetErrorHandler: (self: AnyMap, handler: SignalMapErrorHandler?) -> (),
	DisconnectAll: (self: AnyMap) -> (),
	Destroy: (self: AnyMap) -> (),
} & SignalMapView

export type Connectable<T...> = {
	Connect: (self: any, listener: (T...) -> ...any) -> any,
}

-- The new solver finds `T...` only through a member whose type matches exactly, which our `Connect` and that of
-- `Connectable` do not. This member is the same in every signal, view and query.
type OwnSource<T...> = { ConnectParallel: (self: AnySignal, listener: (T...) -> ...any) -> Connection }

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
	Flush: (self: AnySignal) -> (),
	Cancel: (self: AnySignal) -> (),
	IsPending: (self: AnySignal) -> boolean,
}

export type SignalStream<T...> = {
	Dropped: number,
	Next: (self: SignalStream<T...>) -> (boolean, T...),
	Close: (self: SignalStream<T...>) -> (),
	Destroy: (self: SignalStream<T...>) -> (),
}

export type LatchOptions<T> = {
	timeout: number?,
	constraint: ((value: T) -> boolean)?,
}
export type LatchOutcome<T> = { status: "resolved", value: T } | { status: "rejected", error: any }

export type Latch<T> = {
	Settled: SignalView<LatchOutcome<T>>,
	Resolve: (self: Latch<T>, value: T) -> (),
	Reject: (self: Latch<T>, reason: any) -> (),
	Reset: (self: Latch<T>) -> (),
	Destroy: (self: Latch<T>) -> (),
	GetStatus: (self: Latch<T>) -> "pending" | "resolved" | "rejected",
	Await: (self: Latch<T>, timeout: number?, timeoutError: any) -> Promise<T>,
}

export type LatchGroup<T> = {
	Create: (self: LatchGroup<T>, options: LatchOptions<T>?) -> Latch<T>,
	Resolve: (self: LatchGroup<T>, value: T) -> (),
	Reject: (self: LatchGroup<T>, reason: any) -> (),
	Reset: (self: LatchGroup<T>) -> (),
	Destroy: (self: LatchGroup<T>, latches: { Latch<T> }?) -> (),
}

export type FireQueue = {
	Push: <T...>(self: FireQueue, signal: Target<T...>, T...) -> (),
	Delay: <T...>(self: FireQueue, seconds: number, signal: Target<T...>, T...) -> () -> (),
	Start: (self: FireQueue) -> (),
	StartWhen: <T...>(self: FireQueue, signal: Target<T...>) -> (),
	Pause: (self: FireQueue) -> (),
	Flush: (self: FireQueue) -> (),
	Clear: (self: FireQueue) -> (),
	Destroy: (self: FireQueue) -> (),
}

-- A `T` that has `Disconnect`. The old solver takes neither an engine connection nor an object with a metatable for a
-- table, so each is a case of its own.
type Disconnectable<T> =
	(T & { Disconnect: any })
	| (T & RBXScriptConnection)
	| (T & typeof(setmetatable({} :: {}, {} :: {})))

export type ConnectionGroup = {
	Add: <Member>(self: ConnectionGroup, connection: Disconnectable<Member>) -> Member,
	DisconnectOn: <T...>(self: ConnectionGroup, event: RBXScriptSignal<T...> | OwnSource<T...>) -> RBXScriptConnection,
	DisconnectWhenRemoved: (self: ConnectionGroup, instance: Instance) -> Connection,
	DisconnectAll: (self: ConnectionGroup) -> (),
	Destroy: (self: ConnectionGroup) -> (),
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
	GetReport: (self: SignalMonitor) -> { MonitorRow },
	Print: (self: SignalMonitor, rows: number?) -> (),
	Reset: (self: SignalMonitor) -> (),
	Stop: (self: SignalMonitor) -> (),
	Destroy: (self: SignalMonitor) -> (),
}

-- What a constructor receives when it is called with a colon. It is taken as `...`, because to the new solver a
-- function with an optional parameter does not fit `() -> T`.
type Class = {}

-- In a call of a generic function, the new solver refuses a table literal that leaves out an optional field. The
-- alternatives let such a literal through.
type GivenThrottleOptions = ThrottleOptions | { [string]: boolean }
type GivenDebounceOptions = DebounceOptions | { [string]: boolean | number }
type GivenLatchOptions<T> = LatchOptions<T> | { timeout: number } | { constraint: (value: T) -> boolean }
type GivenLatchGroupOptions = { timeout: number? } | { timeout: number }

type SignalClass = {
	new: <T...>(...Class) -> Signal<T...>,
	Wrap: <T...>(event: RBXScriptSignal<T...>) -> Signal<T...>,
	Is: (value: any) -> boolean,
}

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
	throttle = compiled.throttle :: <T...>(source: Source<T...>, seconds: number, options: GivenThrottleOptions?) -> TimedView<T...>,
	debounce = compiled.debounce :: <T...>(source: Source<T...>, seconds: number, options: GivenDebounceOptions?) -> TimedView<T...>,

	-- The value is the only argument, or an array of several. The new solver finds overloads for the two ambiguous.
	toPromise = compiled.toPromise :: <T...>(source: Source<T...>, timeout: number?) -> AnyPromise,
	SignalStream = compiled.SignalStream :: { new: <T...>(source: Source<T...>, capacity: number?) -> SignalStream<T...> },
	Latch = compiled.Latch :: { new: <T>(options: GivenLatchOptions<T>?) -> Latch<T | any>, Destroyed: string },
	LatchGroup = compiled.LatchGroup :: { new: <T>(options: GivenLatchGroupOptions?) -> LatchGroup<T | any> },
	FireQueue = compiled.FireQueue :: { new: (...Class) -> FireQueue },

	ConnectionGroup = compiled.ConnectionGroup :: { new: (...Class) -> ConnectionGroup },
	SignalMonitor = compiled.SignalMonitor :: { Start: (options: MonitorOptions?) -> SignalMonitor },
}
