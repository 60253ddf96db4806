export interface Failure {
	readonly name: string;
	readonly message: string;
}

/** How some specs ended. An Open Cloud task returns this as JSON, so it holds plain data only. */
export interface Outcome {
	passed: number;
	skipped: number;
	readonly failures: Failure[];
}

export function describeCounts({ passed, skipped, failures }: Outcome) {
	const counts = `${passed} passed, ${failures.size()} failed`;
	return skipped > 0 ? `${counts}, ${skipped} skipped` : counts;
}
