--!strict

-- Roblox's `task` on a virtual clock. Lune's own lets through mistakes that the engine reports, such as
-- resuming a dead thread, so specs that pass on it could still fail in a game.

local FRAME_SECONDS = 1 / 60
local MAX_DEFER_DEPTH = 80

type Job = { thread: thread, args: { n: number, [number]: any }, depth: number }
type Timer = { job: Job, due: number, order: number, waitingSince: number? }

local Scheduler = {}

Scheduler.onError = function(_message: string, _traceback: string) end

local frame = 0
local deferDepth = 0
local deferred: { Job } = {}
local timers: { Timer } = {}
local timersMade = 0
local cancelled: { [thread]: true } = setmetatable({}, { __mode = "k" }) :: any

function Scheduler.now(): number
	return frame * FRAME_SECONDS
end

local function resume(thread: thread, ...: any)
	local ok, thrown = coroutine.resume(thread, ...)
	if not ok then
		-- Lune wraps the message and appends its own copy of the stack.
		local message = tostring(thrown):gsub("^runtime error: ", ""):gsub("\nstack traceback:.*", "")
		Scheduler.onError(message, debug.traceback(thread))
	end
end

local function toThread(method: string, work: any): thread
	if type(work) == "function" then
		return coroutine.create(work)
	elseif type(work) ~= "thread" then
		error(`task.{method}: function or thread expected, got {typeof(work)}`, 3)
	end
	return work
end

local function checkSuspended(method: string, thread: thread)
	if coroutine.status(thread) ~= "suspended" then
		error(`task.{method}: cannot schedule a {coroutine.status(thread)} coroutine`, 3)
	end
end

local function addTimer(seconds: number?, job: Job, waitingSince: number?)
	timersMade += 1
	local due = Scheduler.now() + math.max(seconds or 0, 0)
	table.insert(timers, { job = job, due = due, order = timersMade, waitingSince = waitingSince })
end

local function runJob(job: Job)
	if cancelled[job.thread] then
		return
	end
	deferDepth = job.depth
	resume(job.thread, table.unpack(job.args, 1, job.args.n))
	deferDepth = 0
end

local task = {}
Scheduler.task = task

function task.spawn(work: any, ...: any): thread
	local thread = toThread("spawn", work)
	checkSuspended("spawn", thread)
	resume(thread, ...)
	return thread
end

function task.defer(work: any, ...: any): thread
	local thread = toThread("defer", work)
	if select("#", ...) > 0 or coroutine.status(thread) == "dead" then
		checkSuspended("defer", thread)
	end
	if deferDepth >= MAX_DEFER_DEPTH then
		Scheduler.onError(
			`Maximum re-entrancy depth ({MAX_DEFER_DEPTH}) exceeded calling task.defer`,
			debug.traceback()
		)
	else
		table.insert(deferred, { thread = thread, args = table.pack(...), depth = deferDepth + 1 })
	end
	return thread
end

function task.delay(seconds: number?, work: any, ...: any): thread
	local thread = toThread("delay", work)
	addTimer(seconds, { thread = thread, args = table.pack(...), depth = 0 })
	return thread
end

function task.wait(seconds: number?): ...any
	addTimer(seconds, { thread = coroutine.running(), args = table.pack(), depth = 0 }, Scheduler.now())
	return coroutine.yield()
end

function task.cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("task.cancel: cannot cancel a thread that is running or has resumed another", 2)
	end
	cancelled[thread] = true
	coroutine.close(thread)
end

-- A resumption point: runs what was deferred, and what that defers.
function Scheduler.flush()
	while #deferred > 0 do
		local batch = deferred
		deferred = {}
		for _, job in batch do
			runJob(job)
		end
	end
end

-- Advances one frame and runs the timers that fall due. Returns the frame's length.
function Scheduler.step(): number
	frame += 1
	local now = Scheduler.now()
	local due: { Timer } = {}
	local later: { Timer } = {}
	for _, timer in timers do
		if not cancelled[timer.job.thread] then
			table.insert(if timer.due <= now + 1e-9 then due else later, timer)
		end
	end
	timers = later

	table.sort(due, function(a: Timer, b: Timer): boolean
		return if a.due == b.due then a.order < b.order else a.due < b.due
	end)
	for _, timer in due do
		if timer.waitingSince then
			timer.job.args = table.pack(now - timer.waitingSince)
		end
		runJob(timer.job)
		Scheduler.flush()
	end
	return FRAME_SECONDS
end

return Scheduler
