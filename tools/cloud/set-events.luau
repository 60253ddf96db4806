--!strict

-- Usage: lune run set-events.luau <place file> <new place file> Deferred|Immediate
--
-- Sets Workspace.SignalBehavior in a copy of a place file, since no script in Roblox can set it.

local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox") :: any

local input, output, behavior = table.unpack(process.args)

local game = roblox.deserializePlace(fs.readFile(input))
game:GetService("Workspace").SignalBehavior = roblox.Enum.SignalBehavior[behavior]
fs.writeFile(output, roblox.serializePlace(game))
