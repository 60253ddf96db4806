-- Our objects, described by a game's own types.

local damaged = (nil :: any) :: AritySignal.Signal1<number>
local veto = (nil :: any) :: AritySignal.Query<string?, number>
local group = (nil :: any) :: AritySignal.ConnectionGroup
local level, mapName = (nil :: any) :: AritySignal.Latch<number>, (nil :: any) :: AritySignal.Latch<string>

--- a signal as an interface that is its own receiver
do
	type Event = { Connect: (self: Event, listener: (number) -> ()) -> any }
	local event: Event = damaged
end

--- a view as an interface that is its own receiver
do
	type Awaitable = { Wait: (self: Awaitable) -> number }
	local function share(view: AritySignal.SignalView<number>): Awaitable
		return view
	end
end

--- a signal as a target that is its own receiver
do
	type Target = { Fire: (self: Target, amount: number) -> () }
	local target: Target = damaged
end

--- a query as an interface that is its own receiver
do
	type Poll = { Last: (self: Poll, age: number) -> string? }
	local poll: Poll = veto
end

--- a connection as an interface that is its own receiver
do
	type Subscription = { Connected: boolean, Disconnect: (self: Subscription) -> () }
	local subscription: Subscription = damaged:Once(print)
end

--- a signal as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = damaged
end

--- a group as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = group
end

--- a latch as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = level
end

--- a group of latches as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = (nil :: any) :: AritySignal.LatchGroup<number>
end

--- a stream as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = (nil :: any) :: AritySignal.SignalStream<number>
end

--- a queue as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = AritySignal.FireQueue.new()
end

--- a map as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = AritySignal.SignalMap.new()
end

--- a monitor as something to stop
do
	type Running = { Stop: (self: Running) -> () }
	local running: Running = AritySignal.SignalMonitor.Start()
end

--- a Promise as something to cancel
do
	type Cancellable = { cancel: (self: Cancellable) -> () }
	local waiting: Cancellable = level:Await()
	local listening: Cancellable = AritySignal.toPromise((nil :: any) :: RBXScriptSignal<number>)
end

--- an interface that leaves out optional parameters
do
	type Printer = { Print: (self: Printer) -> () }
	local printer: Printer = AritySignal.SignalMonitor.Start()
	type Factory = { Create: (self: Factory) -> AritySignal.Latch<number> }
	local factory: Factory = (nil :: any) :: AritySignal.LatchGroup<number>
	type Awaitable = { Await: (self: Awaitable) -> any }
	local awaitable: Awaitable = level
end

--- an interface whose receiver is a plain table
do
	local closable: { Disconnect: (self: {}) -> () } = damaged:Connect(print)
	local owned: { Destroy: (self: {}) -> () } = group
end

--- a Connection as a shape of the game's own
do
	type Cleanup = { Disconnect: (self: any) -> () }
	type Task = Cleanup | () -> ()
	local function keep(connection: AritySignal.Connection)
		local cleanup: Cleanup = connection
		local task: Task = connection
		local tasks: { Task } = { connection }
	end
end

--- a signal as a shape of the game's own
do
	type Closable = { Destroy: (self: any) -> () }
	local function keep(
		signal: AritySignal.Signal<number>,
		group: AritySignal.ConnectionGroup,
		latch: AritySignal.Latch<number>
	)
		local owned: { Closable } = { signal, group, latch }
		local perhaps: Closable? = signal
	end
end

--- a monitor as something to destroy
do
	type Owned = { Destroy: (self: Owned) -> () }
	local owned: Owned = AritySignal.SignalMonitor.Start()
end
