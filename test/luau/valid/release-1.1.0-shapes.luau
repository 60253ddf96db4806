-- Programs of 1.1.0 that describe our objects with types of their own, or stand in for them. Do not adjust them either.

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

--- an interface whose receiver is our type
do
	local closable: { Disconnect: (self: AritySignal.Connection) -> () } = damaged:Connect(print)
	local owned: { Destroy: (self: AritySignal.ConnectionGroup) -> () } = group
	local fire: (AritySignal.Signal1<number>, number) -> () = damaged.Fire
end

--- a connection that wraps another
do
	local inner = damaged:Connect(print)
	local function pass(self: AritySignal.Connection)
		inner:Disconnect()
	end
	local outer: AritySignal.Connection = {
		Connected = true,
		Paused = false,
		Callback = inner.Callback,
		Signal = inner.Signal,
		Disconnect = pass,
		Destroy = pass,
		Reconnect = pass,
		Pause = pass,
		Resume = pass,
	}
end

--- an object that inherits from a signal
do
	local door = setmetatable({ isOpen = false }, { __index = damaged })
	damaged.Fire(door, 1)
end

--- a member of any type in a group
do
	local function track<Member>(member: Member): Member
		return group:Add(member)
	end
end

--- an optional member in a group
do
	local function track(connection: AritySignal.Connection?, unchecked: unknown)
		group:Add(connection)
		group:Add(unchecked)
	end
end

--- Add as a generic function
do
	local add: <Member>(AritySignal.ConnectionGroup, Member) -> Member = group.Add
end

--- a query as an optional view
do
	local view: AritySignal.QueryView<number>? = veto
	local plain: AritySignal.SignalView<number>? = veto
end

--- a listener that leaves out an optional answer
do
	veto:Connect(function(age)
		print(age)
	end)
	local function note(age: number) end
	veto:Once(note)
	veto:on(note)
	veto:once(note)
	veto:off(note)
end

--- a listener that answers with an extra value
do
	veto:Connect(function(age)
		return "too young", age
	end)
end

--- a listener that answers on one path only
do
	veto:Connect(function(age): ...string
		if age < 13 then
			return "too young"
		end
	end)
end

--- a listener of any result on a query
do
	local function join<R, T...>(query: AritySignal.Query<R, T...>, listener: (T...) -> ...any)
		query:Connect(listener)
	end
end

--- a query's answers as a wider type
do
	local loose: AritySignal.Query<any, number> = veto
end

--- Promises of different values in one array
do
	local promises = { level:Await(), mapName:Await(), veto:AllAsync(1) }
	table.insert(promises, AritySignal.toPromise((nil :: any) :: RBXScriptSignal<number>))
end

--- a variable that holds one Promise and then another
do
	local promise = level:Await()
	promise = mapName:Await()
	local answers = veto:AllAsync(1)
	answers = level:Await()
end

--- a function that returns either of two Promises
do
	local function pick(wantsLevel: boolean)
		if wantsLevel then
			return level:Await()
		end
		return mapName:Await()
	end
end

--- a Promise's handler for a latch that times out
do
	level:Await(5):andThen(function(value: number?)
		print(value or 0)
	end)
	level:Await(5):andThen(function(value)
		if value == nil then
			print("too slow")
		end
	end)
end

--- a Promise's status as a string
do
	local status = level:Await():getStatus()
	status = "unknown"
end

--- a Promise as an interface of the game's own
do
	type Thenable = { getStatus: (self: any) -> string, expect: (self: any) -> ...any }
	local promise: Thenable = level:Await()
end

--- a view that the game makes, as a trigger and a source
do
	local function use(view: AritySignal.SignalView<number>)
		group:DisconnectOn(view)
		AritySignal.throttle(view, 1)
	end
end

--- a map that the game makes
do
	local real = AritySignal.SignalMap.new()
	local function ignore(self: any) end
	local events: AritySignal.SignalMap = {
		Get = real.Get,
		Connect = real.Connect,
		Once = real.Once,
		GetNames = real.GetNames,
		Fire = real.Fire,
		SetErrorHandler = real.SetErrorHandler,
		DisconnectAll = ignore,
		Destroy = ignore,
	}
end

--- a map as an optional view
do
	local view: AritySignal.SignalMapView? = AritySignal.SignalMap.new()
end

--- a connection that the game makes, with a receiver of its own
do
	type Fake = { Connected: boolean }
	local function close(self: Fake) end
	local fake = damaged:Connect(print)
	fake.Disconnect = close
end

--- a view as a QueryView, and back
do
	local function share(view: AritySignal.SignalView<number>): { AritySignal.SignalView<number> }
		local views: { AritySignal.QueryView<number> } = { view }
		return views
	end
end

--- a constructor passed to pcall and as a typed function
do
	local ok, made = pcall(AritySignal.Signal0.new)
	local create: () -> AritySignal.FireQueue = AritySignal.FireQueue.new
	local createTyped: () -> AritySignal.Signal1<number> = AritySignal.Signal1.new
end

--- throttle passed as a function of two parameters
do
	local slow: (RBXScriptSignal<number>, number) -> AritySignal.SignalView<number> = AritySignal.throttle
end

--- the options of a latch in a variable
do
	local options: AritySignal.LatchOptions<number> = { timeout = 1 }
	local latch = AritySignal.Latch.new(options)
	latch:Resolve(1)
end

--- a monitor that the game makes
do
	local function ignore(self: any) end
	local monitor: AritySignal.SignalMonitor = {
		GetReport = function(self: any): { AritySignal.MonitorRow }
			return {}
		end,
		Print = function(self: any, rows: number?) end,
		Reset = ignore,
		Stop = ignore,
	}
end
