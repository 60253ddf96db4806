import fs from "node:fs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";
import { fromRoot } from "./lib/paths.mjs";
import { run } from "./lib/run.mjs";

compilePackage();
const place = buildPlace("test");

const checks = fs.readdirSync(fromRoot("test/checks")).filter((name) => name.endsWith(".test.mjs"));
run(process.execPath, ["--test", "--test-reporter=spec", ...checks.map((name) => `test/checks/${name}`)]);

process.exitCode = (await runSpecs(place)) ? 0 : 1;
