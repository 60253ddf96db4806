// Serves the test place as it was last built. Arguments go to `rojo serve`: npm run serve -- --port 4000

import { spawn } from "node:child_process";
import { findRojo } from "./lib/binaries.mjs";
import { fromRoot } from "./lib/paths.mjs";

const args = ["serve", "default.project.json", ...process.argv.slice(2)];
const rojo = spawn(findRojo(), args, { cwd: fromRoot(), stdio: "inherit" });
// Rojo would otherwise outlive this process, and keep the port.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => rojo.kill());
rojo.on("exit", (code) => process.exit(code ?? (rojo.killed ? 0 : 1)));
