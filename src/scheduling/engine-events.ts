import { callOnLibraryThread, delayOnLibraryThread } from "../support/threads";

/** Runs a job once the engine has called the event handlers that it has queued. Where events are Immediate, that is now. */
export function afterQueuedEvents(job: () => void): void {
	let isDone = false;
	const finish = (): void => {
		if (isDone) return;
		isDone = true;
		job();
	};
	// The engine calls handlers in the order of the fires, so the handler of an event that we fire now comes last.
	const [isQueued] = pcall(callOnLibraryThread, () => {
		const marker = new Instance("BindableEvent");
		marker.Event.Connect(finish);
		marker.Fire();
		marker.Destroy();
	});
	// Connecting throws in the parallel phase.
	if (!isQueued) finish();
	// The engine drops an event that nests too deep, so a timer makes sure that the job runs.
	if (!isDone) delayOnLibraryThread(0, finish);
}

/**
 * Whether a connection still reads as connected right after its instance's `Destroy`, until its queued calls have
 * come. Roblox's documentation and developers' reports disagree on that, so the engine is asked.
 */
export function showsDestroyLate(): boolean {
	// Connecting throws in the parallel phase.
	const [, isLate] = pcall(() => {
		const probe = new Instance("BindableEvent");
		const connection = probe.Event.Connect(() => {});
		probe.Fire();
		probe.Destroy();
		return connection.Connected;
	});
	return isLate === true;
}
