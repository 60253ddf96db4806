-- Programs written against the types of 1.1.0. Games hold code like this, so do not adjust it to fit a change.

--- every type of 1.1.0, with the parameters that it had
do
	type Released = {
		connection: AritySignal.Connection,
		handler: AritySignal.ErrorHandler,
		view: AritySignal.SignalView<string, number>,
		view0: AritySignal.SignalView0,
		view1: AritySignal.SignalView1<number>,
		view2: AritySignal.SignalView2<number, string>,
		view3: AritySignal.SignalView3<number, string, boolean>,
		base: AritySignal.BaseSignal<number>,
		signal: AritySignal.Signal<()>,
		signal0: AritySignal.Signal0,
		signal1: AritySignal.Signal1<number>,
		signal2: AritySignal.Signal2<number, string>,
		signal3: AritySignal.Signal3<number, string, boolean>,
		atomic: AritySignal.AtomicSignal<number>,
		replay: AritySignal.ReplaySignal<number>,
		queryView: AritySignal.QueryView<string>,
		query: AritySignal.Query<boolean, string>,
		mapView: AritySignal.SignalMapView,
		mapHandler: AritySignal.SignalMapErrorHandler,
		map: AritySignal.SignalMap,
		connectable: AritySignal.Connectable<number>,
		source: AritySignal.Source<number>,
		fireable: AritySignal.Fireable<number>,
		stream: AritySignal.SignalStream<number>,
		latchOptions: AritySignal.LatchOptions<number>,
		outcome: AritySignal.LatchOutcome<number>,
		latch: AritySignal.Latch<number>,
		latches: AritySignal.LatchGroup<number>,
		queue: AritySignal.FireQueue,
		group: AritySignal.ConnectionGroup,
		monitorOptions: AritySignal.MonitorOptions,
		row: AritySignal.MonitorRow,
		monitor: AritySignal.SignalMonitor,
	}
end

--- connections of different signals in one array, as in 1.1.0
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

--- connections of different signals with no annotation, as in 1.1.0
do
	local function listen(a: AritySignal.Signal1<number>, b: AritySignal.Signal2<string, number>)
		local connections = { a:Connect(print), b:Connect(print) }
		table.insert(connections, b:Once(print))
		for _, connection in connections do
			connection:Disconnect()
		end
	end
end

--- connections pushed to an empty table, as in 1.1.0
do
	local function listen(a: AritySignal.Signal1<number>, b: AritySignal.Signal2<string, number>)
		local connections = {}
		table.insert(connections, a:Connect(print))
		table.insert(connections, b:Connect(print))
	end
end

--- a variable that holds one signal's connection and then another's, as in 1.1.0
do
	local function listen(a: AritySignal.Signal1<number>, b: AritySignal.Signal1<string>)
		local connection = a:Connect(print)
		connection = b:Connect(print)
		connection:Disconnect()
	end
end

--- the Callback and Signal of a Connection, as in 1.1.0
do
	local function repeatCall(connection: AritySignal.Connection)
		connection.Callback(1, "two")
		local signal: AritySignal.Signal<number> = connection.Signal
		connection.Signal:Connect(print)
	end
end

--- an annotated error handler, as in 1.1.0
do
	local report: AritySignal.ErrorHandler = function(
		thrown: any,
		traceback: string,
		connection: AritySignal.Connection
	)
	end
	AritySignal.Signal0.new():SetErrorHandler(report)
end

--- a Source and a Fireable as parameters, as in 1.1.0
do
	local function relay(source: AritySignal.Source<number>, target: AritySignal.Fireable<number>)
		target:Fire(1)
		AritySignal.forward(source, target)
	end
	local function use(signal: AritySignal.Signal<number>, event: RBXScriptSignal<number>)
		relay(event, signal)
		relay(signal, signal)
	end
end

--- a signal as a Connectable, as in 1.1.0
do
	local function use(signal: AritySignal.Signal<number>)
		local source: AritySignal.Connectable<number> = signal
	end
end

--- a Connectable and a Fireable of the game's own, as in 1.1.0
do
	local source: AritySignal.Connectable<number> = {
		Connect = function(self: any, listener: (number) -> ...any): any
			return nil
		end,
	}
	local target: AritySignal.Fireable<number> = { Fire = function(self: any, amount: number) end }
	AritySignal.forward(source, target)
end

--- a throttled engine event as a SignalView, as in 1.1.0
do
	local slow: AritySignal.SignalView<Player> = AritySignal.throttle(game:GetService("Players").PlayerAdded, 1)
end

--- the Promise of a latch, as in 1.1.0
do
	local function wait(latch: AritySignal.Latch<string>)
		latch:Await():andThen(function(name: string) end, print)
		local name: string = latch:Await():expect()
		local ok, result = latch:Await(5):await()
		local status: string = latch:Await():getStatus()
	end
end

--- the results of a group's triggers, as in 1.1.0
do
	local function watch(group: AritySignal.ConnectionGroup, instance: Instance)
		local onEvent: RBXScriptConnection = group:DisconnectOn(instance.Destroying)
		local onRemoval: AritySignal.Connection = group:DisconnectWhenRemoved(instance)
	end
end

--- a method passed to pcall with its receiver, as in 1.1.0
do
	local function try(signal: AritySignal.Signal<number>, connection: AritySignal.Connection)
		pcall(signal.Fire, signal, 1)
		pcall(connection.Disconnect, connection)
	end
end

--- explicit type arguments for constructors, as in 1.1.0
do
	local healed: AritySignal.Signal1<number> = AritySignal.Signal1.new<<number>>()
	local loaded: AritySignal.Latch<string> = AritySignal.Latch.new<<string>>()
end

--- toPromise in a generic helper, as in 1.1.0
do
	local function waitFor<T...>(event: RBXScriptSignal<T...>)
		return AritySignal.toPromise(event, 5):expect()
	end
end

--- a signal as a Signal of any, as in 1.1.0
do
	local function use(signal: AritySignal.Signal<number>)
		local loose: AritySignal.Signal<any> = signal
		local view: AritySignal.SignalView<any> = signal
	end
end

--- a query where a view is asked for, as in 1.1.0
do
	local function share(
		query: AritySignal.Query<boolean, string>
	): (AritySignal.QueryView<string>, AritySignal.SignalView<string>)
		local views: { AritySignal.QueryView<string> } = { query }
		local holder: { Asked: AritySignal.QueryView<string> } = { Asked = query }
		local base: AritySignal.BaseSignal<string> = query
		local source: AritySignal.Source<string> = query
		AritySignal.ConnectionGroup.new():DisconnectOn(query)
		return query, query
	end
end

--- a signal where an optional view is asked for, as in 1.1.0
do
	local function share(signal: AritySignal.Signal<string>): AritySignal.SignalView<string>?
		local holder: { Said: AritySignal.SignalView<string> } = { Said = signal }
		local target: AritySignal.Fireable<string>? = signal
		local source: AritySignal.Connectable<string>? = signal
		return signal
	end
end

--- a FireQueue with a Fireable, as in 1.1.0
do
	local function push<T...>(queue: AritySignal.FireQueue, target: AritySignal.Fireable<T...>, ...: T...)
		queue:Push(target, ...)
	end
	local function pushSignal<T...>(queue: AritySignal.FireQueue, target: AritySignal.Signal<T...>, ...: T...)
		queue:Push(target, ...)
	end
end

--- a group in a helper, as in 1.1.0
do
	local function keep(
		group: AritySignal.ConnectionGroup,
		loose: any,
		either: AritySignal.Connection | RBXScriptConnection
	)
		group:Add(loose):Disconnect()
		group:Add(either)
	end
end

--- a Connection made by the game, as in 1.1.0
do
	local function ignore(self: any) end
	local fake: AritySignal.Connection = {
		Connected = true,
		Paused = false,
		Callback = function(...: any): ...any end,
		Signal = nil :: any,
		Disconnect = ignore,
		Destroy = ignore,
		Reconnect = ignore,
		Pause = ignore,
		Resume = ignore,
	}
end

--- a Connection as a shape of the game's own, as in 1.1.0
do
	type Cleanup = { Disconnect: (self: any) -> () }
	type Task = Cleanup | () -> ()
	local function keep(connection: AritySignal.Connection)
		local cleanup: Cleanup = connection
		local task: Task = connection
		local tasks: { Task } = { connection }
	end
end

--- a variable that holds a Promise and then its continuation, as in 1.1.0
do
	local function start(latch: AritySignal.Latch<string>)
		local promise = latch:Await()
		promise = promise:andThen(print)
	end
end

--- a Source passed on to an operator, as in 1.1.0
do
	local function slow<T...>(source: AritySignal.Source<T...>): AritySignal.SignalView<T...>
		return AritySignal.throttle(source, 1)
	end
end

--- a variable that holds a throttled view and then another view, as in 1.1.0
do
	local function pick(event: RBXScriptSignal<number>)
		local view: AritySignal.SignalView<number> = AritySignal.throttle(event, 1)
		view = AritySignal.merge(event)
	end
end

--- a constructor passed as a function, as in 1.1.0
do
	local create: () -> AritySignal.Signal0 = AritySignal.Signal0.new
	local createGroup: () -> AritySignal.ConnectionGroup = AritySignal.ConnectionGroup.new
end

--- signals in a class with a metatable, as in 1.1.0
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

--- a signal as a shape of the game's own, as in 1.1.0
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

--- a latch as a Latch of any, as in 1.1.0
do
	local function keep(latch: AritySignal.Latch<number>, stream: AritySignal.SignalStream<number>)
		local latches: { AritySignal.Latch<any> } = { latch }
		local loose: AritySignal.SignalStream<any> = stream
	end
end
