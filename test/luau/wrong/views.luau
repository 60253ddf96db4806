local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()
local joined = game:GetService("Players").PlayerAdded

--- a source that is a number
do
	AritySignal.throttle(5, 1) -- error: but got 'number'
end

--- a source that has no Connect
do
	AritySignal.throttle({ Name = "Ann" }, 1) -- error: Connectable
end

--- a transform of the wrong type
do
	AritySignal.map(damaged, string.upper) -- error: number.*string|string.*number
end

--- a mapped value as another type
do
	local text = AritySignal.map(damaged, function(amount: number)
		return tostring(amount)
	end)
	local amount: number = text:Wait() -- error: 'number', but got 'string'
end

--- a test that returns no boolean
do
	local function describe(amount: number): string
		return tostring(amount)
	end
	AritySignal.filter(damaged, describe) -- error: boolean
end

--- forward to a signal of another type
do
	local named: AritySignal.Signal<string> = AritySignal.Signal.new()
	AritySignal.forward(damaged, named) -- error: Fire: .*but got 'SignalView<string>
end

--- forward to a view
do
	AritySignal.forward(damaged, AritySignal.merge(damaged)) -- error: Fire: .*but got 'SignalView<number>'
end

--- a fire of a derived view
do
	AritySignal.throttle(damaged, 1):Fire(1) -- error: 'Fire'
end

--- a throttled value as another type
do
	local name: string = AritySignal.throttle(damaged, 1):Wait() -- error: 'string', but got 'number'
end

--- a debounced engine event as another type
do
	local name: string = AritySignal.debounce(joined, 1):Wait() -- error: 'string', but got 'Player'
end

--- throttle with no time
do
	AritySignal.throttle(damaged) -- error: Argument count mismatch
end

--- Flush on a view that holds nothing back
do
	AritySignal.merge(damaged):Flush() -- error: 'Flush'
end

--- a stream's value as another type
do
	local stream = AritySignal.SignalStream.new(damaged)
	local isOpen: boolean, name: string = stream:Next() -- error: string.*number
end

--- a throttle option of the wrong type
do
	local options: AritySignal.ThrottleOptions = { leading = 1 } -- error: 'boolean\?', but got 'number'
end

--- a debounce option of the wrong type
do
	local options: AritySignal.DebounceOptions = { maxWait = "long" } -- error: 'number\?', but got 'string'
end

--- options that are no table
do
	AritySignal.debounce(damaged, 1, true) -- error: but got 'boolean'
end

--- a Drain with a callback of the wrong type
do
	local stream: AritySignal.SignalStream<number> = AritySignal.SignalStream.new(damaged)
	stream:Drain(string.upper) -- error: number.*string|string.*number
end

--- a start that is no function
do
	AritySignal.createView(damaged) -- error: but got 'SignalView<number>
end

--- a created view's value as another type
do
	local view = AritySignal.createView(function(fire: (number) -> ()) end)
	local name: string = view:Wait() -- error: 'string', but got 'number'
end

--- a fire of a created view
do
	AritySignal.createView(function(fire: () -> ()) end):Fire() -- error: 'Fire'
end
