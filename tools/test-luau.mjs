// Checks the types of luau/init.luau with Luau's analyser, under both of its solvers.

import { findProblem } from "./luau/analyser.mjs";
import { runNodeTests } from "./lib/run.mjs";

const problem = findProblem();
if (problem) {
	console.error(problem);
	process.exit(1);
}
runNodeTests("test/luau");
