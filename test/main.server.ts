import TestEZ from "@rbxts/testez";
import { stopWatchingErrors } from "./support/errors";

const tests = game.GetService("ServerScriptService").WaitForChild("Tests");
const results = TestEZ.TestBootstrap.run([tests]);

const unexpected = stopWatchingErrors();
for (const message of unexpected) warn(`Unexpected error: ${message}`);

// `errors`, unlike TestEZ's failure count, also has the spec files that failed while being planned.
print(`${results.successCount} passed, ${results.errors.size() + unexpected.size()} failed`);
