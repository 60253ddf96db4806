--!strict

-- A stand-in for RBXScriptSignal, with either of the engine's behaviours: Immediate or Deferred.

local Scheduler = require("./scheduler")
local Threads = require("./threads")
local copyArguments = require("./copy-arguments")

type Listener = (...any) -> ()

local Events = { task = nil :: any, deferred = false }

local showsDestroyLate = false

local live: { [any]: true } = setmetatable({}, { __mode = "ks" }) :: any

local Connection = { __type = "RBXScriptConnection" }
Connection.__index = Connection

-- Unlike `Disconnect`, this leaves queued calls alone.
local function detach(connection: any)
	if connection.Connected then
		connection.Connected, live[connection] = false, nil
		table.remove(connection.event.connections, table.find(connection.event.connections, connection))
	end
end

local function drop(connection: any)
	connection.dropped = true
	detach(connection)
end

function Connection.Disconnect(self: any)
	Scheduler.checkSerial("RBXScriptConnection:Disconnect")
	drop(self)
end

local Event = { __type = "RBXScriptSignal" }
Event.__index = Event

-- `Once`, `Wait` and `ConnectParallel` connect through this method, so the parallel phase refuses them too.
function Event.Connect(self: any, listener: Listener): any
	Scheduler.checkSerial("RBXScriptSignal:Connect")
	if type(listener) ~= "function" then
		Threads.onError("Attempt to connect failed: Passed value is not a function", debug.traceback())
		return setmetatable({ Connected = false }, Connection)
	end
	local context = Threads.inherit(Threads.current())
	local connection =
		setmetatable({ Connected = true, event = self, listener = listener, context = context }, Connection)
	table.insert(self.connections, connection)
	live[connection] = true
	return connection
end

function Event.ConnectParallel(self: any, listener: Listener): any
	assert(Threads.current().actor, "Scripts that connect in parallel must be rooted under an Actor")
	return self:Connect(function(...)
		Events.task.desynchronize()
		listener(...)
	end)
end

function Event.Once(self: any, listener: Listener): any
	local connection = self:Connect(listener)
	connection.once = true
	return connection
end

function Event.Wait(self: any): ...any
	local thread = coroutine.running()
	self:Once(function(...)
		if coroutine.status(thread) == "suspended" then
			Events.task.spawn(thread, ...)
		end
	end)
	return coroutine.yield()
end

local function call(connection: any, ...: any)
	-- Other code may have kept the thread and resumed it.
	if getmetatable(connection) == Connection and not connection.dropped then
		Threads.current().category = connection.context.category
		connection.listener(...)
	end
end

local function serve(connection: any)
	while true do
		call(coroutine.yield())
		connection.idleThread = coroutine.running()
	end
end

-- A connection uses its thread again once a call has returned.
local function takeThread(connection: any): thread
	local thread = connection.idleThread
	connection.idleThread = nil
	if thread and coroutine.status(thread) == "suspended" then
		return thread
	end
	thread = Threads.create(serve, connection.context)
	coroutine.resume(thread, connection)
	return thread
end

-- The rest are not methods, because a script cannot do these to an engine event.

function Events.new(): any
	return setmetatable({ connections = {} }, Event)
end

-- Starts each handler on a thread, newest first. `pass` gives the arguments that one handler gets.
local function dispatch(event: any, start: (thread, ...any) -> (), pass: (...any) -> ...any, ...: any)
	local connections = table.clone(event.connections)
	for index = #connections, 1, -1 do
		local connection = connections[index]
		if not connection.Connected then
			continue
		elseif connection.once then
			detach(connection)
		end
		start(takeThread(connection), connection, pass(...))
	end
end

local function getStarter(): (thread, ...any) -> ()
	return if Events.deferred then Events.task.defer else Events.task.spawn
end

local function unchanged(...: any): ...any
	return ...
end

function Events.fire(event: any, ...: any)
	dispatch(event, getStarter(), unchanged, ...)
end

-- For Heartbeat, whose handlers come before the work that is already deferred, even under Deferred events.
function Events.fireAtOnce(event: any, ...: any)
	dispatch(event, Events.task.spawn, unchanged, ...)
end

-- For a BindableEvent. The first copy keeps an Immediate handler that changes the original from reaching the others.
function Events.fireCopies(event: any, ...: any)
	dispatch(event, getStarter(), copyArguments, copyArguments(...))
end

-- Sources disagree on when a connection reads as disconnected after its instance's `Destroy`: at once, or, under
-- Deferred events, only after the calls that are queued. Returns the previous choice, so that a spec can put it back.
function Events.showDestroyLate(isLate: boolean): boolean
	local wasLate = showsDestroyLate
	showsDestroyLate = isLate
	return wasLate
end

function Events.clear(event: any)
	for _, connection in table.clone(event.connections) do
		if showsDestroyLate and Events.deferred then
			Events.task.defer(Threads.create(detach, connection.context), connection)
		else
			detach(connection)
		end
	end
end

function Events.count(event: any): number
	return #event.connections
end

function Events.stopScript(script: any)
	for connection in live do
		if connection.context.script == script then
			drop(connection)
		end
	end
end

return Events
