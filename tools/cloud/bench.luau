-- The task that runs the benchmark. Only the end of a task's log is kept, so the tables are returned.

-- roblox-ts puts the module some folders down when the benchmark imports from outside its own folder.
local module = game:GetService("ServerScriptService").Bench:FindFirstChild("run", true)

local lines = {}
require(module).runBenchmark(function(line)
	table.insert(lines, line)
end)

return { tables = table.concat(lines, "\n") }
