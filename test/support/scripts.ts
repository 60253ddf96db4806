import { needs } from "./abilities";

/** What each copy of guest.server.ts is to do. */
export const jobs = new Map<Instance, () => void>();

/** Starts a copy of one of the Scripts in this folder, and waits until it sets its `Result`. */
function start(name: string, parent: Instance, prepare?: (copy: Instance) => void) {
	const copy = script.Parent!.WaitForChild(name).Clone();
	prepare?.(copy);
	copy.Parent = parent;
	for (let frame = 0; copy.GetAttribute("Result") === undefined; frame++) {
		assert(frame < 600, `${name} did not finish`);
		task.wait();
	}
	return copy;
}

/** Runs a job in a Script of its own, such as a Tool has, and returns the Script. */
export function runInScript(job: () => void) {
	needs("scripts");
	const copy = start("guest", game.GetService("ServerScriptService"), (guest) => jobs.set(guest, job));
	jobs.delete(copy);
	return copy;
}

/** Plays one of the scenes of a Script in this folder under an Actor, and returns its log. */
export function runInActor(scene: string, scriptName = "actor") {
	needs("scripts");
	const actor = new Instance("Actor");
	actor.Parent = game.GetService("ServerScriptService");
	const result = start(scriptName, actor, (copy) => copy.SetAttribute("Scene", scene)).GetAttribute("Result");
	actor.Destroy();
	return result as string;
}
