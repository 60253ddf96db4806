import { takeLibraryThread } from "../support/threads";

// Under an Actor, code runs in the serial phase or in the parallel phase. In the parallel phase the engine refuses to
// connect to its events and to disconnect from them.

/** Yields until the serial phase, if this thread is in the parallel one. */
export function enterSerialPhase(): void {
	// Outside an Actor this throws, and there the phase is always serial.
	pcall(task.synchronize);
}

/** In the parallel phase, plans a job for the next serial phase and returns true. Otherwise it only returns false. */
export function postponeIfParallel(job: () => void): boolean {
	let hasReturned = false;
	let isSerial = false;
	task.spawn(takeLibraryThread(), () => {
		enterSerialPhase();
		if (hasReturned) job();
		else isSerial = true;
	});
	hasReturned = true;
	return !isSerial;
}
