--!strict

-- Usage: lune run set-mode.luau <place file> <new place file> interpreted|native [<peer file> ...]
--
-- Gives every script the same directives, so that the package, its peers and the listeners are compiled
-- alike, on Lune and in Studio. Each peer file is first added to the benchmark as a further rival.

local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any

local input, output, mode = table.unpack(process.args)
local directives = if mode == "native" then "--!native\n--!optimize 2\n" else "--!optimize 2\n"

local game = roblox.deserializePlace(fs.readFile(input))

local guests = roblox.Instance.new("Folder")
guests.Name = "Guests"
guests.Parent = game:GetService("ServerScriptService")
for _, file in { table.unpack(process.args, 4) } do
	local module = roblox.Instance.new("ModuleScript")
	module.Name = file:match("([^/\\]+)$"):gsub("%.luau?$", "")
	module.Source = fs.readFile(file)
	module.Parent = guests
end

for _, instance in game:GetDescendants() do
	if instance:IsA("LuaSourceContainer") then
		instance.Source = directives .. instance.Source:gsub("%-%-!native", "--"):gsub("%-%-!optimize %d", "--")
	end
end
fs.writeFile(output, roblox.serializePlace(game))
