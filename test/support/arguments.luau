-- TypeScript cannot count arguments: roblox-ts drops trailing nils from a rest parameter.

local function describe(...)
	local values = {}
	for index = 1, select("#", ...) do
		values[index] = tostring((select(index, ...)))
	end
	return `({table.concat(values, ",")})`
end

return {
	describing = function(receive)
		return function(...)
			receive(describe(...))
		end
	end,
	describeResults = function(callback)
		return describe(callback())
	end,
}
