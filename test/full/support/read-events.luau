-- Prints the Workspace.SignalBehavior of a place file.

local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox")

print(roblox.deserializePlace(fs.readFile(process.args[1])):GetService("Workspace").SignalBehavior.Name)
