local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local group = AritySignal.ConnectionGroup.new()
local queue = AritySignal.FireQueue.new()

--- a number as a group's trigger
do
	group:DisconnectOn(5) -- error: but got 'number'
end

--- a string as the instance to watch
do
	group:DisconnectWhenRemoved("Workspace") -- error: 'Instance', but got 'string'
end

--- a queued fire of the wrong type
do
	queue:Push(damaged, "ten") -- error: number.*string|string.*number
end

--- a queued fire of a view
do
	queue:Push(AritySignal.merge(damaged), 1) -- error: Fire: .*but got 'SignalView<number>'
end

--- a fire through a SignalMapView
do
	local function cheat(view: AritySignal.SignalMapView)
		view:Fire("Died") -- error: 'Fire'
		view:Get("Died"):Fire() -- error: 'Fire'
	end
end

--- a table as an event's name
do
	AritySignal.SignalMap.new():Fire({}) -- error: number \| string
end

--- a leak limit that is no number
do
	AritySignal.SignalMonitor.Start({ leakLimit = "many" }) -- error: number.*string
end

--- a method that an event of a SignalMap lacks
do
	AritySignal.SignalMap.new():Get("Died"):Emit() -- error: 'Emit'
end

--- a Cooldown with no time
do
	AritySignal.Cooldown.new() -- error: Argument count mismatch
end

--- a Cooldown's key that is wrong, missing or not wanted
do
	local byName: AritySignal.Cooldown<string> = AritySignal.Cooldown.new(1)
	byName:Try(5) -- error: 'string', but got 'number'
	byName:Reset() -- error: Argument count mismatch
	local shared: AritySignal.Cooldown = AritySignal.Cooldown.new(1)
	shared:Try("Ann") -- error: Argument count mismatch
end

--- a connection as a cleanup
do
	group:AddCleanup(damaged:Connect(print)) -- error: but got 'Connection'
end

--- a cleanup that needs an argument
do
	group:AddCleanup(string.upper) -- error: string
end
