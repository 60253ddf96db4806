-- The task that runs the benchmark. Only the end of a task's log is kept, so the tables are returned.

local lines = {}
require(game:GetService("ServerScriptService").Bench.run).runBenchmark(function(line)
	table.insert(lines, line)
end)

return { tables = table.concat(lines, "\n") }
