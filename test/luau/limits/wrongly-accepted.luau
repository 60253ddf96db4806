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

--- a listener's answer is not checked
do
	mayEnter:Connect(string.len)
	mayEnter:Once(function() end)
end

--- a group's member is not checked
do
	AritySignal.ConnectionGroup.new():Add(5)
	AritySignal.ConnectionGroup.new():Add(damaged)
end

--- any table passes for a method's receiver, and under the new solver so does a string
do
	damaged:Connect(print).Destroy(damaged)
	AritySignal.SignalMap.new().Fire("Died", "Ann") -- old error: but got 'string'
end

--- the new solver does not check the value of Await
do
	local loaded = AritySignal.Latch.new() :: AritySignal.Latch<string>
	local count: number = loaded:Await(5, "too slow"):expect() -- old error: 'number'
	local later: number = loaded:Await():timeout(5):expect() -- old error: 'number'
	loaded:Await():andThen(function(value: number) end) -- old error: number
end

--- only the old solver checks the result of a compute that has no annotation
local _text: string = AritySignal.compute({}, os.clock):Get() -- old error: 'number'

--- neither solver checks a value's first content, or the inputs of a compute
local coins: AritySignal.Value<number> = AritySignal.Value.new("many")
AritySignal.compute({ 5 }, function(_text: string)
	return 1
end)
