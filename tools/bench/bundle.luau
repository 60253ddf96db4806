--!strict

-- Usage: lune run bundle.luau <place file> <Luau file>
--
-- Writes the benchmark's place as one file for Luau's own command line: runtime.luau, and then the tree of instances.
-- Each script becomes a function in that file, because `loadstring` would turn off Luau's fast built-ins.

local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any

local input, output = table.unpack(process.args)

local function describe(instance: any): string
	local fields = { `Name = "{instance.Name}"`, `ClassName = "{instance.ClassName}"` }
	if instance:IsA("LuaSourceContainer") then
		local source = instance.Source:gsub("%-%-!", "--"):gsub("\nexport type", "\ntype")
		table.insert(fields, `body = function(script, require)\n{source}\nend`)
	end
	for _, child in instance:GetChildren() do
		table.insert(fields, describe(child))
	end
	return `\{ {table.concat(fields, ",\n")} \}`
end

local tree = describe(roblox.deserializePlace(fs.readFile(input)))
-- The runtime's locals take the place of Roblox's globals, for all the scripts that follow them.
local runtime = fs.readFile("tools/bench/runtime.luau")
fs.writeFile(output, `{runtime}\nplay({tree})\n`)
