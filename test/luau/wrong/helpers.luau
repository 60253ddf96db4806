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
