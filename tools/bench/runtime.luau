-- As much of Roblox as the benchmark needs on Luau's own command line. bundle.luau puts the place's scripts after this.
--
-- `task.spawn` is a bare resume here. Roblox's reportedly costs about four times that, so this favours the rivals.

local function nothing() end

local function toThread(work: any): thread
	return if type(work) == "function" then coroutine.create(work) else work
end

local task = { cancel = coroutine.close }

function task.spawn(work: any, ...: any): thread
	local thread = if type(work) == "function" then coroutine.create(work) else work
	local ok, thrown = coroutine.resume(thread, ...)
	if not ok then
		error(debug.traceback(thread, tostring(thrown)), 0)
	end
	return thread
end

-- Each deferred call is its thread, its number of arguments and those arguments. So deferring allocates nothing, as the
-- engine's queue is not on Luau's heap.
local deferred: { any }, deferredSize = {}, 0

function task.defer(work: any, ...: any): thread
	local thread, count = toThread(work), select("#", ...)
	deferred[deferredSize + 1], deferred[deferredSize + 2] = thread, count
	for position = 1, count do
		deferred[deferredSize + 2 + position] = select(position, ...)
	end
	deferredSize += 2 + count
	return thread
end

local function runDeferred()
	local index = 1
	while index < deferredSize do
		local thread, last = deferred[index], index + 1 + deferred[index + 1]
		task.spawn(thread, table.unpack(deferred, index + 2, last))
		for used = index, last do
			deferred[used] = false
		end
		index = last + 1
	end
	deferredSize = 0
end

type Timer = { due: number, thread: thread, arguments: { [number]: any, n: number } }
local timers: { Timer } = {}

function task.delay(seconds: number?, work: any, ...: any): thread
	local thread = toThread(work)
	table.insert(timers, { due = os.clock() + (seconds or 0), thread = thread, arguments = table.pack(...) })
	return thread
end

function task.wait(seconds: number?): number
	task.delay(seconds, coroutine.running(), seconds or 0)
	return coroutine.yield()
end

local function runFrame()
	local now, earlier = os.clock(), timers
	timers = {}
	for _, timer in earlier do
		if coroutine.status(timer.thread) == "dead" then
			continue
		elseif timer.due > now then
			table.insert(timers, timer)
		else
			task.spawn(timer.thread, table.unpack(timer.arguments, 1, timer.arguments.n))
			runDeferred()
		end
	end
end

local methods = { IsStudio = nothing, IsRunning = nothing, Destroy = nothing }

function methods.FindFirstChild(self: any, name: string): any
	for _, child in ipairs(self) do
		if child.Name == name then
			return child
		end
	end
	return nil
end
methods.WaitForChild = methods.FindFirstChild

function methods.GetChildren(self: any): { any }
	return table.move(self, 1, #self, 1, {})
end

local silentEvent = {
	Connect = function()
		return { Disconnect = nothing }
	end,
}

local Wrapper = {}

function Wrapper.__index(self: any, key: string): any
	return methods[key] or methods.FindFirstChild(self, key)
end

-- The engine's own objects are only touched as the libraries load, so one blank stands for them all.
local blank = setmetatable({ Event = silentEvent, Heartbeat = silentEvent }, Wrapper)

function methods.GetService(self: any, name: string): any
	return self:FindFirstChild(name) or blank
end

local game: any
local Instance = {
	new = function()
		return blank
	end,
}
local _G, warn, time, tick = { IsLuauCommandLine = true }, print, os.clock, os.clock
local debug = table.clone(debug) :: any
for _, name in { "profilebegin", "profileend", "getmemorycategory", "setmemorycategory" } do
	debug[name] = nothing
end

local results = {}

local function load(script: any): any
	if results[script] == nil then
		results[script] = script.body(script, function(target: any)
			return load(if type(target) == "string" then script[target:match("^@self/(.*)")] else target)
		end)
	end
	return results[script]
end

local function adopt(instance: any, scripts: { any })
	for _, child in ipairs(instance) do
		child.Parent = instance
		adopt(child, scripts)
	end
	if instance.ClassName == "Script" then
		table.insert(scripts, instance)
	end
	setmetatable(instance, Wrapper)
end

local function play(tree: any)
	local scripts = {}
	game = tree
	adopt(game, scripts)
	local main = task.delay(0, load, scripts[1])
	while coroutine.status(main) ~= "dead" do
		runFrame()
	end
end
