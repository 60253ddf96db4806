local AritySignal = require(game:GetService("ReplicatedStorage").Packages.AritySignal)

assert(not game:GetService("ReplicatedStorage"):FindFirstChild("rbxts_include"))
local monitor = AritySignal.SignalMonitor.Start()
local scored: AritySignal.Signal<number, string?> = AritySignal.Signal.new():SetName("Scored")

local doubled = AritySignal.map(scored, function(points, team)
	return points * 2, team
end)
doubled:Connect(function(...)
	print("doubled", select("#", ...), ...)
end)
task.spawn(function()
	print("waited", scored:Wait())
end)
AritySignal.toPromise(scored):andThen(function(values)
	print("promised", values[1])
end)
scored:Fire(21, nil)

local calls = 0
for _, row in monitor:GetReport() do
	assert(row.listener:match("^ServerScriptService%.main:%d+$"), row.listener)
	calls += if row.signal == "Scored" then row.calls else 0
end
monitor:Stop()
print("monitored", calls)
print(select(
	2,
	pcall(function()
		scored:Connect(5)
	end)
):match("^[^:]+"))
