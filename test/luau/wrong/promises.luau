local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()
local loaded = AritySignal.Latch.new() :: AritySignal.Latch<string>

--- a method that a Promise lacks
do
	loaded:Await():Then(print) -- error: 'Then'
end

--- Resolve with the wrong type
do
	loaded:Resolve(5) -- error: 'string', but got 'number'
end

--- a latch's timeout that is no number
do
	AritySignal.Latch.new({ timeout = "soon" }) -- error: number.*string
end

--- a group's Resolve with the wrong type
do
	local group: AritySignal.LatchGroup<number> = AritySignal.LatchGroup.new()
	group:Resolve("one") -- error: 'number', but got 'string'
end

--- a Promise's status as a number
do
	local status: number = AritySignal.toPromise(AritySignal.Signal0.new()):getStatus() -- error: 'number'
end
