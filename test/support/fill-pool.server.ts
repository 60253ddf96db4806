import { Signal0 } from "@rbxts/arity-signal";

// A Studio-only spec runs an armed copy of this script, and then destroys it.
if (script.GetAttribute("Armed") === true) {
	const signal = new Signal0();
	const threads: thread[] = [];
	for (let count = 0; count < 500; count++) {
		signal.Connect(() => {
			threads.push(coroutine.running());
			coroutine.yield();
		});
	}
	signal.Fire();
	// Newest first, so that the pool keeps the threads made under this script.
	for (const index of $range(threads.size() - 1, 0, -1)) task.spawn(threads[index]);
	script.SetAttribute("Filled", true);
}
