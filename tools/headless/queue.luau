--!strict

-- Threads that wait for their turn, oldest first. The engine's queue is not on Luau's heap, so this one must not show
-- when a spec counts bytes: it reuses the slots of one array, and lets go of that array only after a burst.

export type Arguments = { n: number, [number]: any }
export type Queue = { slots: { any }, taken: number, filled: number }

local SLOTS_PER_THREAD = 3
local MAX_KEPT_SLOTS = 256 * SLOTS_PER_THREAD

local Queue = {}

function Queue.new(): Queue
	return { slots = {}, taken = 0, filled = 0 }
end

function Queue.size(queue: Queue): number
	return (queue.filled - queue.taken) / SLOTS_PER_THREAD
end

function Queue.push(queue: Queue, thread: thread, args: Arguments?, depth: number)
	local slots, at = queue.slots, queue.filled
	slots[at + 1], slots[at + 2], slots[at + 3] = thread, args or false, depth
	queue.filled += SLOTS_PER_THREAD
end

function Queue.pop(queue: Queue): (thread, Arguments?, number)
	local slots, at = queue.slots, queue.taken
	local thread, args, depth = table.unpack(slots, at + 1, at + SLOTS_PER_THREAD)
	slots[at + 1], slots[at + 2] = false, false
	queue.taken += SLOTS_PER_THREAD
	if queue.taken == queue.filled then
		queue.slots = if queue.filled > MAX_KEPT_SLOTS then {} else slots
		queue.taken, queue.filled = 0, 0
	end
	return thread, args or nil, depth
end

return Queue
