-- Valid programs that a solver rejects. Where a program has a last line with no mark, that is the form that works.

local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()

--- a signal is no RBXScriptSignal, and its connection no RBXScriptConnection
do
	local event: RBXScriptSignal<number> = damaged -- error: 'RBXScriptSignal<number>'
	local connection: RBXScriptConnection = damaged:Connect(print) -- error: 'RBXScriptConnection'
	local connections: { AritySignal.Connection | RBXScriptConnection } = { damaged:Connect(print) }
end

--- a function that takes arguments needs a dot after its class
do
	AritySignal.SignalMonitor:Start() -- error: does not take self|'MonitorOptions\?'
	AritySignal.Signal:Wrap(game:GetService("Players").PlayerAdded) -- error: RBXScriptSignal|Argument count mismatch
end

--- a typed signal is no Signal<...any> to the new solver
do
	local anything: AritySignal.Signal<...any> = damaged -- new error: but got 'SignalView<number>
	local cast: AritySignal.Signal<...any> = damaged :: any
end

--- an event of a SignalMap needs a cast to get a type under the new solver
do
	local events = AritySignal.SignalMap.new()
	local died: AritySignal.Signal<string> = events:Get("Died") -- new error: Expected this to be 'SignalView<string>
	local cast: AritySignal.Signal<string> = events:Get("Died") :: any
end

--- a transform needs annotations under the new solver
do
	AritySignal.map(damaged, function(amount) -- new error: Consider placing the following annotations
		return amount * 2
	end)
end

--- a connection that its own listener uses needs an annotation under the new solver
do
	local connection
	connection = damaged:Connect(function()
		connection:Disconnect() -- new error: could be nil
	end)
end

--- Connect cannot be called on a Source
do
	local function listen(source: AritySignal.Source<number>)
		source:Connect(print) -- error: 'Connect' is missing
		AritySignal.merge(source):Connect(print)
	end
end

--- a variable for a timed view and then another view needs an annotation under the old solver
do
	local inferred = AritySignal.throttle(damaged, 1)
	inferred = AritySignal.merge(damaged) -- old error: but got 'SignalView<number>'
	local annotated: AritySignal.SignalView<number> = AritySignal.throttle(damaged, 1)
	annotated = AritySignal.merge(damaged)
end

--- unlike inputs of a compute need a cast under the old solver
do
	local coins: AritySignal.Value<number> = AritySignal.Value.new(0)
	local name: AritySignal.Value<string> = AritySignal.Value.new("Red")
	local function describe(amount: number, owner: string)
		return `{owner}: {amount}`
	end
	AritySignal.compute({ coins, name }, describe) -- old error: string
	AritySignal.compute({ coins :: any, name }, describe)
end

--- the old solver widens the names that a compute without a list gives
do
	type Mood = "rich" | "poor"
	local function findMood(): Mood
		return "rich"
	end
	local widened: AritySignal.ValueView<Mood> = AritySignal.compute(findMood) -- old error: string
	local cast: AritySignal.ValueView<Mood> = AritySignal.compute(findMood) :: any
end
