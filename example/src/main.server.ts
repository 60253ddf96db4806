import { Signal1, SignalMonitor } from "@rbxts/arity-signal";
import { buildArena } from "./arena";
import { playRound } from "./round";

const BREAK_SECONDS = 3;

// First, since it watches only those who connect after it. `npm start -- --monitor` sets the attribute.
const monitor = script.Parent!.GetAttribute("Monitor") !== undefined ? SignalMonitor.Start() : undefined;

// The frame loop uses emit, the fastest way to fire, since its listeners are ours and never yield.
const stepped = new Signal1<number>().SetName("Stepped");
game.GetService("RunService").Heartbeat.Connect((seconds) => stepped.emit(seconds));

const arena = buildArena();
playRound(arena, stepped);
// Under Deferred events the fighters' last handlers have yet to run.
task.wait();
monitor?.Print();

// `npm start` plays one round, and Studio goes on.
while (script.Parent!.GetAttribute("Headless") !== true) {
	task.wait(BREAK_SECONDS);
	playRound(arena, stepped);
}
