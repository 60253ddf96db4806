import { SignalMonitor } from "@rbxts/arity-signal";
import TestEZ from "@rbxts/testez";
import { contains, stopWatchingErrors } from "./support/errors";
import { settings } from "./support/settings";

// Watching must change nothing, so `npm test` also runs the specs under a monitor.
if (settings.monitor) SignalMonitor.Start({ leakLimit: math.huge });

const root = script.Parent!.WaitForChild("specs");

function pathOf(instance: Instance): string {
	return instance.Parent === root ? instance.Name : `${pathOf(instance.Parent!)}/${instance.Name}`;
}

const picked = root
	.GetDescendants()
	.filter((spec) => spec.IsA("ModuleScript"))
	.filter((spec) => settings.specs.split(",").some((part) => contains(pathOf(spec), part)));
const results = TestEZ.TestBootstrap.run(settings.specs === "" ? [script.Parent!] : picked);

const unexpected = stopWatchingErrors();
for (const message of unexpected) warn(`Unexpected error: ${message}`);

// `errors`, unlike TestEZ's failure count, also has the spec files that failed while being planned.
print(`${results.successCount} passed, ${results.errors.size() + unexpected.size()} failed`);
