--!strict

-- Usage: lune run main.luau <place file> [--real-time]
--
-- Runs the Scripts in a place's ServerScriptService until they return. It exits with 1 if one throws or
-- hangs, or if any thread throws while nothing listens to ScriptContext.Error.
-- With --real-time it uses Lune's own `task`, so that a benchmark does not measure the strict one.

local Events = require("./events")
local Scheduler = require("./scheduler")
local createInstances = require("./instances")
local createLoader = require("./loader")
local fs = require("@lune/fs")
local luneTask = require("@lune/task")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any

local HUNG_AFTER_SECONDS = 600
local LINGER_SECONDS = 5

local realTime = process.args[2] == "--real-time"
local task: any = if realTime then luneTask else Scheduler.task
local instances = createInstances(task)
local game = instances.wrap(roblox.deserializePlace(fs.readFile(process.args[1])))
game:SetAttribute("Headless", true)

local failed = false

local function fail(message: string)
	failed = true
	print(message)
end

function Scheduler.onError(message: string, traceback: string)
	-- Later, because the stack here may be the one that overflowed.
	task.delay(0, function()
		local event = game:GetService("ScriptContext").Error
		if Events.isHeard(event) then
			Events.fire(event, message, traceback)
		else
			fail(`Unexpected error: {message}\n{traceback}`)
		end
	end)
end

local loader = createLoader({
	game = game,
	task = task,
	tick = os.clock,
	time = Scheduler.now,
	Instance = { new = instances.create },
	CFrame = roblox.CFrame,
	Color3 = roblox.Color3,
	Enum = roblox.Enum,
	Vector3 = roblox.Vector3,
	warn = print,
	typeof = function(value: any): string
		local metatable = type(value) == "table" and getmetatable(value)
		return type(metatable) == "table" and rawget(metatable, "__type") or typeof(value)
	end,
})

local running: { [thread]: true } = {}

local function start(script: any)
	running[coroutine.running()] = true
	xpcall(loader.load(script), function(thrown: any)
		fail(`{script:GetFullName()} failed: {debug.traceback(tostring(thrown), 2)}`)
	end)
	running[coroutine.running()] = nil
end

local function runFrame()
	if realTime then
		luneTask.wait(0.1)
		return
	end
	Scheduler.flush()
	Events.fire(game:GetService("RunService").Heartbeat, Scheduler.step())
	Scheduler.flush()
end

for _, script in game:GetService("ServerScriptService"):GetDescendants() do
	if script.ClassName == "Script" then
		task.spawn(start, script)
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
