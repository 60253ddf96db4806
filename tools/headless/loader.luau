--!strict

-- Runs a script's Source with Roblox's globals. They arrive as chunk arguments, because a custom
-- environment would turn off native code and Luau's fast builtins.

local luau = require("@lune/luau")

type Loader = { load: (script: any) -> () -> ...any }

local function splitHeader(source: string): (string, string)
	local header = ""
	while true do
		local line = source:match("^%-%-![^\n]*\n", #header + 1)
		if not line then
			return header, source:sub(#header + 1)
		end
		header ..= line
	end
end

return function(globals: { [string]: any }): Loader
	local names: { string } = {}
	local values: { any } = {}
	for name, value in globals do
		table.insert(names, name)
		table.insert(values, value)
	end

	local requireModule: (any) -> any

	local function load(script: any): () -> ...any
		local header, body = splitHeader(script.Source)
		-- On the first line of code, so that line numbers in errors stay true.
		local source = `{header}local script, require, {table.concat(names, ", ")} = ...; {body}`
		local chunk = luau.load(source, {
			debugName = `={script:GetFullName()}`,
			codegenEnabled = header:find("--!native", 1, true) ~= nil,
		})
		return function()
			return chunk(script, requireModule, table.unpack(values))
		end
	end

	local loaded: { [any]: any } = {}
	function requireModule(module: any): any
		assert(module.ClassName == "ModuleScript", "Attempted to call require with invalid argument(s).")
		if loaded[module] == nil then
			loaded[module] = assert(load(module)(), `{module:GetFullName()} did not return a value`)
		end
		return loaded[module]
	end

	return { load = load }
end
