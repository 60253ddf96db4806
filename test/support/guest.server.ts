import { jobs } from "./scripts";

// The original has no job: only its copies do.
const job = jobs.get(script);
if (job) {
	job();
	script.SetAttribute("Result", true);
}
