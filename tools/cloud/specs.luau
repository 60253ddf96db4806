-- The task that runs the specs. Only the end of a task's log is kept, so the counts and the failures are returned.

-- test-cloud.mjs puts the user's patterns here.
local SPECS = ""
-- A task that returns too much returns nothing.
local MAX_FAILURES = 100

local tests = game:GetService("ServerScriptService").Tests
tests:SetAttribute("Specs", SPECS)
local outcome = require(tests.run).runSpecs()

return {
	passed = outcome.passed,
	failed = #outcome.failures,
	skipped = outcome.skipped,
	failures = table.move(outcome.failures, 1, math.min(#outcome.failures, MAX_FAILURES), 1, {}),
}
