import { runTool } from "./lib/run.mjs";

const fix = process.argv.includes("--fix");

runTool("prettier", [fix ? "--write" : "--check", "--log-level", "warn", "."]);
runTool("stylua", [...(fix ? [] : ["--check"]), "luau", "src", "test", "tools"]);
// Never fixed for you: some fixes of the roblox-ts plugin change what the code means.
runTool("eslint", ["--max-warnings", "0"]);
