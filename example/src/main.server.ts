import { Signal1 } from "@rbxts/arity-signal";
import { buildArena } from "./arena";
import { playRound } from "./round";

const BREAK_SECONDS = 3;

// The frame loop uses emit, the fastest way to fire, since its listeners are ours and never yield.
const stepped = new Signal1<number>();
game.GetService("RunService").Heartbeat.Connect((seconds) => stepped.emit(seconds));

const arena = buildArena();
playRound(arena, stepped);

// `npm start` plays one round, and Studio goes on.
while (game.GetAttribute("Headless") !== true) {
	task.wait(BREAK_SECONDS);
	playRound(arena, stepped);
}
