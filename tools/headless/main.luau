--!strict

-- Usage: lune run main.luau <place file> [--real-time] [--deferred-events] [<attribute>=<value> ...]
--
-- Runs the Scripts in a place's ServerScriptService until they return. It exits with 1 if one throws or
-- hangs, or if any thread throws while nothing listens to ScriptContext.Error.
-- With --real-time it uses Lune's own `task`, so that a benchmark does not measure the strict one.
-- The attributes are set on each child of ServerScriptService, which is where the places keep their settings.

local Events = require("./events")
local Scheduler = require("./scheduler")
local Threads = require("./threads")
local createInstances = require("./instances")
local createLoader = require("./loader")
local fs = require("@lune/fs")
local luneTask = require("@lune/task")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any

local HUNG_AFTER_SECONDS = 10_000
local LINGER_SECONDS = 5

local realTime = table.find(process.args, "--real-time") ~= nil
local task: any = if realTime then luneTask else Scheduler.task
Events.task, Events.deferred = task, table.find(process.args, "--deferred-events") ~= nil

local onMoved: (instance: any) -> ()
local instances = createInstances(function(instance: any)
	onMoved(instance)
end)
local game = instances.wrap(roblox.deserializePlace(fs.readFile(process.args[1])))
local scripts = game:GetService("ServerScriptService")
for _, folder in scripts:GetChildren() do
	folder:SetAttribute("Headless", true)
	for _, argument in process.args do
		local name, value = argument:match("^(%a+)=(.*)$")
		if name then
			folder:SetAttribute(name, value)
		end
	end
end

local failed = false

local function fail(message: string)
	failed = true
	print(message)
end

local errors: { { string } } = {}

-- Only noted, because the stack here may be the one that overflowed.
function Threads.onError(message: string, traceback: string)
	table.insert(errors, { message, traceback })
end

local function announceErrors()
	local event, due = game:GetService("ScriptContext").Error, errors
	errors = {}
	for _, entry in due do
		if Events.count(event) > 0 then
			Events.fire(event, entry[1], entry[2])
		else
			fail(`Unexpected error: {entry[1]}\n{entry[2]}`)
		end
	end
end

-- What specs can do and see here, but not in Roblox. test/support/headless.ts describes it.
local Headless = {
	countCategories = Threads.countCategories,
	countConnections = Events.count,
	countTimers = Scheduler.countTimers,
	interrupt = Threads.interrupt,
	getLabels = function(): { string }
		return table.clone(Threads.current().labels)
	end,
	addPlayer = function(): any
		return instances.create("Player", game:GetService("Players"))
	end,
	removePlayer = function(player: any)
		Events.fire(game:GetService("Players").PlayerRemoving, player)
		player.Parent = nil
	end,
	output = print,
}

local function write(...: any)
	Headless.output(...)
end

-- Roblox's clock moves on while a thread waits, so the virtual time is added to the real time.
local function clock(): number
	return os.clock() + Scheduler.now()
end

local virtualOs = { clock = clock, date = os.date, difftime = os.difftime, time = os.time }

local loader = createLoader({
	game = game,
	task = task,
	coroutine = if realTime then coroutine else Threads.coroutine,
	debug = if realTime then Threads.inertDebug else Threads.debug,
	os = if realTime then os else virtualOs,
	tick = if realTime then os.clock else clock,
	time = Scheduler.now,
	Instance = { new = instances.create },
	CFrame = roblox.CFrame,
	Color3 = roblox.Color3,
	Enum = roblox.Enum,
	Vector3 = roblox.Vector3,
	print = write,
	warn = write,
	typeof = function(value: any): string
		local metatable = type(value) == "table" and getmetatable(value)
		return type(metatable) == "table" and rawget(metatable, "__type") or typeof(value)
	end,
}, { Headless = Headless })

local running: { [thread]: true } = {}

local started: { [any]: true } = {}

local function run(script: any)
	xpcall(loader.load(script), function(thrown: any)
		fail(`{script:GetFullName()} failed: {debug.traceback(tostring(thrown), 2)}`)
	end)
	running[coroutine.running()] = nil
end

local function createThread(script: any): thread
	started[script] = true
	return Threads.create(run, Threads.newContext(script, script:FindFirstAncestorOfClass("Actor")))
end

function onMoved(instance: any)
	if instance.ClassName ~= "Script" then
		return
	elseif not instance:IsDescendantOf(scripts) then
		started[instance] = nil
		Scheduler.stopScript(instance)
		Events.stopScript(instance)
	elseif not started[instance] then
		task.defer(createThread(instance), instance)
	end
end

local function runFrame()
	if realTime then
		luneTask.wait(0.1)
		announceErrors()
		return
	end
	Scheduler.flush()
	announceErrors()
	Scheduler.flush()
	Events.fire(game:GetService("RunService").Heartbeat, Scheduler.step())
	Scheduler.flush()
end

for _, script in scripts:GetDescendants() do
	if script.ClassName == "Script" then
		local thread = createThread(script)
		running[thread] = true
		task.spawn(thread, script)
	end
end

while next(running) and Scheduler.now() < HUNG_AFTER_SECONDS do
	runFrame()
end
for thread in running do
	fail(`Hung: a script has not returned after {HUNG_AFTER_SECONDS} s of game time.\n{debug.traceback(thread)}`)
end

-- Errors from timers that were left behind count too.
local lingerUntil = Scheduler.now() + LINGER_SECONDS
while not realTime and Scheduler.now() < lingerUntil do
	runFrame()
end

process.exit(if failed then 1 else 0)
