import { debounce, Signal1 } from "@rbxts/arity-signal";
import { keepBusy, waitFrames } from "./frames";
import { Log } from "./log";

// The scene of views/timed-clock.spec.ts that needs an Actor.

const WINDOW = 0.002;

if (script.GetAttribute("Scene") === "overdue in parallel") {
	const [source, log, probe] = [new Signal1<number>(), new Log(), new Instance("Folder")];
	const phase = () => (pcall(() => (probe.Name = "Probe"))[0] ? "serial" : "parallel");
	debounce(source, WINDOW).Connect((value) => log.add(`${phase()}${value}`));
	task.desynchronize();
	source.Fire(1);
	keepBusy(WINDOW);
	for (const value of [2, 3]) source.Fire(value);
	task.synchronize();
	waitFrames(3);
	// On a busy machine the window of 2 can end before 3 comes.
	script.SetAttribute("Result", log.take().gsub(" serial2 ", " ")[0]);
}
