--!strict

-- The entry for plain Luau: types and re-exports only, since roblox-ts emits no Luau types.

local compiled = require(script.compiled) :: any

type Promise = {
	andThen: (self: any, onResolved: ((...any) -> ...any)?, onRejected: ((...any) -> ...any)?) -> Promise,
	catch: (self: any, onRejected: (...any) -> ...any) -> Promise,
	finally: (self: any, onSettled: (...any) -> ...any) -> Promise,
	await: (self: any) -> (boolean, ...any),
	expect: (self: any) -> ...any,
	cancel: (self: any) -> (),
	getStatus: (self: any) -> string,
}

export type Connection = {
	Connected: boolean,
	Paused: boolean,
	Callback: (...any) -> ...any,
	Signal: any,
	Disconnect: (self: any) -> (),
	Destroy: (self: any) -> (),
	Reconnect: (self: any) -> (),
	Pause: (self: any) -> (),
	Resume: (self: any) -> (),
}

export type ErrorHandler = (thrown: any, traceback: string, connection: Connection) -> ()

export type SignalView<T...> = {
	Connect: (self: any, listener: (T...) -> ...any, priority: number?) -> Connection,
	Once: (self: any, listener: (T...) -> ...any, priority: number?) -> Connection,
	ConnectParallel: (self: any, listener: (T...) -> ...any) -> Connection,
	on: (self: any, listener: (T...) -> ...any) -> Connection,
	once: (self: any, listener: (T...) -> ...any) -> Connection,
	off: (self: any, listener: (T...) -> ...any) -> (),
	Wait: (self: any) -> T...,
	WaitFor: (self: any, seconds: number) -> (boolean, T...),
	GetConnectionCount: (self: any) -> number,
	HasConnections: (self: any) -> boolean,
}
export type SignalView0 = SignalView<()>
export type SignalView1<A> = SignalView<A>
export type SignalView2<A, B> = SignalView<A, B>
export type SignalView3<A, B, C> = SignalView<A, B, C>

export type BaseSignal<T...> = SignalView<T...> & {
	GetConnections: (self: any) -> { Connection },
	SetName: <Self>(self: Self, name: string) -> Self,
	SetErrorHandler: (self: any, handler: ErrorHandler?) -> (),
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type Signal<T...> = BaseSignal<T...> & {
	emit: (self: any, T...) -> (),
	Fire: (self: any, T...) -> (),
	FireDeferred: (self: any, T...) -> (),
}
export type Signal0 = Signal<()>
export type Signal1<A> = Signal<A>
export type Signal2<A, B> = Signal<A, B>
export type Signal3<A, B, C> = Signal<A, B, C>
export type AtomicSignal<T...> = Signal<T...>

export type ReplaySignal<T...> = Signal<T...> & {
	Forget: (self: any) -> (),
}

export type QueryView<T...> = SignalView<T...>

-- The answer's type comes first, since Luau wants a pack last.
export type Query<R, T...> = BaseSignal<T...> & {
	All: (self: any, T...) -> { R },
	Last: (self: any, T...) -> R?,
	Until: (self: any, stop: (answer: R) -> boolean, T...) -> (R?, Connection?),
	AllAsync: (self: any, T...) -> Promise,
}

export type SignalMapView = {
	Get: (self: any, name: string | number) -> SignalView<...any>,
	Connect: (self: any, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	Once: (self: any, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	GetNames: (self: any) -> { string | number },
}

export type SignalMapErrorHandler = (
	thrown: any,
	traceback: string,
	connection: Connection,
	name: string | number
) -> ()

export type SignalMap = {
	Get: (self: any, name: string | number) -> Signal<...any>,
	Connect: (self: any, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	Once: (self: any, name: string | number, listener: (...any) -> ...any, priority: number?) -> Connection,
	GetNames: (self: any) -> { string | number },
	Fire: (self: any, name: string | number, ...any) -> (),
	SetErrorHandler: (self: any, handler: SignalMapErrorHandler?) -> (),
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type Connectable<T...> = {
	Connect: (self: any, listener: (T...) -> ...any) -> any,
}
export type Source<T...> = RBXScriptSignal<T...> | Connectable<T...>

export type Fireable<T...> = {
	Fire: (self: any, T...) -> (),
}

export type SignalStream<T...> = {
	Dropped: number,
	Next: (self: any) -> (boolean, T...),
	Close: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type LatchOptions<T> = {
	timeout: number?,
	constraint: ((value: T) -> boolean)?,
}
export type LatchOutcome<T> = { status: "resolved", value: T } | { status: "rejected", error: any }

export type Latch<T> = {
	Settled: SignalView<LatchOutcome<T>>,
	Resolve: (self: any, value: T) -> (),
	Reject: (self: any, reason: any) -> (),
	Reset: (self: any) -> (),
	Destroy: (self: any) -> (),
	GetStatus: (self: any) -> "pending" | "resolved" | "rejected",
	Await: (self: any, timeout: number?, timeoutError: any) -> Promise,
}

export type LatchGroup<T> = {
	Create: (self: any, options: LatchOptions<T>?) -> Latch<T>,
	Resolve: (self: any, value: T) -> (),
	Reject: (self: any, reason: any) -> (),
	Reset: (self: any) -> (),
	Destroy: (self: any, latches: { Latch<T> }?) -> (),
}

export type FireQueue = {
	Push: <T...>(self: any, signal: Fireable<T...>, T...) -> (),
	Delay: <T...>(self: any, seconds: number, signal: Fireable<T...>, T...) -> () -> (),
	Start: (self: any) -> (),
	StartWhen: <T...>(self: any, signal: Fireable<T...>) -> (),
	Pause: (self: any) -> (),
	Flush: (self: any) -> (),
	Clear: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type ConnectionGroup = {
	Add: <Member>(self: any, connection: Member) -> Member,
	DisconnectOn: <T...>(self: any, event: RBXScriptSignal<T...> | SignalView<T...>) -> RBXScriptConnection,
	DisconnectWhenRemoved: (self: any, instance: Instance) -> Connection,
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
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
	GetReport: (self: any) -> { MonitorRow },
	Print: (self: any, rows: number?) -> (),
	Reset: (self: any) -> (),
	Stop: (self: any) -> (),
}

type SignalClass = {
	new: <T...>() -> Signal<T...>,
	Wrap: <T...>(event: RBXScriptSignal<T...>) -> Signal<T...>,
	Is: (value: any) -> boolean,
}

return {
	default = compiled.default :: SignalClass,
	Signal = compiled.Signal :: SignalClass,
	Signal0 = compiled.Signal0 :: { new: () -> Signal0 },
	Signal1 = compiled.Signal1 :: { new: <A>() -> Signal1<A> },
	Signal2 = compiled.Signal2 :: { new: <A, B>() -> Signal2<A, B> },
	Signal3 = compiled.Signal3 :: { new: <A, B, C>() -> Signal3<A, B, C> },
	AtomicSignal = compiled.AtomicSignal :: { new: <T...>() -> AtomicSignal<T...> },
	ReplaySignal = compiled.ReplaySignal :: { new: <T...>() -> ReplaySignal<T...> },
	Query = compiled.Query :: { new: <R, T...>() -> Query<R, T...> },
	SignalMap = compiled.SignalMap :: { new: (options: { replay: boolean? }?) -> SignalMap },
	Connection = compiled.Connection :: {},

	map = compiled.map :: <T..., R...>(source: Source<T...>, transform: (T...) -> R...) -> SignalView<R...>,
	filter = compiled.filter :: <T...>(source: Source<T...>, accept: (T...) -> boolean) -> SignalView<T...>,
	merge = compiled.merge :: <T...>(...Source<T...>) -> SignalView<T...>,
	forward = compiled.forward :: <T...>(source: Source<T...>, signal: Fireable<T...>) -> Connection,
	throttle = compiled.throttle :: <T...>(source: Source<T...>, seconds: number) -> SignalView<T...>,
	debounce = compiled.debounce :: <T...>(source: Source<T...>, seconds: number) -> SignalView<T...>,

	toPromise = compiled.toPromise :: <T...>(source: Source<T...>, timeout: number?) -> Promise,
	SignalStream = compiled.SignalStream :: { new: <T...>(source: Source<T...>, capacity: number?) -> SignalStream<T...> },
	Latch = compiled.Latch :: { new: <T>(options: LatchOptions<T>?) -> Latch<T>, Destroyed: string },
	LatchGroup = compiled.LatchGroup :: { new: <T>(options: { timeout: number? }?) -> LatchGroup<T> },
	FireQueue = compiled.FireQueue :: { new: () -> FireQueue },

	ConnectionGroup = compiled.ConnectionGroup :: { new: () -> ConnectionGroup },
	SignalMonitor = compiled.SignalMonitor :: { Start: (options: MonitorOptions?) -> SignalMonitor },
}
