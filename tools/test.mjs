import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { runNodeTests } from "./lib/run.mjs";

compilePackage();
const place = buildPlace("test");
runNodeTests("test/checks");
process.exitCode = (await runSpecs(place)) ? 0 : 1;
