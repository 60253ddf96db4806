-- Loads the package again from a clone, as a game does that has two versions installed.

local include = game:GetService("ReplicatedStorage").rbxts_include
local runtime = require(include.RuntimeLib)

return runtime.import(script, include.node_modules["@rbxts"]["arity-signal"]:Clone().out)
