--!strict

-- Lune's Instances have no events and fail as table keys, so each gets one stable wrapper that adds
-- them. Properties go to the real Instance, which checks their names and types.

local Events = require("./events")
local Scheduler = require("./scheduler")
local Tags = require("./tags")
local options = require("./options")
local roblox = require("@lune/roblox")

local EVENT_NAMES = {
	AncestryChanged = true,
	ChildAdded = true,
	ChildRemoved = true,
	Completed = true,
	Destroying = true,
	Error = true,
	Event = true,
	Heartbeat = true,
	MessageOut = true,
	PlayerAdded = true,
	PlayerRemoving = true,
}
local FALLEN_PARTS_HEIGHT = -500

type Node = { real: any, parent: any, children: { any }, events: { [string]: any }, destroyed: boolean }

-- `onMoved` is told of each instance whose ancestry has changed.
return function(onMoved: (instance: any) -> ())
	local NODE = {}
	local methods = {}
	local Wrapper = { __type = "Instance" }

	local function nodeOf(instance: any): Node
		return rawget(instance, NODE)
	end

	local function eventOf(instance: any, name: string): any
		local events = nodeOf(instance).events
		events[name] = events[name] or Events.new()
		return events[name]
	end

	local function link(instance: any, parent: any)
		local node = nodeOf(instance)
		if node.parent then
			local siblings = nodeOf(node.parent).children
			table.remove(siblings, table.find(siblings, instance))
		end
		node.parent = parent
		if parent then
			table.insert(nodeOf(parent).children, instance)
		end
	end

	-- Adds an instance and its descendants to `list`, each after its own, which is the order of `AncestryChanged`.
	local function listUpwards(instance: any, list: { any }): { any }
		for _, child in nodeOf(instance).children do
			listUpwards(child, list)
		end
		table.insert(list, instance)
		return list
	end

	local function setParent(instance: any, parent: any)
		local node = nodeOf(instance)
		if node.parent == parent then
			return
		elseif node.destroyed or node.real.ClassName == "DataModel" then
			error(`The Parent property of {instance} is locked, current parent: NULL, new parent {parent}`, 3)
		elseif parent == instance then
			error(`Attempt to set {instance:GetFullName()} as its own parent`, 3)
		end
		assert(not (parent and parent:IsDescendantOf(instance)), "Attempt to make a circular reference")
		local oldParent, wasInGame = node.parent, Tags.isInGame(instance)
		link(instance, parent)
		local subtree = listUpwards(instance, {})
		if Tags.isInGame(instance) ~= wasInGame then
			Tags.announce(subtree, not wasInGame)
		end
		if oldParent then
			Events.fire(oldParent.ChildRemoved, instance)
		end
		if parent then
			Events.fire(parent.ChildAdded, instance)
		end
		for _, moved in subtree do
			Events.fire(moved.AncestryChanged, instance, parent)
			onMoved(moved)
		end
	end

	local function wrap(real: any, parent: any): any
		local instance =
			setmetatable({ [NODE] = { real = real, children = {}, events = {}, destroyed = false } }, Wrapper)
		link(instance, parent)
		for _, child in real:GetChildren() do
			wrap(child, instance)
		end
		return instance
	end

	local function create(className: string, parent: any): any
		return wrap(roblox.Instance.new(className), parent)
	end

	function Wrapper.__index(self: any, key: string): any
		local node = nodeOf(self)
		if methods[key] then
			return methods[key]
		elseif key == "Parent" then
			return node.parent
		elseif key == "Position" then
			return node.real.CFrame.Position
		elseif key == "Error" and node.real.ClassName == "TestService" then
			return function(_: any, message: string)
				print(message)
			end
		elseif EVENT_NAMES[key] then
			Scheduler.checkSerial(`Reading {key}`)
			return eventOf(self, key)
		end
		return key ~= "Name" and methods.FindFirstChild(self, key) or node.real[key]
	end

	function Wrapper.__newindex(self: any, key: string, value: any)
		Scheduler.checkSerial(`Setting {key}`)
		if key == "Parent" then
			setParent(self, value)
			return
		end
		nodeOf(self).real[key] = value
		-- A fall removes a part without destroying it.
		if options.simulating and key == "CFrame" and value.Position.Y < FALLEN_PARTS_HEIGHT and not self.Anchored then
			Events.task.delay(0, setParent, self, nil)
		end
	end

	function Wrapper.__tostring(self: any): string
		return self.Name
	end

	for _, name in { "IsA", "GetAttribute", "SetAttribute", "GetTags" } do
		methods[name] = function(self: any, ...: any): ...any
			local real = nodeOf(self).real
			return real[name](real, ...)
		end
	end

	function methods.GetChildren(self: any): { any }
		return table.clone(nodeOf(self).children)
	end

	function methods.GetDescendants(self: any): { any }
		local found = self:GetChildren()
		for _, descendant in found do
			local children = nodeOf(descendant).children
			table.move(children, 1, #children, #found + 1, found)
		end
		return found
	end

	function methods.IsDescendantOf(self: any, ancestor: any): boolean
		local parent = self.Parent
		return parent ~= nil and (parent == ancestor or parent:IsDescendantOf(ancestor))
	end

	function methods.FindFirstAncestorOfClass(self: any, className: string): any
		local parent = self.Parent
		return parent and (if parent.ClassName == className then parent else parent:FindFirstAncestorOfClass(className))
	end

	function methods.Clone(self: any): any
		return wrap(nodeOf(self).real:Clone())
	end

	function methods.FindFirstChild(self: any, name: string, recursive: boolean?): any
		for _, child in if recursive then self:GetDescendants() else nodeOf(self).children do
			if child.Name == name then
				return child
			end
		end
		return nil
	end

	function methods.WaitForChild(self: any, name: string): any
		return self:FindFirstChild(name) or error(`{self:GetFullName()} has no child named {name}`, 2)
	end

	function methods.GetFullName(self: any): string
		local parent = self.Parent
		return if parent and parent.ClassName ~= "DataModel" then `{parent:GetFullName()}.{self.Name}` else self.Name
	end

	function methods.GetService(self: any, name: string): any
		return self:FindFirstChild(name) or create(name, self)
	end

	function methods.Destroy(self: any)
		local node = nodeOf(self)
		if node.destroyed then
			return
		end
		Events.fire(self.Destroying)
		setParent(self, nil)
		node.destroyed = true
		for _, child in self:GetChildren() do
			child:Destroy()
		end
		for _, event in node.events do
			Events.clear(event)
		end
	end

	Tags.addMethods(methods, function(instance: any): any
		return nodeOf(instance).real
	end)

	-- BindableEvent
	function methods.Fire(self: any, ...: any)
		Events.fireCopies(eventOf(self, "Event"), ...)
	end

	-- Tween
	function methods.Cancel(self: any)
		Events.fire(self.Completed, roblox.Enum.PlaybackState.Cancelled)
	end

	-- Players
	methods.GetPlayers = methods.GetChildren

	-- RunService
	function methods.IsRunning(): boolean
		return options.simulating
	end

	function methods.IsStudio(): boolean
		return false
	end

	function methods.IsClient(): boolean
		return false
	end

	return { wrap = wrap, create = create }
end
