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
		given.game = given.game or game
		return require(script.Parent[name])(given)
	end

	local function addPlayer(name)
		local player = _G.Headless.addPlayer()
		player.Name = name
		return player
	end

	local function createEvent()
		local bindable = Instance.new("BindableEvent")
		return bindable.Event, function(...)
			bindable:Fire(...)
		end
	end

	it("shows the current character's health, and never that of one who was replaced while it loaded", function()
		local function createCharacter(health, loadingSeconds)
			local healthChanged, fire = createEvent()
			local humanoid = { Health = health }
			function humanoid:GetPropertyChangedSignal(name)
				return name == "Health" and healthChanged
			end
			local character = { healthChanged = healthChanged }
			function character:WaitForChild()
				if loadingSeconds then
					task.wait(loadingSeconds)
				end
				return humanoid
			end
			function character:hurt(amount)
				humanoid.Health -= amount
				fire()
				task.wait()
			end
			return character
		end
		local added, removing = AritySignal.Signal1.new(), AritySignal.Signal1.new()
		local first, slow, last = createCharacter(100), createCharacter(200, 0.3), createCharacter(300)
		local player = { Character = first, CharacterAdded = added, CharacterRemoving = removing }
		local function respawn(character)
			removing:Fire(player.Character)
			player.Character = character
			added:Fire(character)
			task.wait()
		end
		local label = setmetatable({}, {
			__newindex = function(_, _, text)
				hear(text)
			end,
		})
		run("the-current-character", { player = player, label = label })
		first:hurt(10)
		respawn(slow)
		respawn(last)
		task.wait(0.5)
		for _, character in { first, slow, last } do
			character:hurt(1)
		end
		expectHeard("100, 90, 300, 299")
		expect(_G.Headless.countConnections(first.healthChanged)).to.equal(0)
	end)

	it("gives each tagged part one glow, also one that loses its tag and gets it back in a frame", function()
		local workspace = game:GetService("Workspace")
		local old, new = Instance.new("Part", workspace), Instance.new("Part", workspace)
		old:AddTag("Lava")
		run("every-tagged-part", {
			makeGlow = function(part)
				return Instance.new("Folder", part)
			end,
		})
		new:AddTag("Lava")
		new:RemoveTag("Lava")
		new:AddTag("Lava")
		task.wait()
		hear(#old:GetChildren(), #new:GetChildren())
		old:RemoveTag("Lava")
		task.wait()
		hear(#old:GetChildren(), #new:GetChildren())
		expectHeard("1 1, 0 1")
	end)

	it("gives each item one row, and shows the item to whoever hears of its price", function()
		local rows = {}
		local shop = run("an-inventory-and-a-purchase", {
			makeRow = function(name)
				hear("made", name)
				rows[name] = {
					Destroy = function()
						hear("destroyed", name)
					end,
				}
				return rows[name]
			end,
		})
		shop.coins.Changed:Connect(function(coins)
			hear(coins, shop.inventory:Get().sword)
		end)
		shop.buy("sword", 40)
		shop.buy("sword", 40)
		shop.buy("shield", 40)
		hear(rows.sword.Text)
		shop.inventory:Get().sword = nil
		shop.inventory:Set(shop.inventory:Get())
		expectHeard("60 1, made sword, 20 2, 2, destroyed sword")
	end)

	it("adds up the scores of those who are in the team, and lets go of one who leaves", function()
		local team = run("a-team-s-score", {})
		local function join(score)
			local member = { score = AritySignal.Value.new(score), isReady = AritySignal.Value.new(false) }
			local scope = AritySignal.Scope.new()
			team.join(member, scope)
			return member, scope
		end
		team.teamScore:Observe(hear)
		team.allReady:Observe(hear)
		local red = join(1)
		local blue, blueScope = join(10)
		red.score:Set(2)
		red.isReady:Set(true)
		expectHeard("0, false, 1, 11, 12")
		blueScope:Destroy()
		blue.score:Set(20)
		expectHeard("0, false, 1, 11, 12, 2, true")
	end)

	it("plays a round that is won and one that runs out of time, and clears the enemies of each", function()
		local allReady, enemiesLeft = AritySignal.Value.new(false), AritySignal.Value.new(0)
		local round = run("a-round-loop", {
			allReady = allReady,
			enemiesLeft = enemiesLeft,
			roundSeconds = 4,
			spawnEnemies = function()
				enemiesLeft:Set(3)
				return function()
					hear("cleared")
				end
			end,
		})
		round.phase:Observe(hear)
		allReady:Set(true)
		task.wait(1)
		enemiesLeft:Set(0)
		task.wait(6)
		allReady:Set(false)
		task.wait(15)
		expectHeard("lobby, fight, cleared, won, lobby, fight, cleared, lost, lobby")
	end)

	it("shows a rank that comes in time, and stops without a warning when the scope ends first", function()
		local warnings = game:GetService("LogService").MessageOut:Connect(hear)
		local showRank = run("async-work-in-a-scope", {
			fetchRank = function()
				return runtime.Promise.new(function(resolve, _, onCancel)
					onCancel(function()
						hear("cancelled")
					end)
					task.delay(1, resolve, 7)
				end)
			end,
		}).showRank
		local kept, ended, scope = {}, {}, AritySignal.Scope.new()
		showRank(kept, AritySignal.Scope.new())
		showRank(ended, scope)
		task.wait(0.5)
		scope:Destroy()
		showRank(ended, scope)
		task.wait(1)
		warnings:Disconnect()
		hear(kept.Text, ended.Text)
		expectHeard("cancelled, 7 nil")
	end)

	it("follows a charm atom while it is observed, and reads it at any time", function()
		local Charm = runtime.import(script, include.node_modules["@rbxts"].charm.src)
		local atom = Charm.atom(1)
		local value = run("a-charm-atom-as-a-value", {}).fromAtom(atom)
		local connection = value:Observe(hear)
		atom(2)
		atom(nil)
		connection:Disconnect()
		atom(3)
		hear("read", value:Get())
		expectHeard("1, 2, nil, read 3")
	end)

	it("renders a value with React: one that changes before the effect runs, nil, and another value", function()
		local React = runtime.import(script, include.node_modules["@rbxts"].react)
		local ReactRoblox = require(include.node_modules["@rbxts"].ReactLua.ReactRoblox)
		local useValue = run("a-react-hook", {}).useValue
		local first, second = AritySignal.Value.new(1), AritySignal.Value.new("other")
		local shown
		local function Counter(props)
			shown = useValue(props.value)
			React.useLayoutEffect(function()
				first:Set(2)
			end, {})
			return nil
		end
		local root = ReactRoblox.createLegacyRoot(Instance.new("Folder"))
		local function look()
			task.wait(0.2)
			hear(shown, first.Changed:GetConnectionCount(), second.Changed:GetConnectionCount())
		end
		root:render(React.createElement(Counter, { value = first }))
		look()
		first:Set(nil)
		look()
		root:render(React.createElement(Counter, { value = second }))
		look()
		root:unmount()
		look()
		expectHeard("2 1 0, nil 1 0, other 0 1, other 0 0")
	end)

	describe("saving", function()
		--- A server with one player, who has 10 coins on the disk. `saveSeconds` says how long each save takes, or that it fails.
		local function startServer(saveSeconds)
			local server = { disk = 10, saveCount = 0, player = addPlayer("saver") }
			local onClose
			run("saving", {
				game = {
					GetService = function(_, name)
						return game:GetService(name)
					end,
					BindToClose = function(_, callback)
						onClose = callback
					end,
				},
				loadCoins = function(player)
					local coins = AritySignal.Value.new(server.disk)
					task.wait(1)
					server.coins = if player == server.player then coins else server.coins
					return coins
				end,
				trySave = function(_, amount)
					server.saveCount += 1
					local seconds = saveSeconds[server.saveCount] or 1
					task.wait(tonumber(seconds))
					if seconds == "fails" then
						return false
					end
					server.disk = amount
					return true
				end,
			})
			function server.leave()
				_G.Headless.removePlayer(server.player)
			end
			--- Returns what the disk holds at the moment when the callback returns, which is when Roblox ends the server.
			function server.shutDown()
				local result = "the callback never returned"
				task.spawn(function()
					onClose()
					result = server.disk
				end)
				task.wait(10)
				return result
			end
			return server
		end

		local function startLoaded(saveSeconds)
			local server = startServer(saveSeconds)
			task.wait(2)
			return server
		end

		for order, finish in
			{
				["before PlayerRemoving"] = function(server)
					task.delay(0.5, server.leave)
					return server.shutDown()
				end,
				["after PlayerRemoving"] = function(server)
					server.leave()
					return server.shutDown()
				end,
			}
		do
			it(`saves the last change at a shutdown {order}`, function()
				local server = startLoaded({})
				server.coins:Set(500)
				expect(finish(server)).to.equal(500)
				expect(server.saveCount).to.equal(1)
			end)

			for _, last in { 500, 10 } do
				it(`saves {last} after a slow autosave of 20, at a shutdown {order}`, function()
					local server = startLoaded({ 8 })
					server.coins:Set(20)
					task.wait(6)
					server.coins:Set(last)
					expect(finish(server)).to.equal(last)
					expect(server.disk).to.equal(last)
				end)
			end

			it(`repeats a save that fails at a shutdown {order}`, function()
				local server = startLoaded({ "fails" })
				server.coins:Set(500)
				expect(finish(server)).to.equal(500)
			end)

			it(`saves a change that comes during the last save, at a shutdown {order}`, function()
				local server = startLoaded({ 3 })
				server.coins:Set(20)
				task.delay(1, server.coins.Set, server.coins, 500)
				expect(finish(server)).to.equal(500)
			end)

			it(`leaves a profile that is still loading as it was, at a shutdown {order}`, function()
				local server = startServer({})
				task.wait(0.1)
				expect(finish(server)).to.equal(10)
				expect(server.saveCount).to.equal(0)
			end)
		end

		it("saves once for a burst of changes during play, and not again on leaving", function()
			local server = startLoaded({})
			server.coins:Set(11)
			server.coins:Set(12)
			task.wait(7)
			expect(server.disk).to.equal(12)
			server.leave()
			server.shutDown()
			expect(server.saveCount).to.equal(1)
		end)
	end)

	it("lets a bunch of three through for each player, and does not count bad data", function()
		local event, fire = createEvent()
		run("a-limit-on-a-remote", { buyRemote = { OnServerEvent = event } })
		for _, item in { 5, "a", "b", "c", "refused" } do
			fire("red", item)
		end
		fire("blue", "d")
		task.wait(1.1)
		fire("red", "e")
		fire("red", "refused")
		task.wait()
		expectHeard("red buys a, red buys b, red buys c, blue buys d, red buys e")
	end)

	it("deals damage with no listener, and asks nobody after the one who blocks it", function()
		local combat = run("damage-that-can-be-cancelled", {})
		local target = {}
		function target:TakeDamage(amount)
			hear("took", amount)
		end
		combat.damage(target, 1)
		combat.isBlocked:Connect(function(_, amount)
			return amount > 5
		end)
		combat.isBlocked:Connect(function(_, amount)
			hear("asked", amount)
			return false
		end)
		combat.damage(target, 9)
		combat.damage(target, 2)
		expectHeard("took 1, asked 2, took 2")
	end)

	it("delays an engine event, and leaves nothing behind when the last listener leaves", function()
		local touched, touch = createEvent()
		local view = run("your-own-operators", { pad = { Touched = touched } }).touchedEarlier
		local timers = _G.Headless.countTimers()
		view:Once(hear)
		touch("first")
		task.wait(0.5)
		touch("dropped")
		expectHeard("")
		task.wait(0.7)
		hear(_G.Headless.countConnections(touched), _G.Headless.countTimers() - timers)
		view:Connect(hear)
		touch("later")
		task.wait(1.2)
		expectHeard("first, 0 0, later")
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
			require(game:GetService("ServerScriptService").Tests.specs["actors"])({ toWorker = toWorker, print = report, game = game })
		]]
		worker.Parent = actor
		task.wait(0.1)
		toWorker:Fire("dig")
		task.wait(0.1)
		expectHeard("dig")
	end)
end
