--!strict

-- What Roblox keeps for each thread, and Luau does not: its script, its Actor, its memory category and its
-- profiler labels. Scripts get the `coroutine` and `debug` of this module, which keep them.

export type Context = { script: any, actor: any, category: string, labels: { string }, hasThrown: boolean? }

local Threads = {}

Threads.onError = function(_message: string, _traceback: string) end

local contexts: { [thread]: Context } = setmetatable({}, { __mode = "ks" }) :: any
local categories: { [string]: true } = {}

function Threads.newContext(script: any, actor: any): Context
	local category = if script then script.Name else "Engine"
	categories[category] = true
	return { script = script, actor = actor, category = category, labels = {} }
end

function Threads.current(): Context
	local thread = coroutine.running()
	local context = contexts[thread]
	if not context then
		context = Threads.newContext()
		contexts[thread] = context
	end
	return context
end

function Threads.inherit(parent: Context): Context
	return { script = parent.script, actor = parent.actor, category = parent.category, labels = {} }
end

function Threads.create(work: (...any) -> ...any, parent: Context?): thread
	local thread = coroutine.create(work)
	contexts[thread] = Threads.inherit(parent or Threads.current())
	return thread
end

function Threads.hasThrown(thread: thread): boolean
	return contexts[thread] ~= nil and contexts[thread].hasThrown == true
end

function Threads.madeBy(script: any): { thread }
	local found = {}
	for thread, context in contexts do
		if context.script == script then
			table.insert(found, thread)
		end
	end
	return found
end

function Threads.countCategories(): number
	local count = 0
	for _ in categories do
		count += 1
	end
	return count
end

local callsLeft, throwsLeft = 0, 0

-- Where an error can be planted: before and after each call that concerns a thread.
function Threads.checkpoint(...: any): ...any
	if throwsLeft > 0 then
		if callsLeft == 0 then
			throwsLeft -= 1
			error("Script timeout: exhausted allowed execution time", 0)
		end
		callsLeft -= 1
	end
	return ...
end

-- Runs `action`, and after that many checkpoints throws at the next `throws`. A script timeout is an endless run of
-- them, since it also ends the threads that did the resuming. Returns whether it came to that.
function Threads.interrupt(checkpoints: number, throws: number, action: () -> ()): boolean
	local thread = Threads.create(action)
	callsLeft, throwsLeft = checkpoints, math.min(throws, 2 ^ 31)
	local planned = throwsLeft
	coroutine.resume(thread)
	local happened = throwsLeft < planned
	throwsLeft = 0
	return happened
end

local function afterResume(thread: thread, wasSuspended: boolean, ...: any): ...any
	local context = contexts[thread]
	local status = coroutine.status(thread)
	if context and wasSuspended and status == "dead" and not ... then
		context.hasThrown = true
	end
	if context and context.labels[1] and (status == "dead" or status == "suspended") then
		if status == "dead" then
			Threads.onError(`A thread ended inside the profiler label {context.labels[1]}`, "")
		end
		table.clear(context.labels)
	end
	return ...
end

function Threads.resume(thread: thread, ...: any): ...any
	return afterResume(thread, coroutine.status(thread) == "suspended", coroutine.resume(thread, ...))
end

-- Puts a checkpoint on either side of each function in a library.
function Threads.withCheckpoints(library: { [string]: any }): { [string]: any }
	local checkpoint, checked = Threads.checkpoint, {}
	for name, call in library do
		checked[name] = function(...)
			checkpoint()
			return checkpoint(call(...))
		end
	end
	return checked
end

local function unwrap(ok: boolean, ...: any): ...any
	if not ok then
		error((...), 0)
	end
	return ...
end

Threads.coroutine = Threads.withCheckpoints({
	close = coroutine.close,
	create = Threads.create,
	isyieldable = coroutine.isyieldable,
	resume = Threads.resume,
	running = coroutine.running,
	status = coroutine.status,
	wrap = function(work: (...any) -> ...any)
		local thread = Threads.create(work)
		return function(...)
			return unwrap(Threads.resume(thread, ...))
		end
	end,
	yield = coroutine.yield,
})

Threads.debug = {
	info = debug.info,
	traceback = debug.traceback,
	getmemorycategory = function(): string
		return Threads.current().category
	end,
	setmemorycategory = function(category: string): string
		local context = Threads.current()
		local previous = context.category
		context.category, categories[category] = category, true
		return previous
	end,
	profilebegin = function(label: string)
		table.insert(Threads.current().labels, label)
	end,
	profileend = function()
		if not table.remove(Threads.current().labels) then
			Threads.onError("debug.profileend() - No active profile annotation", debug.traceback())
		end
	end,
}

local function ignore(): string
	return ""
end

-- For the benchmark, which should not time this module's bookkeeping.
Threads.inertDebug = {
	info = debug.info,
	traceback = debug.traceback,
	getmemorycategory = ignore,
	setmemorycategory = ignore,
	profilebegin = ignore,
	profileend = ignore,
}

return Threads
