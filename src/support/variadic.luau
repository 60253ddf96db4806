--!native
--!optimize 2
--!strict

-- roblox-ts turns `...args` into a table and loses values after a nil, so everything that passes or
-- stores Luau's own `...` is here. variadic.d.ts describes each function.

type Callback = (...any) -> ...any
type Packed = { n: number, [number]: any }

local function spread(args: Packed): ...any
	return table.unpack(args, 1, args.n)
end

local function apply(callback: Callback, args: Packed): ...any
	return callback(table.unpack(args, 1, args.n))
end

local function applyMethod(object: any, name: string, args: Packed)
	object[name](object, table.unpack(args, 1, args.n))
end

local function applyWith(callback: Callback, first: any, args: Packed): ...any
	return callback(first, table.unpack(args, 1, args.n))
end

local function prepend(first: any, args: Packed): ...any
	return first, table.unpack(args, 1, args.n)
end

local function applyPacked(callback: Callback, args: Packed): Packed
	return table.pack(callback(table.unpack(args, 1, args.n)))
end

local function packing(receive: (Packed) -> ...any): Callback
	return function(...)
		return receive(table.pack(...))
	end
end

local function resuming(claim: Callback, waiter: any): Callback
	return function(...)
		local thread, isShielded = claim(waiter)
		if isShielded then
			task.spawn(thread, ...)
		elseif thread then
			pcall(task.spawn, thread, ...)
		else
			waiter._missed = table.pack(...)
		end
	end
end

local function conclude(leave: Callback, waiter: any, ...: any): ...any
	if waiter._thread then
		leave(waiter)
	end
	return ...
end

local function after(prepare: (any) -> (), subject: any, callback: Callback): Callback
	return function(...)
		prepare(subject)
		return callback(...)
	end
end

local function around(enter: Callback, leave: Callback, subject: any, callback: Callback): Callback
	return function(...)
		local a, b = enter(subject)
		local result = callback(...)
		leave(subject, a, b)
		return result
	end
end

local function checkingFirst(check: (any) -> (), callback: Callback): Callback
	return function(first, ...)
		check(first)
		return callback(first, ...)
	end
end

local function droppingFirst(unwanted: any, callback: Callback): Callback
	return function(...)
		return callback(select(if ... == unwanted then 2 else 1, ...))
	end
end

local function defineVariadic(class: any, name: string, fixedCount: number, method: Callback)
	class[name] = function(...)
		return method(table.pack(select(fixedCount + 2, ...)), ...)
	end
end

local function createEmit(close: Callback): Callback
	return function(roster: any, ...: any)
		local lone = roster._lone
		if lone then
			lone(...)
			return
		end
		local list = roster._list
		if list ~= false then
			-- The slots are those of `Slot` in core/shapes.ts.
			for slot = 4, list[1] or close(list), 2 do
				list[slot](...)
			end
		end
	end
end

local function createFire(fireByCount: { Callback }, fireMany: Callback): Callback
	local spare: { Packed } = {}

	return function(roster: any, ...: any)
		if roster._list == false then
			return
		end
		local count = select("#", ...)
		local fire = fireByCount[count + 1]
		if fire then
			fire(roster, ...)
			return
		end

		-- Listeners get copies of the values, so the table is free again even if one of them yielded.
		local args: Packed = table.remove(spare) or { n = 0 }
		args.n = count
		for index = 1, count do
			args[index] = select(index, ...)
		end
		fireMany(roster, args)
		for index = 1, count do
			args[index] = false
		end
		table.insert(spare, args)
	end
end

local function createDefer(defer: Callback, fireByCount: { Callback }, fireMany: Callback): Callback
	return function(signal: any, ...: any)
		local fire = fireByCount[select("#", ...) + 1]
		if fire then
			defer(signal, fire, ...)
		else
			defer(signal, fireMany, table.pack(...))
		end
	end
end

local function createRelay(fire: Callback, outlet: any): Callback
	return function(...)
		fire(outlet.roster, ...)
	end
end

local function createStage(fire: Callback, clock: any, view: any, step: any, fireLate: Callback): Callback
	local function pass(moment: number, ...: any)
		if view._lastJoin > moment then
			fireLate(moment, table.pack(...))
		else
			fire(view, ...)
		end
	end

	local transform, accept = step.transform, step.accept
	return function(...)
		local moment = clock.now
		if transform then
			pass(moment, transform(...))
		elseif not accept or accept(...) then
			pass(moment, ...)
		end
	end
end

return {
	after = after,
	apply = apply,
	applyMethod = applyMethod,
	applyPacked = applyPacked,
	applyWith = applyWith,
	around = around,
	checkingFirst = checkingFirst,
	conclude = conclude,
	createDefer = createDefer,
	createEmit = createEmit,
	createFire = createFire,
	createRelay = createRelay,
	createStage = createStage,
	defineVariadic = defineVariadic,
	droppingFirst = droppingFirst,
	packing = packing,
	prepend = prepend,
	resuming = resuming,
	spread = spread,
}
