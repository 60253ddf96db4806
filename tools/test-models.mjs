// Runs the model specs on more programs than `npm test` does: npm run test:models -- <programs> [<model>]

import { checkBinaries } from "./lib/binaries.mjs";
import { buildPlace, compilePackage } from "./lib/compile.mjs";
import { runSpecs } from "./lib/headless.mjs";

const programs = Number(process.argv[2] ?? 10_000);
if (!Number.isInteger(programs) || programs < 1) {
	console.error(`Expected a whole number of programs, got "${process.argv[2]}".`);
	process.exit(1);
}

checkBinaries();
await compilePackage();
const flags = [`Specs=models/${process.argv[3] ?? ""}`, `Programs=${programs}`];
process.exitCode = (await runSpecs(buildPlace("test"), { flags })) ? 0 : 1;
