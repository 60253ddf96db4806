import { SignalMonitor } from "@rbxts/arity-signal";
import { findSpecFiles } from "./runner/files";
import { describeCounts, Outcome } from "./runner/outcome";
import { runFile } from "./runner/run-file";
import { stopWatchingErrors } from "./support/errors";
import { settings } from "./support/settings";

/**
 * Runs the specs and prints a line for each file. The entry is a module, and returns what it prints, because an Open
 * Cloud task runs no Scripts and keeps only the end of its log.
 */
export function runSpecs(): Outcome {
	// Watching must change nothing, so `npm test` also runs the specs under a monitor.
	if (settings.monitor) SignalMonitor.Start({ leakLimit: math.huge });

	const total: Outcome = { passed: 0, skipped: 0, failures: [] };
	const files = findSpecFiles(script.Parent!.WaitForChild("specs"), settings.specs);
	files.forEach((file, index) => {
		const outcome = runFile(file);
		const mark = outcome.failures.isEmpty() ? "+" : "-";
		print(`[${mark}] ${index + 1}/${files.size()} ${file.path}: ${describeCounts(outcome)}`);
		total.passed += outcome.passed;
		total.skipped += outcome.skipped;
		for (const failure of outcome.failures) total.failures.push(failure);
	});

	for (const message of stopWatchingErrors()) total.failures.push({ name: "Unexpected error", message });
	for (const { name, message } of total.failures) warn(`[-] ${name}: ${message}`);
	print(describeCounts(total));
	return total;
}
