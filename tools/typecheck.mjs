import { compilePackage } from "./lib/compile.mjs";
import { runTool } from "./lib/run.mjs";

// Compiling checks src, and gives the others the typings that they import.
await compilePackage();
for (const project of ["bench", "example", "tools"]) runTool("tsc", ["--project", project, "--noEmit"]);
