--!strict

-- A stand-in for RBXScriptSignal, with the engine's Immediate behaviour.

type Listener = (...any) -> ()

local Connection = { __type = "RBXScriptConnection" }
Connection.__index = Connection

function Connection.Disconnect(self: any)
	if self.Connected then
		self.Connected = false
		table.remove(self.event.connections, table.find(self.event.connections, self))
	end
end

local Event = { __type = "RBXScriptSignal" }
Event.__index = Event

function Event.new(task: any): any
	return setmetatable({ task = task, connections = {} }, Event)
end

function Event.Connect(self: any, listener: Listener): any
	assert(type(listener) == "function", "Attempt to connect failed: Passed value is not a function")
	local connection = setmetatable({ Connected = true, event = self, listener = listener }, Connection)
	table.insert(self.connections, connection)
	return connection
end

function Event.Once(self: any, listener: Listener): any
	local connection
	connection = self:Connect(function(...)
		connection:Disconnect()
		listener(...)
	end)
	return connection
end

function Event.Wait(self: any): ...any
	local thread = coroutine.running()
	self:Once(function(...)
		if coroutine.status(thread) == "suspended" then
			self.task.spawn(thread, ...)
		end
	end)
	return coroutine.yield()
end

-- Not methods, because a script cannot do these to an engine event.
local function fire(event: any, ...: any)
	for _, connection in table.clone(event.connections) do
		if connection.Connected then
			event.task.spawn(connection.listener, ...)
		end
	end
end

local function clear(event: any)
	for _, connection in table.clone(event.connections) do
		connection:Disconnect()
	end
end

local function isHeard(event: any): boolean
	return #event.connections > 0
end

return { new = Event.new, fire = fire, clear = clear, isHeard = isHeard }
