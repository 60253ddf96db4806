-- In Luau, so that a copy loads without roblox-ts's runtime.

return {
	loader = coroutine.running(),
	made = coroutine.create(function(job)
		job()
	end),
}
