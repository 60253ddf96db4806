local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()
local loaded = AritySignal.Latch.new() :: AritySignal.Latch<string>

--- the value of toPromise
do
	local amount: number = AritySignal.toPromise(damaged, 5):expect()
	AritySignal.toPromise(damaged):andThen(function(value: number)
		print(value + 1)
	end)
end

--- toPromise of an engine event
do
	local id: number = AritySignal.toPromise(game:GetService("Players").PlayerAdded):expect().UserId
end

--- toPromise of several arguments, which gives an array
do
	AritySignal.toPromise(scored):andThen(function(values)
		print(values[1], values[2])
	end)
	local values: { any } = AritySignal.toPromise(scored):expect()
end

--- toPromise of no arguments
do
	AritySignal.toPromise(AritySignal.Signal0.new()):andThen(function() end)
end

--- toPromise of an untyped signal
do
	local anything: AritySignal.Signal<...any> = AritySignal.Signal.new()
	print(AritySignal.toPromise(anything):expect().Name)
end

--- timeout and awaitStatus
do
	local status, value = loaded:Await():timeout(5, "too slow"):awaitStatus()
	print(status == "Resolved", value)
end

--- the other methods of a Promise
do
	local promise = loaded:Await()
	promise:tap(print):now():andThenCall(print, 1):andThenReturn(2):finallyCall(print):finallyReturn(3):cancel()
end

--- a chain whose value changes type
do
	loaded
		:Await(5, "too slow")
		:andThen(function(name: string)
			return #name
		end)
		:andThen(function(length: number) end)
		:catch(print)
		:finally(function() end)
end

--- an annotated Latch
do
	local ready: AritySignal.Latch<number> = AritySignal.Latch.new()
	ready:Resolve(1)
	ready:Reject(AritySignal.Latch.Destroyed)
end

--- the options of a Latch
do
	local timed: AritySignal.Latch<number> = AritySignal.Latch.new({ timeout = 5 })
	local positive: AritySignal.Latch<number> = AritySignal.Latch.new({
		constraint = function(value: number)
			return value > 0
		end,
	})
end

--- the value of Await
do
	local perhaps: string? = loaded:Await(5):expect()
	local name: string = loaded:Await(5, "too slow"):expect()
	local ok: boolean = loaded:Await():await()
end

--- the outcome of a latch
do
	loaded.Settled:Connect(function(outcome: AritySignal.LatchOutcome<string>)
		if outcome.status == "resolved" then
			print(outcome.value:upper())
		end
	end)
end

--- an annotated LatchGroup
do
	local group: AritySignal.LatchGroup<number> = AritySignal.LatchGroup.new({ timeout = 5 })
	local latch = group:Create()
	group:Resolve(1)
	group:Destroy({ latch })
end

--- toPromise in a generic helper
do
	local function waitFor<T...>(event: RBXScriptSignal<T...>)
		return AritySignal.toPromise(event, 5):expect()
	end
end

--- Promises of different values in one array
do
	local level = AritySignal.Latch.new() :: AritySignal.Latch<number>
	local promises = { level:Await(), loaded:Await(), AritySignal.toPromise(damaged) }
end
