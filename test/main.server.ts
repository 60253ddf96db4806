import { SignalMonitor } from "@rbxts/arity-signal";
import TestEZ from "@rbxts/testez";
import { stopWatchingErrors } from "./support/errors";

// Watching must change nothing, so `npm test` also runs the specs under a monitor.
if (game.GetAttribute("Monitor") !== undefined) SignalMonitor.Start({ leakLimit: math.huge });

const tests = game.GetService("ServerScriptService").WaitForChild("Tests");
// The attribute `Specs` on `game` picks the spec files whose full names match it.
const pattern = (game.GetAttribute("Specs") as string | undefined) ?? "";
const picked = tests
	.GetDescendants()
	.filter((spec) => spec.GetFullName().match(`${pattern}.*%.spec$`)[0] !== undefined);
const results = TestEZ.TestBootstrap.run(pattern === "" ? [tests] : picked);

const unexpected = stopWatchingErrors();
for (const message of unexpected) warn(`Unexpected error: ${message}`);

// `errors`, unlike TestEZ's failure count, also has the spec files that failed while being planned.
print(`${results.successCount} passed, ${results.errors.size() + unexpected.size()} failed`);
