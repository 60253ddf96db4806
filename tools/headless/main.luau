--!strict

-- Runs the Scripts in a place's ServerScriptService until they return. It exits with 1 if one throws or
-- hangs, or if any thread throws while nothing listens to ScriptContext.Error.
-- options.luau describes the command line.

local Events = require("./events")
local Scheduler = require("./scheduler")
local Threads = require("./threads")
local createInstances = require("./instances")
local createLoader = require("./loader")
local fs = require("@lune/fs")
local luneTask = require("@lune/task")
local options = require("./options")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")

local HUNG_AFTER_SECONDS = 10_000
local LINGER_SECONDS = 5
-- tools/lib/headless.mjs takes this character as a sign that frames still pass, and removes it from the output.
local PULSE = "\6"
local PULSE_SECONDS = 0.25

local realTime = options.realTime
local task: any = if realTime then luneTask else Scheduler.task
Events.task, Events.deferred = task, options.deferredEvents
Events.showDestroyLate(options.lateDestroy)

local onMoved: (instance: any) -> ()
local instances = createInstances(function(instance: any)
	onMoved(instance)
end)
local game = instances.wrap(roblox.deserializePlace(fs.readFile(options.placeFile)))
local scripts = game:GetService("ServerScriptService")
for _, folder in scripts:GetChildren() do
	for name, value in options.attributes do
		folder:SetAttribute(name, value)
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
	showDestroyLate = Events.showDestroyLate,
	countTimers = Scheduler.countTimers,
	countTimersSet = Scheduler.countTimersSet,
	flush = Scheduler.flush,
	interrupt = Threads.interrupt,
	getLabels = function(): { string }
		return table.clone(Threads.current().labels)
	end,
	addPlayer = function(): any
		local player = instances.create("Player", game:GetService("Players"))
		Events.fire(game:GetService("Players").PlayerAdded, player)
		return player
	end,
	removePlayer = function(player: any)
		Events.fire(game:GetService("Players").PlayerRemoving, player)
		player.Parent = nil
	end,
	output = print,
	countsRealTime = true,
	holdsErrors = false,
	frameSeconds = 1 / options.frameRate,
	input = Events.new(),
}

local function write(...: any)
	Headless.output(...)
end

-- Roblox's clock moves on while a thread waits, so the virtual time is added to the real time.
local function clock(): number
	return Scheduler.now() + (if Headless.countsRealTime then os.clock() else 0)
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
}, { Headless = if options.hooks then Headless else nil })

local running: { [thread]: true } = {}

local started: { [any]: true } = {}

local function run(name: string, work: () -> ())
	xpcall(work, function(thrown: any)
		fail(`{name} failed: {debug.traceback(tostring(thrown), 2)}`)
	end)
	running[coroutine.running()] = nil
end

local function runScript(script: any)
	run(script:GetFullName(), function()
		loader.load(script)()
	end)
end

local taskResults: { any }? = nil

local function runTask(source: string)
	run("The task", function()
		taskResults = { loader.loadSource("TaskScript", source)() }
	end)
end

local function createThread(script: any): thread
	started[script] = true
	return Threads.create(runScript, Threads.newContext(script, script:FindFirstAncestorOfClass("Actor")))
end

function onMoved(instance: any)
	if instance.ClassName == "Actor" and not instance:IsDescendantOf(game) then
		loader.forgetActor(instance)
	elseif instance.ClassName ~= "Script" or not options.simulating then
		return
	elseif not instance:IsDescendantOf(scripts) then
		started[instance] = nil
		Scheduler.stopScript(instance)
		Events.stopScript(instance)
	elseif not started[instance] then
		task.defer(createThread(instance), instance)
	end
end

local lastPulse = os.clock()

local function pulse()
	if os.clock() - lastPulse > PULSE_SECONDS then
		lastPulse = os.clock()
		stdio.ewrite(PULSE)
	end
end

local function runFrame()
	if realTime then
		luneTask.wait(0.1)
		announceErrors()
		return
	end
	pulse()
	Scheduler.flush()
	if not Headless.holdsErrors then
		announceErrors()
	end
	Scheduler.flush()

	local seconds = Headless.frameSeconds
	Scheduler.advance(seconds)
	Events.fire(Headless.input)
	Scheduler.flush()
	Scheduler.runTimers()
	Events.fireAtOnce(game:GetService("RunService").Heartbeat, seconds)
	Scheduler.flush()
end

local function start(thread: thread, argument: any)
	running[thread] = true
	task.spawn(thread, argument)
end

if options.taskFile then
	start(Threads.create(runTask), fs.readFile(options.taskFile))
else
	for _, script in scripts:GetDescendants() do
		if script.ClassName == "Script" then
			start(createThread(script), script)
		end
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

if taskResults then
	fs.writeFile(`{options.taskFile}.json`, serde.encode("json", taskResults))
end

process.exit(if failed then 1 else 0)
