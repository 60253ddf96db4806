export function waitFrames(count: number) {
	for (const _ of $range(1, count)) task.wait();
}
