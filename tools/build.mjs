import { compilePackage, compilePlace } from "./lib/compile.mjs";

await compilePackage();
// So that `npm run serve` has the specs to serve straight after `npm ci`.
compilePlace("test");
