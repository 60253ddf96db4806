local Value, compute, createValue = AritySignal.Value, AritySignal.compute, AritySignal.createValue
local coins: AritySignal.Value<number> = Value.new(0)
local name: AritySignal.Value<string> = Value.new("Red")

--- a value that is read, set, observed and awaited
coins:Set(coins:Get() + 1)
local connection: AritySignal.Connection = coins:Observe(function(amount)
	print(amount + 1)
end)
coins:ObserveScoped(function(amount, scope)
	scope:Add(function()
		print(amount + 1)
	end)
end)
coins:Observe(print)
coins:Observe(function() end)
local isRich: boolean = coins:WaitUntil(function(amount)
	return amount > 100
end, 5)
coins:SetName("Coins"):Destroy()

--- a value without an annotation
local isOpen = Value.new(false)
isOpen:Set(true)
local phase = Value.new("lobby")
phase:Set("round")

--- a value that starts with less than its type
local target: AritySignal.Value<Player?> = Value.new(nil)
target:Set(game:GetService("Players").PlayerAdded:Wait())
target:Set(nil)
local phase: AritySignal.Value<"lobby" | "round"> = Value.new("lobby")
phase:Set("round")
local items: AritySignal.Value<{ string }> = Value.new({})
local optional: AritySignal.Value<number?> = Value.new(5)

--- a value with a test for equality
local items: AritySignal.Value<{ string }> = Value.new({}, function()
	return false
end)
local rough: AritySignal.Value<number> = Value.new(0, function(a: number, b: number)
	return math.abs(a - b) < 1
end)

--- a value as a view, and its Changed as a source
local view: AritySignal.ValueView<number> = coins
local anyView: AritySignal.ValueView<any> = name
local changed: AritySignal.SignalView1<number> = view.Changed
AritySignal.debounce(coins.Changed, 1):Connect(function(amount: number)
	print(amount)
end)

--- a compute of unlike inputs
local label: AritySignal.ValueView<string> = compute({ coins :: any, name }, function(amount: number, owner: string)
	return `{owner}: {amount}`
end)
local length = compute({ label }, function(text: string)
	return #text
end)
print(length:Get() + 1)

--- a compute of no input, of an array in a variable, and with a built-in function
local constant: AritySignal.ValueView<number> = compute({}, function()
	return 1
end)
local prices: { AritySignal.Value<number> } = { coins, coins }
local highest: AritySignal.ValueView<number> = compute(prices, math.max)
local text: AritySignal.ValueView<string> = compute({ coins }, tostring)

--- a compute whose result is annotated more widely
local maybe: AritySignal.ValueView<number?> = compute({ coins }, function(amount: number)
	return amount
end)
local state: AritySignal.ValueView<"rich" | "poor"> = compute({ coins }, function(amount: number): "rich" | "poor"
	return if amount > 5 then "rich" else "poor"
end)

--- a compute whose function returns more than one value
local cleaned = compute({ name }, function(text: string)
	return text:gsub(" ", "")
end)
print(cleaned:Get():upper())

--- a createValue of an engine event and of a signal
local player = game:GetService("Players").PlayerAdded:Wait()
local id: AritySignal.ValueView<number> = createValue(player.Destroying, function()
	return player.UserId
end)
local renamed: AritySignal.Signal2<string, number> = AritySignal.Signal2.new()
local current = createValue(renamed, function()
	return player.Name
end)
print(current:Get():upper())

--- a createValue whose result is annotated with names
local team: AritySignal.ValueView<"red" | "blue"> = createValue(coins.Changed, function(): "red" | "blue"
	return "red"
end)

--- a compute and a createValue of a table, of an optional value and of a function in a variable
local function describe(amount: number): { amount: number }
	return { amount = amount }
end
local described: AritySignal.ValueView<{ amount: number }> = compute({ coins }, describe)
local function findLeader(): Player?
	return nil
end
local leader: AritySignal.ValueView<Player?> = createValue(coins.Changed, findLeader)
local hasLeader: AritySignal.ValueView<boolean> = compute({ leader }, function(player: Player?)
	return player ~= nil
end)
local now: AritySignal.ValueView<number> = createValue(coins.Changed, os.clock)

--- a compute that reads, with and without an annotation
local isRich: AritySignal.ValueView<boolean> = compute(function()
	return coins:Get() > 100
end)
local double = compute(function()
	return coins:Get() * 2
end)
local amount: number = double:Get()
local greeting: AritySignal.ValueView<string> = compute(function()
	return `Hello, {name:Get()}`
end)
local perhaps: AritySignal.ValueView<number?> = compute(function(): number?
	return coins:Get()
end)

--- a compute with a test for equality
local function isClose(a: number, b: number)
	return math.abs(a - b) < 1
end
local read: AritySignal.ValueView<number> = compute(function()
	return coins:Get() / 10
end, isClose)
local listed: AritySignal.ValueView<number> = compute({ coins }, math.sqrt, isClose)

--- the results of a batch
local isBought: boolean, left: number = AritySignal.batch(function()
	coins:Set(0)
	return true, 5
end)
AritySignal.batch(function()
	coins:Set(1)
end)
