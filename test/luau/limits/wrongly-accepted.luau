-- Wrong programs that a solver accepts. A marked line is one that the other solver rejects.

local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local mayEnter = AritySignal.Query.new() :: AritySignal.Query<boolean, string>

--- the value of toPromise is not checked
do
	local name: string = AritySignal.toPromise(damaged):expect()
end

--- the Callback and Signal of a plain Connection are not checked
do
	damaged:Connect(print).Callback("ten")
	damaged:Connect(print).Signal:Fire(1)
end

--- the answer of a listener that is added through a QueryView is not checked
do
	local view: AritySignal.QueryView<string> = mayEnter
	view:Connect(string.len)
end

--- a type argument of a constructor is not checked
do
	AritySignal.Signal1.new<<number>>():Fire("ten")
end

--- the new solver lets a Signal1 be annotated with two arguments
do
	local said: AritySignal.Signal2<string, number> = AritySignal.Signal1.new() -- old error: 'SignalView<string, number>
end

--- the new solver does not check options that are written in the call
do
	AritySignal.throttle(damaged, 1, { leading = 1 }) -- old error: leading: number
	AritySignal.debounce(damaged, 1, { maxWait = "long" }) -- old error: maxWait: string
end

--- an unknown option is not noticed
do
	AritySignal.throttle(damaged, 1, { traling = false })
end

--- any object with a metatable passes for a connection
do
	AritySignal.ConnectionGroup.new():Add(setmetatable({}, {}))
end
