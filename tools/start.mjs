// Plays a round of the example under Deferred events, as a new place has. With --monitor it ends with the report.

import { checkBinaries } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runPlace } from "./lib/headless.mjs";

const flags = ["--deferred-events", ...(process.argv.includes("--monitor") ? ["Monitor=on"] : [])];

checkBinaries();
await compilePackage();
const { ok } = await runPlace(buildPlace("example"), { flags });
process.exitCode = ok ? 0 : 1;
