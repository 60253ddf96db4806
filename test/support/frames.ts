export function waitFrames(count: number) {
	for (const _ of $range(1, count)) task.wait();
}

/** Lets time pass within a frame, so that the clock moves on and no timer runs. */
export function keepBusy(seconds: number) {
	const start = os.clock();
	while (os.clock() - start <= seconds) continue;
}
