-- Luau's analyser knows nothing of Roblox, so these stand in for the few engine types that the programs use.

-- The engine's connection is a class, and no table passes for a class. The last field has that effect here.
export type RBXScriptConnection = {
	Connected: boolean,
	Disconnect: (self: RBXScriptConnection) -> (),
	_madeByEngine: true,
}

export type RBXScriptSignal<T... = ...any> = {
	Connect: (self: RBXScriptSignal<T...>, listener: (T...) -> ()) -> RBXScriptConnection,
	ConnectParallel: (self: RBXScriptSignal<T...>, listener: (T...) -> ()) -> RBXScriptConnection,
	Once: (self: RBXScriptSignal<T...>, listener: (T...) -> ()) -> RBXScriptConnection,
	Wait: (self: RBXScriptSignal<T...>) -> T...,
}

export type Instance = { Name: string, Destroying: RBXScriptSignal<()> }
export type Player = { Name: string, Destroying: RBXScriptSignal<()>, UserId: number }
export type BindableEvent = {
	Name: string,
	Destroying: RBXScriptSignal<()>,
	Event: RBXScriptSignal<...any>,
	Fire: (self: BindableEvent, ...any) -> (),
}

type Players = { PlayerAdded: RBXScriptSignal<Player> }
export type DataModel = { GetService: (self: DataModel, name: "Players") -> Players }

return {}
