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

local function applyWith(callback: Callback, first: any, args: Packed): ...any
	return callback(first, table.unpack(args, 1, args.n))
end

local function prepend(first: any, args: Packed): ...any
	return first, table.unpack(args, 1, args.n)
end

local function applyPacked(callback: Callback, args: Packed): Packed
	return table.pack(callback(table.unpack(args, 1, args.n)))
end

local function yieldPacked(): Packed
	return table.pack(coroutine.yield())
end

local function packing(receive: (Packed) -> ...any): Callback
	return function(...)
		return receive(table.pack(...))
	end
end

local function bind(callback: Callback, first: any): Callback
	return function(...)
		callback(first, ...)
	end
end

local function after(prepare: (any) -> (), subject: any, callback: Callback): Callback
	return function(...)
		prepare(subject)
		return callback(...)
	end
end

local function defineVariadic(class: any, name: string, fixedCount: number, method: Callback)
	class[name] = function(...)
		return method(table.pack(select(fixedCount + 2, ...)), ...)
	end
end

local function emitVariadic(list: any, ...: any)
	local calls = list._calls or list:_rebuild()
	for slot = 1, #calls do
		calls[slot](...)
	end
end

local function createFire(dispatch: Callback, walkByCount: { Callback }, walkPacked: Callback): Callback
	local spare: { Packed } = {}

	return function(roster: any, ...: any)
		if roster._count == 0 then
			return
		end
		local count = select("#", ...)
		local walk = walkByCount[count + 1]
		if walk then
			dispatch(roster, walk, ...)
			return
		end

		-- Listeners get copies of the values, so the table is free again even if one of them yielded.
		local args: Packed = table.remove(spare) or { n = 0 }
		args.n = count
		for index = 1, count do
			args[index] = select(index, ...)
		end
		dispatch(roster, walkPacked, args)
		for index = 1, count do
			args[index] = false
		end
		table.insert(spare, args)
	end
end

return {
	after = after,
	apply = apply,
	applyPacked = applyPacked,
	applyWith = applyWith,
	bind = bind,
	createFire = createFire,
	defineVariadic = defineVariadic,
	emitVariadic = emitVariadic,
	packing = packing,
	prepend = prepend,
	spread = spread,
	yieldPacked = yieldPacked,
}
