import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runPlace } from "./lib/headless.mjs";

compilePackage();
const { ok } = await runPlace(buildPlace("example"), { flags: ["--deferred-events"] });
process.exitCode = ok ? 0 : 1;
