import { debounce, filter, ReplaySignal, Signal1 } from "@rbxts/arity-signal";
import { keepBusy } from "./frames";
import { Log } from "./log";
import { playScene } from "./scenes";

// The scenes of views/timed-clock.spec.ts that need an Actor. In each, a parallel fire finds the held one overdue.

const WINDOW = 0.002;

const log = new Log();
const probe = new Instance("Folder");
const phase = () => (pcall(() => (probe.Name = "Probe"))[0] ? "serial" : "parallel");

function fireLate(source: { Fire(value: number): void }) {
	task.desynchronize();
	source.Fire(1);
	keepBusy(WINDOW);
	source.Fire(2);
}

const SCENES: Record<string, () => void> = {
	phase: () => {
		const source = new Signal1<number>();
		debounce(source, WINDOW).Connect((value) => log.add(`${phase()}${value}`));
		fireLate(source);
	},
	newcomer: () => {
		const source = new ReplaySignal<number>();
		const view = debounce(
			filter(source, (value) => value < 3),
			WINDOW,
		);
		view.Connect(() => {});
		fireLate(source);
		view.Connect(log.arguments());
		for (const value of [3, 4]) source.Fire(value);
	},
};

playScene(script, SCENES, log, () => {
	task.synchronize();
	task.wait(0.1);
});
