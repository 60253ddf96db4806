local started = AritySignal.Signal0.new()
local connection = started:Connect(print)

--- Disconnect with a dot
do
	connection.Disconnect() -- error: Argument count mismatch|must be called with self
end

--- Fire with a dot
do
	started.Fire() -- error: Argument count mismatch|must be called with self
end

--- Fire with a dot and an argument
do
	local anything: AritySignal.Signal<...any> = AritySignal.Signal.new()
	anything.Fire(1) -- error: but got 'number'
end

--- Connect with a dot
do
	started.Connect(print) -- error: Argument count mismatch|must be called with self
end

--- Wait with a dot
do
	started.Wait() -- error: Argument count mismatch|must be called with self
end

--- DisconnectAll with a dot
do
	started.DisconnectAll() -- error: Argument count mismatch|must be called with self
end

--- a connection's method on a number
do
	connection.Disconnect(5) -- error: but got 'number'
end

--- a signal's method on the class
do
	AritySignal.Signal:Connect(print) -- error: 'Connect'
end

--- a group's method with a dot
do
	AritySignal.ConnectionGroup.new().Destroy() -- error: Argument count mismatch|must be called with self
end

--- a queue's method with a dot
do
	AritySignal.FireQueue.new().Start() -- error: Argument count mismatch|must be called with self
end

--- a latch's method with a dot
do
	AritySignal.Latch.new().Reset() -- error: Argument count mismatch|must be called with self
end

--- a monitor's method with a dot
do
	AritySignal.SignalMonitor.Start().Stop() -- error: Argument count mismatch|must be called with self
end

--- a Promise's method with a dot
do
	AritySignal.toPromise(started).cancel() -- error: Argument count mismatch|must be called with self
end

--- a map's method with a dot and no argument
do
	AritySignal.SignalMap.new().Destroy() -- error: Argument count mismatch|must be called with self
end

--- a monitor's Destroy with a dot
do
	AritySignal.SignalMonitor.Start().Destroy() -- error: Argument count mismatch|must be called with self
end
