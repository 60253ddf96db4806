local coins: AritySignal.Value<number> = AritySignal.Value.new(0)
local scope = AritySignal.Scope.new()
local damaged: AritySignal.Signal1<number> = AritySignal.Signal1.new()

--- a Set of the wrong type
coins:Set("many") -- error: 'string'

--- a Set through a view
local view: AritySignal.ValueView<number> = coins
view:Set(1) -- error: Key 'Set' not found

--- an observer of the wrong type
coins:Observe(function(_text: string) end) -- error: string

--- a Get with a dot
coins.Get() -- error: expects 1 argument

--- a compute without an array
AritySignal.compute(5, tostring) -- error: 'number'|None of the overloads

--- a createValue without a source
AritySignal.createValue(5, os.clock) -- error: 'number'

--- a scope's listener of the wrong type
scope:Connect(damaged, function(_text: string) end) -- error: string

--- an observeEach with a listener of the wrong type
local amounts: { number } = {}
AritySignal.observeEach(amounts, damaged, damaged, function(_text: string) end) -- error: string

--- a burst that is no number
AritySignal.Cooldown.new(1, { burst = "3" }) -- error: string

--- the result of a compute that reads, as another type
local double = AritySignal.compute(function()
	return coins:Get() * 2
end)
local text: string = double:Get() -- error: 'number'

--- the result of a batch as another type
local text: string = AritySignal.batch(os.clock) -- error: 'number'

--- an observeKeys of what holds no table
AritySignal.observeKeys(coins, print) -- error: number
