local storage = game:GetService("ReplicatedStorage")
local model = require(storage.Packages.AritySignal)
local npm = require(storage.rbxts_include.RuntimeLib).import(
	script,
	storage.rbxts_include.node_modules["@rbxts"]["arity-signal"].out
)
assert(model.Signal ~= npm.Signal)

for name in npm do
	assert(type(model[name]) == type(npm[name]), name)
end

for _, pair in { { "model", model, npm }, { "npm", npm, model } } do
	local name, maker, user = table.unpack(pair)
	local source, target = maker.Signal1.new(), maker.Signal1.new()
	target:Connect(print)
	local view = user.map(source, function(count)
		return `{name} {count}`
	end)
	local connection = user.forward(view, target)
	local promise = user.toPromise(source)
	source:Fire(1)
	connection:Disconnect()
	print(promise:expect(), source:HasConnections())
end
