local scope: AritySignal.Scope = AritySignal.Scope.new()
local players = game:GetService("Players")
local damaged: AritySignal.Signal1<number> = AritySignal.Signal1.new()

--- a scope that owns each kind of thing
local coins: AritySignal.Value<number> = scope:Add(AritySignal.Value.new(0))
local child: AritySignal.Scope = scope:Add(AritySignal.Scope.new())
local thread: thread = scope:Add(coroutine.create(print))
local player: Player = scope:Add(players.PlayerAdded:Wait())
scope:Add(damaged:Connect(print))
scope:Add(function() end)
scope:DestroyWhenRemoved(player):Disconnect()
if scope:IsActive() then
	scope:Destroy()
end

--- a scope that connects to a signal and to an engine event
scope:Connect(damaged, function(amount: number)
	print(amount)
end)
scope:Connect(damaged, function() end)
scope:Connect(damaged, print)
local connection: RBXScriptConnection = scope:Connect(players.PlayerAdded, function(player: Player)
	print(player.UserId)
end)

--- observeEach, where a source brings more than the item
local present: { Player } = {}
local removing: AritySignal.Signal2<Player, string> = AritySignal.Signal2.new()
local watch: AritySignal.Scope = AritySignal.observeEach(
	present,
	players.PlayerAdded,
	removing,
	function(player: Player, own: AritySignal.Scope)
		own:DestroyWhenRemoved(player)
	end
)
AritySignal.observeEach({}, damaged, damaged, function(amount: number) end)
AritySignal.observeEach(present, players.PlayerAdded, removing, function(player, own)
	print(player.UserId, own:IsActive())
end)

--- a cooldown with a burst
local purchases: AritySignal.Cooldown<Player> = AritySignal.Cooldown.new(1, { burst = 3 })
local options: AritySignal.CooldownOptions = {}
local plain: AritySignal.Cooldown = AritySignal.Cooldown.new(1, options)
local create: (number) -> AritySignal.Cooldown = AritySignal.Cooldown.new

--- a scope that owns a Promise, removes a member and is cleared
scope:Add(AritySignal.toPromise(damaged)):andThen(print)
local wasMember: boolean = scope:Remove(scope:Add(damaged:Connect(print)))
scope:Clear()

--- observeKeys of a map and of a set
local inventory: AritySignal.Value<{ [string]: number }> = AritySignal.Value.new({})
local watch: AritySignal.Scope = AritySignal.observeKeys(
	inventory,
	function(name: string, count: AritySignal.ValueView<number>, own: AritySignal.Scope)
		own:Add(count:Observe(print))
		return function() end
	end
)
local ready: AritySignal.Value<{ [Player]: boolean }> = AritySignal.Value.new({})
AritySignal.observeKeys(ready, function(player: Player)
	print(player.UserId)
end)
