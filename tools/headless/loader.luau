--!strict

-- Runs a script's Source with Roblox's globals. They arrive as chunk arguments, because a custom
-- environment would turn off native code and Luau's fast builtins.

local Threads = require("./threads")
local luau = require("@lune/luau")

type Chunk = () -> ...any
type Loader = {
	load: (script: any) -> Chunk,
	loadSource: (name: string, source: string, script: any?) -> Chunk,
	forgetActor: (actor: any) -> (),
}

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

return function(globals: { [string]: any }, shared: { [string]: any }): Loader
	local names: { string } = {}
	local values: { any } = {}
	for name, value in globals do
		table.insert(names, name)
		table.insert(values, value)
	end

	local requireModule: (any) -> any

	-- Each Actor has modules and a `_G` of its own.
	local machines: { [any]: { loaded: { [any]: any }, shared: {} } } = {}
	local function getMachine()
		local actor = Threads.current().actor or globals
		machines[actor] = machines[actor] or { loaded = {}, shared = table.clone(shared) }
		return machines[actor]
	end

	local function loadSource(name: string, text: string, script: any?): Chunk
		local header, body = splitHeader(text)
		-- On the first line of code, so that line numbers in errors stay true.
		local source = `{header}local script, require, _G, {table.concat(names, ", ")} = ...; {body}`
		local settings = { debugName = `={name}`, codegenEnabled = header:find("--!native", 1, true) ~= nil }
		local hasLoaded, chunk = pcall(luau.load, source, settings)
		-- Of the paths that Roblox's `require` takes, only a child's is needed: "@self/name".
		local function requireFromScript(module: any): any
			local childName = type(module) == "string" and module:match("^@self/(.+)$")
			return requireModule(if childName then (script :: any):WaitForChild(childName) else module)
		end
		return function()
			if not hasLoaded then
				-- Some of React's modules have no room for more locals. A syntax error is thrown again here.
				local environment = table.clone(globals)
				environment.script, environment.require, environment._G = script, requireFromScript, getMachine().shared
				return luau.load(text, { debugName = settings.debugName, environment = environment })()
			end
			return chunk(script, requireFromScript, getMachine().shared, table.unpack(values))
		end
	end

	local function load(script: any): Chunk
		return loadSource(script:GetFullName(), script.Source, script)
	end

	function requireModule(module: any): any
		assert(module.ClassName == "ModuleScript", "Attempted to call require with invalid argument(s).")
		local loaded = getMachine().loaded
		if loaded[module] == nil then
			-- On a thread of its own, which belongs to the module and not to the script that required it.
			local thread = Threads.create(load(module), Threads.newContext(module, Threads.current().actor))
			local ok, result = coroutine.resume(thread)
			assert(ok, result)
			loaded[module] = assert(result, `{module:GetFullName()} yielded or did not return a value`)
		end
		return loaded[module]
	end

	-- An Actor's modules take about 500 KB, and each spec that collects garbage takes longer the more is alive.
	local function forgetActor(actor: any)
		machines[actor] = nil
	end

	return { load = load, loadSource = loadSource, forgetActor = forgetActor }
end
