import { buildPlace, compilePackage } from "./lib/compile.mjs";

compilePackage();
buildPlace("test");
