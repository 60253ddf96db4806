import { skipSpec } from "../runner/run-spec";

// An Open Cloud task runs no physics and no Scripts. Each ability is tried once, so that nothing has to be told
// where the specs are running.

const PROBE_FRAMES = 60;

function happensSoon(hasHappened: () => boolean) {
	for (let frame = 0; frame < PROBE_FRAMES && !hasHappened(); frame++) task.wait();
	return hasHappened();
}

const PROBES = {
	physics: () => {
		const part = new Instance("Part");
		part.Parent = game.GetService("Workspace");
		part.CFrame = new CFrame(0, -1000, 0);
		const fell = happensSoon(() => part.Parent === undefined);
		part.Destroy();
		return fell;
	},
	scripts: () => {
		const copy = script.Parent!.WaitForChild("probe").Clone();
		copy.SetAttribute("Started", undefined);
		copy.Parent = game.GetService("ServerScriptService");
		const started = happensSoon(() => copy.GetAttribute("Started") === true);
		copy.Destroy();
		return started;
	},
};

type Ability = keyof typeof PROBES;

const answers = new Map<Ability, boolean>();

/** Skips the running spec where the engine lacks an ability. `runInScript` and `runInActor` call this themselves. */
export function needs(ability: Ability) {
	if (!answers.has(ability)) {
		const isThere = PROBES[ability]();
		answers.set(ability, isThere);
		if (!isThere) print(`This server runs no ${ability}, so the specs that need that are skipped.`);
	}
	if (!answers.get(ability)) skipSpec(`The spec needs ${ability}.`);
}
