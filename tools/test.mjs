import { findLune } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { runNodeTests } from "./lib/run.mjs";

compilePackage();
const place = buildPlace("test");
// Once here, so that checks running side by side do not each adapt a copy.
findLune();
runNodeTests("test/checks");
process.exitCode = (await runSpecs(place)) ? 0 : 1;
