// Rewrites the report of the public types in declarations/, so that a change to them shows in a diff.

import { compilePackage } from "./lib/compile.mjs";
import { compareDeclarations } from "./lib/declarations.mjs";

await compilePackage();
process.exitCode = compareDeclarations({ update: true }) ? 0 : 1;
