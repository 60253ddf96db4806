import { compilePackage, compilePlace } from "./lib/compile.mjs";
import { runNodeTests } from "./lib/run.mjs";

compilePackage();
compilePlace("test");
runNodeTests("test/package");
