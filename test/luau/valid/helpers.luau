local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local group = AritySignal.ConnectionGroup.new()
local queue = AritySignal.FireQueue.new()

--- one of our connections in a group
do
	group:Add(damaged:Connect(print)):Pause()
end

--- an engine connection in a group
do
	local connection: RBXScriptConnection = group:Add(game:GetService("Players").PlayerAdded:Connect(print))
end

--- another library's connection in a group
do
	type Handle = { Id: number, Disconnect: (self: Handle) -> () }
	local function keep(handle: Handle): number
		return group:Add(handle).Id
	end
end

--- a table with a Disconnect function in a group
do
	group:Add({ Disconnect = function() end })
end

--- an object of a class in a group
do
	local Timer = {}
	Timer.__index = Timer
	function Timer.Disconnect(self: any) end
	group:Add(setmetatable({ seconds = 1 }, Timer))
end

--- the triggers of a group
do
	local function watch(instance: Instance)
		group:DisconnectOn(damaged):Disconnect()
		group:DisconnectOn(instance.Destroying)
		group:DisconnectWhenRemoved(instance):Disconnect()
	end
end

--- a FireQueue
do
	queue:Push(damaged, 1)
	queue:Push(AritySignal.Signal0.new())
	queue:StartWhen(damaged)
	local cancel: () -> () = queue:Delay(1, damaged, 2)
	queue:Flush()
end

--- a BindableEvent in a FireQueue
do
	local function announce(target: BindableEvent)
		queue:Push(target, "Ann", 3)
		queue:Delay(1, target)
		queue:StartWhen(target)
	end
end

--- a SignalMap
do
	local events = AritySignal.SignalMap.new({ replay = true })
	events:Connect("Died", function(name: string) end)
	events:Fire("Died", "Ann")
	events:Get("Died"):Fire("Ann")
	events:SetErrorHandler(function(thrown, traceback, connection, name) end)
end

--- a SignalMap as its view
do
	local view: AritySignal.SignalMapView = AritySignal.SignalMap.new()
	view:Get("Died"):Connect(print)
end

--- a monitor
do
	local monitor = AritySignal.SignalMonitor.Start({ leakLimit = 100 })
	for _, row in monitor:GetReport() do
		print(row.signal:upper(), row.seconds * 1000)
	end
	monitor:Print()
	monitor:Stop()
end

--- a monitor's Destroy
do
	AritySignal.SignalMonitor.Start():Destroy()
end

--- a connection whose Disconnect takes any receiver in a group
do
	local function keep(handle: { Disconnect: (self: any) -> () }, other: { Disconnect: () -> boolean })
		group:Add(handle)
		group:Add(other)
	end
end

--- a Cooldown with no key
do
	local dash: AritySignal.Cooldown = AritySignal.Cooldown.new(2)
	local mayDash: boolean = dash:Try()
	local seconds: number = dash:GetTimeLeft()
	dash:Reset()
	dash:Clear()
end

--- a Cooldown for each player
do
	local purchases: AritySignal.Cooldown<Player> = AritySignal.Cooldown.new(0.5)
	AritySignal.filter(game:GetService("Players").PlayerAdded, function(player: Player)
		return purchases:Try(player)
	end)
end

--- a Cooldown with no annotation
do
	AritySignal.Cooldown.new(2):Try()
	local byName = AritySignal.Cooldown.new(2)
	byName:Try("Ann")
end

--- the cleanups of a group
do
	group:AddCleanup(function() end)
	group:AddCleanup(os.clock)
	group:AddCleanup(queue:Delay(1, damaged, 2))
end

--- a FireQueue with a Fireable
do
	local function push<T...>(queue: AritySignal.FireQueue, target: AritySignal.Fireable<T...>, ...: T...)
		queue:Push(target, ...)
	end
	local function pushSignal<T...>(queue: AritySignal.FireQueue, target: AritySignal.Signal<T...>, ...: T...)
		queue:Push(target, ...)
	end
end

--- a member of any type in a group
do
	local function track<Member>(member: Member): Member
		return group:Add(member)
	end
end
