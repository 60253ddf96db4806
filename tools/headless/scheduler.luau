--!strict

-- Roblox's `task` on a virtual clock. Lune's own lets through mistakes that the engine reports, such as
-- resuming a dead thread, so specs that pass on it could still fail in a game.

local Queue = require("./queue")
local Threads = require("./threads")

local MAX_DEFER_DEPTH = 80

type Arguments = Queue.Arguments
type Fate = "deferred" | "delayed" | "waiting" | "cancelled"
type Timer = { thread: thread, args: Arguments?, parallel: boolean, due: number, order: number, waitingSince: number? }

local Scheduler = {}

local now = 0
local deferDepth = 0
local parallel = false
-- The threads that were deferred in a phase, or have asked to enter it.
local serialQueue, parallelQueue = Queue.new(), Queue.new()
local timers: { Timer } = {}
local timersMade = 0
local delaysMade = 0
-- A thread that has run keeps its entry, as `false`, because adding an entry again can make the table reallocate.
local fates: { [thread]: Fate | false } = setmetatable({}, { __mode = "ks" }) :: any

function Scheduler.now(): number
	return now
end

-- Throws in the parallel phase, at the script that called the engine.
function Scheduler.checkSerial(what: string)
	if parallel then
		error(`{what} is not safe in parallel`, 3)
	end
end

function Scheduler.countTimers(): number
	local count = 0
	for _, timer in timers do
		count += if fates[timer.thread] == "delayed" then 1 else 0
	end
	return count
end

function Scheduler.countTimersSet(): number
	return delaysMade
end

local function resume(thread: thread, ...: any)
	local ok, thrown = Threads.resume(thread, ...)
	if not ok then
		-- Lune wraps the message and appends its own copy of the stack.
		local message = tostring(thrown):gsub("^runtime error: ", ""):gsub("\nstack traceback:.*", "")
		Threads.onError(message, debug.traceback(thread))
	end
end

local function refuseIfHeld(method: string, thread: thread, level: number)
	if fates[thread] then
		error(`Cannot call task.{method} on a thread that is already '{fates[thread]}' in the task library`, level + 1)
	end
end

-- The thread to schedule. Given no arguments, the engine also accepts one that it cannot resume, and the result is then
-- nil. It logs that for a thread that has thrown, and for a `spawn` of one that is running or has resumed another.
local function admit(method: string, work: any, argumentCount: number): thread?
	if type(work) == "function" then
		return Threads.create(work)
	elseif type(work) ~= "thread" then
		error(`task.{method}: function or thread expected, got {typeof(work)}`, 4)
	end

	local status = coroutine.status(work)
	if status ~= "suspended" and argumentCount > 0 then
		error(`cannot {method} non-suspended coroutine with arguments`, 4)
	elseif status ~= "dead" then
		refuseIfHeld(method, work, 4)
	end
	local isRefused = Threads.hasThrown(work) or (method == "spawn" and (status == "running" or status == "normal"))
	if isRefused then
		Threads.onError("cannot resume non-suspended coroutine", debug.traceback())
	end
	return if isRefused or status == "dead" then nil else work
end

local function packIfAny(...: any): Arguments?
	return if select("#", ...) > 0 then table.pack(...) else nil
end

local function addTimer(seconds: number?, thread: thread, args: Arguments?, waitingSince: number?)
	timersMade += 1
	table.insert(timers, {
		thread = thread,
		args = args,
		parallel = parallel,
		due = now + math.max(seconds or 0, 0),
		order = timersMade,
		waitingSince = waitingSince,
	})
end

local function run(inParallel: boolean, thread: thread, args: Arguments?, depth: number)
	if fates[thread] == "cancelled" then
		return
	end
	fates[thread] = false
	local outerDepth, outerParallel = deferDepth, parallel
	deferDepth, parallel = depth, inParallel
	if args then
		resume(thread, table.unpack(args, 1, args.n))
	else
		resume(thread)
	end
	deferDepth, parallel = outerDepth, outerParallel
end

local task = {}

function task.spawn(work: any, ...: any): thread
	local thread = admit("spawn", work, select("#", ...))
	if thread then
		resume(thread, ...)
	end
	return thread or work
end

function task.defer(work: any, ...: any): thread
	local thread = admit("defer", work, select("#", ...))
	if deferDepth >= MAX_DEFER_DEPTH then
		Threads.onError(`Maximum re-entrancy depth ({MAX_DEFER_DEPTH}) exceeded calling task.defer`, debug.traceback())
	elseif thread then
		fates[thread] = "deferred"
		Queue.push(if parallel then parallelQueue else serialQueue, thread, packIfAny(...), deferDepth + 1)
	end
	return thread or work
end

function task.delay(seconds: number?, work: any, ...: any): thread
	local thread = admit("delay", work, select("#", ...))
	if thread then
		fates[thread] = "delayed"
		delaysMade += 1
		addTimer(seconds, thread, packIfAny(...))
	end
	return thread or work
end

function task.wait(seconds: number?): ...any
	if fates[coroutine.running()] == "deferred" then
		refuseIfHeld("wait", coroutine.running(), 3)
	end
	fates[coroutine.running()] = "waiting"
	addTimer(seconds, coroutine.running(), nil, now)
	return coroutine.yield()
end

function task.cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("task.cancel: cannot cancel a thread that is running or has resumed another", 3)
	end
	fates[thread] = "cancelled"
	coroutine.close(thread)
end

local function enterPhase(method: string, wanted: boolean)
	if not Threads.current().actor then
		error(`task.{method}() should only be called from a script that is a descendant of an Actor`, 4)
	elseif parallel ~= wanted then
		Queue.push(if wanted then parallelQueue else serialQueue, coroutine.running(), nil, 0)
		coroutine.yield()
	end
end

function task.desynchronize()
	enterPhase("desynchronize", true)
end

function task.synchronize()
	enterPhase("synchronize", false)
end

Scheduler.task = Threads.withCheckpoints(task)

-- Ends a script's threads, and with them its timers.
function Scheduler.stopScript(script: any)
	for _, thread in Threads.madeBy(script) do
		if coroutine.status(thread) == "suspended" then
			task.cancel(thread)
		else
			fates[thread] = "cancelled"
		end
	end
end

-- Runs the threads that are in a queue now, and leaves those that they add to it.
local function runRound(inParallel: boolean, queue: Queue.Queue)
	for _ = 1, Queue.size(queue) do
		-- A spec that calls `flush` empties the queue under this loop.
		if Queue.size(queue) == 0 then
			break
		end
		run(inParallel, Queue.pop(queue))
	end
end

-- A resumption point, where the phases take turns. The serial one also runs what is deferred meanwhile. What the
-- parallel one defers waits for its next turn, and so for the threads that have called `synchronize`.
function Scheduler.flush()
	while Queue.size(serialQueue) > 0 or Queue.size(parallelQueue) > 0 do
		while Queue.size(serialQueue) > 0 do
			run(false, Queue.pop(serialQueue))
		end
		runRound(true, parallelQueue)
	end
end

function Scheduler.advance(seconds: number)
	now += seconds
end

-- Runs the timers that are due, and then what they deferred. What that defers in turn stays queued, because the engine
-- runs it after Heartbeat.
function Scheduler.runTimers()
	local due: { Timer } = {}
	local later: { Timer } = {}
	for _, timer in timers do
		if fates[timer.thread] ~= "cancelled" then
			table.insert(if timer.due <= now + 1e-9 then due else later, timer)
		end
	end
	timers = later

	-- Latest first, so that each is let go as it is taken.
	table.sort(due, function(a: Timer, b: Timer): boolean
		return if a.due == b.due then a.order > b.order else a.due > b.due
	end)
	while #due > 0 do
		local timer = table.remove(due) :: Timer
		local args = if timer.waitingSince then table.pack(now - timer.waitingSince) else timer.args
		run(timer.parallel, timer.thread, args, 0)
	end
	runRound(false, serialQueue)
	runRound(true, parallelQueue)
end

return Scheduler
