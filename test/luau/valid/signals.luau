local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()

--- an annotated Signal0
do
	local started: AritySignal.Signal0 = AritySignal.Signal0.new()
	started:Connect(function() end)
	started:Fire()
end

--- an annotated Signal1
do
	local healed: AritySignal.Signal1<number> = AritySignal.Signal1.new()
	healed:emit(1)
end

--- an annotated Signal2
do
	local said: AritySignal.Signal2<Player, string> = AritySignal.Signal2.new()
end

--- an annotated Signal3
do
	local moved: AritySignal.Signal3<number, number, string?> = AritySignal.Signal3.new()
	moved:FireDeferred(1, 2, nil)
end

--- a constructor with a cast
do
	local healed = AritySignal.Signal1.new() :: AritySignal.Signal1<number>
	local said = AritySignal.Signal.new() :: AritySignal.Signal<Player, string>
end

--- constructors in the fields of a typed table
do
	type Fighter = { Hit: AritySignal.Signal1<number>, Died: AritySignal.Signal<()> }
	local fighter: Fighter = { Hit = AritySignal.Signal1.new(), Died = AritySignal.Signal.new() }
end

--- a Signal with no annotation
do
	local changed = AritySignal.Signal.new()
	changed:Connect(function(count: number) end)
	changed:Fire(1)
end

--- a Signal1 with no annotation
do
	local changed = AritySignal.Signal1.new()
	changed:Connect(function(count: number) end)
	changed:Fire(1)
end

--- the bare types Signal and SignalView
do
	local anything: AritySignal.Signal = AritySignal.Signal.new()
	anything:Fire(1, "two")
	local view: AritySignal.SignalView = anything
end

--- constructors called with a colon
do
	local changed: AritySignal.Signal<number> = AritySignal.Signal:new()
	local healed: AritySignal.Signal1<number> = AritySignal.Signal1:new()
	local started = AritySignal.Signal0:new()
	local group = AritySignal.ConnectionGroup:new()
	local queue = AritySignal.FireQueue:new()
end

--- the default export
do
	local changed: AritySignal.Signal<number> = AritySignal.default.new()
end

--- listeners that take their types from the signal
do
	scored:Connect(function(name, points)
		print(name:upper(), points + 1)
	end, 5)
	scored:Once(function(name)
		print(#name)
	end)
end

--- listeners that ignore arguments or return something
do
	scored:Connect(function() end)
	scored:Connect(print)
	damaged:ConnectParallel(function(amount)
		return amount
	end)
end

--- on, once and off
do
	local function flash(amount: number) end
	damaged:on(flash)
	damaged:once(flash)
	damaged:off(flash)
end

--- the results of Wait and WaitFor
do
	local name: string, points: number = scored:Wait()
	local fired: boolean, amount: number = damaged:WaitFor(5)
end

--- a signal as its view
do
	local view: AritySignal.SignalView1<number> = damaged
	local count: number = view:GetConnectionCount()
end

--- a generic helper over views
do
	local function listen<T...>(view: AritySignal.SignalView<T...>, listener: (T...) -> ()): AritySignal.Connection
		return view:Connect(listener)
	end
	listen(damaged, function(amount: number) end)
end

--- SetName, which returns the signal
do
	damaged:SetName("Damaged"):Fire(1)
	local healed: AritySignal.Signal<number> = AritySignal.Signal.new():SetName("Healed")
	local cured: AritySignal.Signal1<number> = AritySignal.Signal1.new():SetName("Cured")
end

--- an error handler
do
	damaged:SetErrorHandler(function(thrown, traceback, connection)
		connection:Disconnect()
	end)
	damaged:SetErrorHandler(nil)
end

--- a wrapped engine event
do
	local joined = AritySignal.Signal.Wrap(game:GetService("Players").PlayerAdded)
	local id: number = joined:Wait().UserId
	local isOurs: boolean = AritySignal.Signal.Is(joined)
end

--- a ReplaySignal and an AtomicSignal
do
	local health: AritySignal.ReplaySignal<number> = AritySignal.ReplaySignal.new()
	health:Forget()
	local plain: AritySignal.Signal<number> = health
	local ordered: AritySignal.AtomicSignal<string> = AritySignal.AtomicSignal.new()
	ordered:Fire("first")
end

--- the members of a connection
do
	local connection = damaged:Connect(print)
	local isLive: boolean = connection.Connected and not connection.Paused
	connection:Pause()
	connection:Resume()
	connection:Disconnect()
	connection:Reconnect()
	connection.Callback(1)
	connection.Signal:Connect(print)
end

--- a listener that disconnects itself
do
	local connection: AritySignal.Connection
	connection = damaged:Connect(function()
		connection:Disconnect()
	end)
end

--- an annotated SignalConnection
do
	local connection: AritySignal.SignalConnection<number> = damaged:Connect(print)
	connection.Signal:Connect(function(amount)
		connection.Callback(amount + 1)
	end)
	connection:Disconnect()
	local plain: AritySignal.Connection = connection
end

--- a signal cast to an RBXScriptSignal
do
	local event: RBXScriptSignal<number> = damaged :: any
	local connection: RBXScriptConnection = damaged:Connect(print) :: any
end

--- connections of different signals in one array
do
	local function listen(
		a: AritySignal.Signal0,
		b: AritySignal.Signal2<string, number>,
		c: AritySignal.Query<boolean, string>
	)
		local connections: { AritySignal.Connection } = { a:Connect(print), b:Connect(print) }
		table.insert(connections, b:Once(print))
		table.insert(
			connections,
			c:Connect(function()
				return true
			end)
		)
		local current: AritySignal.Connection? = a:Connect(print)
		current = b:Connect(print)
		connections = b:GetConnections()
	end
end

--- a variable that holds one signal's connection and then another's
do
	local function listen(a: AritySignal.Signal1<number>, b: AritySignal.Signal1<string>)
		local connection = a:Connect(print)
		connection = b:Connect(print)
		connection:Disconnect()
	end
end

--- a method passed to pcall with its receiver
do
	local function try(signal: AritySignal.Signal<number>, connection: AritySignal.Connection)
		pcall(signal.Fire, signal, 1)
		pcall(connection.Disconnect, connection)
	end
end

--- signals in a class with a metatable
do
	local Door = {}
	Door.__index = Door
	type Door = typeof(setmetatable(
		{} :: { Opened: AritySignal.Signal<Player>, group: AritySignal.ConnectionGroup },
		Door
	))
	function Door.new(): Door
		local opened: AritySignal.Signal<Player> = AritySignal.Signal.new()
		return setmetatable({ Opened = opened, group = AritySignal.ConnectionGroup.new() }, Door)
	end
	function Door.Open(self: Door, player: Player)
		self.group:Add(self.Opened:Connect(print))
		self.Opened:Fire(player)
	end
end

--- a constructor passed as a function
do
	local create: () -> AritySignal.Signal0 = AritySignal.Signal0.new
	local createGroup: () -> AritySignal.ConnectionGroup = AritySignal.ConnectionGroup.new
end
