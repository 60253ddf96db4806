local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()

--- a fire with the wrong type
do
	damaged:Fire("ten") -- error: 'number', but got 'string'
end

--- an emit with too few arguments
do
	scored:emit("Ann") -- error: Argument count mismatch
end

--- a deferred fire with too many arguments
do
	damaged:FireDeferred(1, 2) -- error: Argument count mismatch
end

--- a wrong fire of an annotated Signal1
do
	local healed: AritySignal.Signal1<number> = AritySignal.Signal1.new()
	healed:Fire("ten") -- error: 'number', but got 'string'
end

--- a listener of the wrong type
do
	damaged:Connect(function(amount: string) end) -- error: number.*string
end

--- a listener that misuses its argument
do
	damaged:Connect(function(amount)
		print(amount.Name) -- error: 'number' does not have key 'Name'
	end)
end

--- a listener that is no function
do
	damaged:Connect(5) -- error: but got 'number'
end

--- a priority that is no number
do
	damaged:Connect(print, "high") -- error: 'number\?', but got 'string'
end

--- the result of Wait as another type
do
	local name: string = damaged:Wait() -- error: 'string', but got 'number'
end

--- WaitFor with no time
do
	damaged:WaitFor() -- error: Argument count mismatch
end

--- a fire through a view
do
	local view: AritySignal.SignalView<number> = damaged
	view:Fire(1) -- error: 'Fire'
end

--- a view as a signal
do
	local view: AritySignal.SignalView<number> = damaged
	local signal: AritySignal.Signal<number> = view -- error: but got 'SignalView<number>'
end

--- a signal as a view of another type
do
	local view: AritySignal.SignalView<string> = damaged -- error: Expected this to be 'SignalView<string>'
end

--- Forget on a plain signal
do
	damaged:Forget() -- error: 'Forget'
end

--- a wrong fire after SetName
do
	damaged:SetName("Damaged"):Fire("ten") -- error: 'number', but got 'string'
end

--- a wrong fire of a wrapped event
do
	AritySignal.Signal.Wrap(game:GetService("Players").PlayerAdded):Fire(5) -- error: 'Player', but got 'number'
end

--- an argument for a constructor that takes none
do
	AritySignal.Signal0.new(5) -- error: but got 'number'|Argument count mismatch
end

--- a wrong call of a SignalConnection's Callback
do
	local connection: AritySignal.SignalConnection<number> = damaged:Connect(print)
	connection.Callback("ten") -- error: 'number', but got 'string'
end

--- a fire through a SignalConnection's Signal
do
	local connection: AritySignal.SignalConnection<number> = damaged:Connect(print)
	connection.Signal:Fire(1) -- error: 'Fire'
end
