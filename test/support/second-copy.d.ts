export * from "@rbxts/arity-signal";
