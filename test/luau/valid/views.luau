local damaged: AritySignal.Signal<number> = AritySignal.Signal.new()
local scored: AritySignal.Signal<string, number> = AritySignal.Signal.new()
local joined = game:GetService("Players").PlayerAdded

--- map of a signal
do
	local text = AritySignal.map(damaged, function(amount: number)
		return tostring(amount)
	end)
	local shown: string = text:Wait()
end

--- map to several values
do
	local swapped: AritySignal.SignalView<number, string> = AritySignal.map(
		scored,
		function(name: string, points: number)
			return points, name
		end
	)
end

--- map of an engine event
do
	local ids: AritySignal.SignalView<number> = AritySignal.map(joined, function(player: Player)
		return player.UserId
	end)
end

--- filter of a signal
do
	local heavy: AritySignal.SignalView<number> = AritySignal.filter(damaged, function(amount: number)
		return amount > 50
	end)
end

--- filter with a test that ignores an argument
do
	local byAnn = AritySignal.filter(scored, function(name: string)
		return name == "Ann"
	end)
	local name: string, points: number = byAnn:Wait()
end

--- merge of signals
do
	local healed: AritySignal.Signal<number> = AritySignal.Signal.new()
	local changed: AritySignal.SignalView<number> = AritySignal.merge(damaged, healed)
end

--- merge of a signal and an engine event
do
	local invited: AritySignal.Signal<Player> = AritySignal.Signal.new()
	local id: number = AritySignal.merge(invited, joined):Wait().UserId
end

--- forward between signals
do
	local copy: AritySignal.Signal<string, number> = AritySignal.Signal.new()
	local connection: AritySignal.Connection = AritySignal.forward(scored, copy)
end

--- forward of an engine event
do
	local copy: AritySignal.Signal<Player> = AritySignal.Signal.new()
	AritySignal.forward(joined, copy):Disconnect()
end

--- forward to a BindableEvent
do
	local function relay(target: BindableEvent)
		AritySignal.forward(scored, target)
	end
end

--- throttle and debounce of a signal
do
	local slow: AritySignal.SignalView<number> = AritySignal.throttle(damaged, 1)
	local quiet: AritySignal.SignalView<string, number> = AritySignal.debounce(scored, 1)
end

--- the options of throttle and debounce
do
	AritySignal.throttle(damaged, 1, { trailing = false })
	AritySignal.debounce(joined, 1, { leading = true, trailing = false, maxWait = 5 })
	local cooldown: AritySignal.ThrottleOptions = { leading = true }
	local saving: AritySignal.DebounceOptions = { maxWait = 30 }
	AritySignal.throttle(damaged, 1, cooldown)
	AritySignal.debounce(damaged, 1, saving)
end

--- the members of a TimedView
do
	local quiet: AritySignal.TimedView<number> = AritySignal.debounce(damaged, 1)
	local isPending: boolean = quiet:IsPending()
	quiet:Flush()
	quiet:Cancel()
end

--- a view of a view
do
	local slow = AritySignal.throttle(AritySignal.debounce(AritySignal.merge(damaged), 1), 1)
	local amount: number = slow:Wait()
end

--- signals of the other classes as sources
do
	local health: AritySignal.ReplaySignal<number> = AritySignal.ReplaySignal.new()
	local amount: number = AritySignal.throttle(health, 1):Wait()
	AritySignal.debounce(AritySignal.Signal0.new(), 1):Connect(function() end)
end

--- another library's signal as a source
do
	type Handle = { disconnect: (self: Handle) -> () }
	type Foreign = { Connect: (self: Foreign, listener: (number) -> ()) -> Handle }
	local function slow(source: Foreign): number
		return AritySignal.throttle(source, 1):Wait()
	end
end

--- a source whose Connect returns a function
do
	type Foreign = { Connect: (self: Foreign, listener: (number) -> ()) -> () -> () }
	local function slow(source: Foreign): number
		return AritySignal.throttle(source, 1):Wait()
	end
end

--- a SignalStream of a signal
do
	local stream: AritySignal.SignalStream<string, number> = AritySignal.SignalStream.new(scored, 10)
	local isOpen: boolean, name: string, points: number = stream:Next()
	local dropped: number = stream.Dropped
	stream:Close()
end

--- Drain
do
	local stream: AritySignal.SignalStream<string, number> = AritySignal.SignalStream.new(scored)
	local count: number = stream:Drain(function(name, points)
		print(name:upper(), points + 1)
	end)
	stream:Drain(print)
end

--- createView with a start that returns a connection
do
	local copy = AritySignal.createView(function(fire: (number) -> ())
		return damaged:Connect(fire)
	end)
	local amount: number = AritySignal.throttle(copy, 1):Wait()
end

--- createView with a start that returns a function
do
	local ticks: AritySignal.SignalView0 = AritySignal.createView(function(fire: () -> ())
		fire()
		return function() end
	end)
end

--- createView with a start that returns nothing
do
	local greeted: AritySignal.SignalView<string, number> = AritySignal.createView(
		function(fire: (string, number) -> ())
			fire("Ann", 1)
		end
	)
end

--- a Source and a Fireable as parameters
do
	local function relay(source: AritySignal.Source<number>, target: AritySignal.Fireable<number>)
		target:Fire(1)
		AritySignal.forward(source, target)
	end
	local function use(signal: AritySignal.Signal<number>, event: RBXScriptSignal<number>)
		relay(event, signal)
		relay(signal, signal)
	end
end

--- a Connectable and a Fireable of the game's own
do
	local source: AritySignal.Connectable<number> = {
		Connect = function(self: any, listener: (number) -> ...any): any
			return nil
		end,
	}
	local target: AritySignal.Fireable<number> = { Fire = function(self: any, amount: number) end }
	AritySignal.forward(source, target)
end

--- a Source passed on to an operator
do
	local function slow<T...>(source: AritySignal.Source<T...>): AritySignal.SignalView<T...>
		return AritySignal.throttle(source, 1)
	end
end

--- a variable that holds a throttled view and then another view
do
	local function pick(event: RBXScriptSignal<number>)
		local view: AritySignal.SignalView<number> = AritySignal.throttle(event, 1)
		view = AritySignal.merge(event)
	end
end
