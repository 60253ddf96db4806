import { waitFrames } from "./frames";
import { Log } from "./log";

// An Actor shares no module with the specs, so what they want of it is written here.

const log = new Log();
const probe = new Instance("Folder");
const phase = () => (pcall(() => (probe.Name = "Probe"))[0] ? "serial" : "parallel");

const SCENES: Record<string, () => void> = {
	phases: () => {
		task.spawn(() => {
			task.desynchronize();
			log.add(phase());
			task.spawn(() => log.add(phase()));
			task.defer(() => log.add(phase()));
			task.synchronize();
			log.add(phase());
		});
		log.add("yielded");
	},
};

const scene = script.GetAttribute("Scene") as string | undefined;
if (scene !== undefined) {
	SCENES[scene]();
	waitFrames(4);
	script.SetAttribute("Result", log.take());
}
