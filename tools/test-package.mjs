import { compilePlace } from "./lib/compile.mjs";
import { run, runNodeTests } from "./lib/run.mjs";

run(process.execPath, ["tools/dist.mjs"]);
compilePlace("test");
runNodeTests("test/package");
