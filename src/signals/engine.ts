import { delayOwned, takeThread } from "../support/threads";

/**
 * Runs a job on a thread of the library's own, so that an engine connection which it makes does not end with
 * the caller's script. What it throws before it yields reaches the caller.
 */
export function callOwned(job: () => void): void {
	let failure: { thrown: unknown } | undefined;
	let returned = false;
	task.spawn(takeThread(), () => {
		const [ok, thrown] = pcall(job);
		if (ok) return;
		if (returned) error(thrown, 0);
		failure = { thrown };
	});
	returned = true;
	if (failure) error(failure.thrown, 0);
}

/** Runs a job once the engine has called the handlers that it has queued: at once, where events are Immediate. */
export function afterQueuedEvents(job: () => void): void {
	let due = true;
	const finish = (): void => {
		if (!due) return;
		due = false;
		job();
	};
	// Instances cannot be made in the parallel phase.
	const [queued] = pcall(callOwned, () => {
		const marker = new Instance("BindableEvent");
		marker.Event.Connect(finish);
		marker.Fire();
		marker.Destroy();
	});
	if (!queued) finish();
	// The engine drops an event that nests too deep.
	if (due) delayOwned(0, finish);
}
