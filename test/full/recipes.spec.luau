-- recipes.test.mjs puts a module for each recipe beside this one.

local include = game:GetService("ReplicatedStorage").rbxts_include
local runtime = require(include.RuntimeLib)
local AritySignal = runtime.import(script, include.node_modules["@rbxts"]["arity-signal"].out)

return function()
	local heard
	beforeEach(function()
		heard = {}
	end)

	local function hear(...)
		local words = table.pack(...)
		for index = 1, words.n do
			words[index] = tostring(words[index])
		end
		table.insert(heard, table.concat(words, " "))
	end

	local function expectHeard(expected)
		expect(table.concat(heard, ", ")).to.equal(expected)
	end

	local function run(name, given)
		given.print = hear
		return require(script.Parent[name])(given)
	end

	local function addPlayer(name)
		local player = _G.Headless.addPlayer()
		player.Name = name
		return player
	end

	it("lets one touch through every two seconds", function()
		local touched = Instance.new("BindableEvent")
		run("a-cooldown-on-touched", { pad = { Touched = touched.Event } })
		touched:Fire({ Name = "LeftFoot", Parent = "foot" })
		for _, character in { "first", "second", "third" } do
			touched:Fire({ Name = "HumanoidRootPart", Parent = character })
			task.wait(1.5)
		end
		expectHeard("first, third")
	end)

	it("limits each player apart, and does not count bad data", function()
		local remote = Instance.new("BindableEvent")
		local shop = run("a-limit-for-each-player", { buyRemote = { OnServerEvent = remote.Event } })
		shop.purchaseRequested:Connect(hear)
		remote:Fire("red", 5)
		remote:Fire("red", "sword")
		remote:Fire("red", "shield")
		remote:Fire("blue", "bow")
		task.wait(1.1)
		remote:Fire("red", "axe")
		task.wait()
		expectHeard("red sword, blue bow, red axe")
	end)

	it("saves the latest coins once they settle or the player leaves, whenever the player joined", function()
		local changes = AritySignal.SignalMap.new()
		local early = addPlayer("early")
		run("saving-when-a-player-leaves", {
			getCoinsChanged = function(player)
				return changes:Get(if player == early then "early" else "late")
			end,
			save = hear,
		})
		local late = addPlayer("late")
		task.wait()
		changes:Fire("late", 1)
		changes:Fire("late", 2)
		task.wait(6)
		expectHeard("late 2")

		changes:Fire("early", 3)
		changes:Fire("late", 4)
		_G.Headless.removePlayer(early)
		_G.Headless.removePlayer(late)
		task.wait()
		expectHeard("late 2, early 3, late 4")
		expect(changes:Get("early"):HasConnections() or changes:Get("late"):HasConnections()).to.equal(false)
	end)

	it("applies the hits at the next frame, in order", function()
		local hitLanded = AritySignal.Signal2.new()
		run("draining-once-a-frame", { hitLanded = hitLanded })
		local humanoid = {}
		function humanoid:TakeDamage(amount)
			hear(amount)
		end
		hitLanded:Fire(humanoid, 5)
		hitLanded:Fire(humanoid, 7)
		expectHeard("")
		task.wait(0.1)
		expectHeard("5, 7")
	end)

	it("skips repeats with distinct, and starts afresh for a new listener", function()
		local source = AritySignal.Signal1.new()
		local view = run("your-own-operators", {}).distinct(source)
		local connection = view:Connect(hear)
		source:Fire(nil)
		for _, value in { 1, 1, 2, 1 } do
			source:Fire(value)
		end
		connection:Disconnect()
		expect(source:HasConnections()).to.equal(false)
		view:Connect(hear)
		source:Fire(1)
		expectHeard("nil, 1, 2, 1, 1")
	end)

	it("gives each value later with delay, and none from before the last listener left", function()
		local source = AritySignal.Signal1.new()
		local view = run("your-own-operators", {}).delay(source, 1)
		local connection = view:Connect(hear)
		for _, value in { 10, 20, 30 } do
			source:Fire(value)
		end
		task.wait(0.5)
		expectHeard("")
		source:Fire(40)
		task.wait(0.7)
		connection:Disconnect()
		view:Connect(hear)
		task.wait(1)
		expectHeard("10, 20, 30")
	end)

	it("pairs the latest values with combineLatest, and lets go of both sources", function()
		local first, second = AritySignal.ReplaySignal.new(), AritySignal.Signal1.new()
		first:Fire("a")
		local connection = run("your-own-operators", {}).combineLatest(first, second):Connect(hear)
		second:Fire(nil)
		first:Fire("b")
		second:Fire(2)
		connection:Disconnect()
		expectHeard("a nil, b nil, b 2")
		expect(first:HasConnections() or second:HasConnections()).to.equal(false)
	end)

	it("cleans up through Janitor and Trove", function()
		local signals = run("janitor-and-trove", {})
		expect(signals.opened:HasConnections() or signals.closed:HasConnections()).to.equal(false)
	end)

	it("hands a job to a worker under an Actor", function()
		local actor = Instance.new("Actor", game:GetService("ServerScriptService"))
		local toWorker, fromWorker = Instance.new("BindableEvent", actor), Instance.new("BindableEvent", actor)
		fromWorker.Event:Connect(hear)
		-- An Actor shares no module with the specs, so its Script has to do what `run` does.
		local worker = Instance.new("Script")
		worker.Source = [[
			local toWorker, fromWorker = table.unpack(script.Parent:GetChildren())
			local function report(job)
				task.synchronize()
				fromWorker:Fire(job)
			end
			require(game:GetService("ServerScriptService").Tests.specs["actors"])({ toWorker = toWorker, print = report })
		]]
		worker.Parent = actor
		task.wait(0.1)
		toWorker:Fire("dig")
		task.wait(0.1)
		expectHeard("dig")
	end)
end
