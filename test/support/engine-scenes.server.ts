import { Log } from "./log";
import { playScene } from "./scenes";

// The scenes of engine-rules.spec.ts that need an Actor. They use the engine alone, and not the package.

const log = new Log();
const bindable = new Instance("BindableEvent");

function attempt(action: () => unknown) {
	const [worked] = pcall(action);
	log.add(worked ? "worked" : "threw");
}

const SCENES: Record<string, () => void> = {
	read: () => {
		for (const enterPhase of [task.desynchronize, task.synchronize]) {
			enterPhase();
			attempt(() => bindable.Event);
		}
	},
	connect: () => {
		const event = bindable.Event;
		task.desynchronize();
		attempt(() => event.Connect(log.listener("Connect")));
		attempt(() => event.Once(log.listener("Once")));
		task.synchronize();
		bindable.Fire();
		log.add("fired");
	},
	disconnect: () => {
		const connection = bindable.Event.Connect(() => {});
		for (const enterPhase of [task.desynchronize, task.synchronize]) {
			enterPhase();
			attempt(() => connection.Disconnect());
			log.add(connection.Connected ? "connected" : "disconnected");
		}
	},
	"new instance": () => {
		task.desynchronize();
		attempt(() => new Instance("Folder"));
		task.synchronize();
	},
};

playScene(script, SCENES, log);
