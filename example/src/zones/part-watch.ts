import { createView, filter, map, Scope, SignalView0, toPromise } from "@rbxts/arity-signal";
import { checkPart, checkRegion, Region } from "./region";

/**
 * Tells when a part's centre crosses into or out of a region. It looks every `step` seconds, and only while
 * somebody listens, so it misses a shorter visit. A part that is inside when listening begins has not entered.
 * The watch ends once the part is out of the game.
 *
 * @example
 * const watch = new PartWatch(partRegion(goal), ball);
 * watch.Entered.Connect(() => print("goal"));
 */
export class PartWatch {
	public readonly Entered: SignalView0;
	public readonly Left: SignalView0;

	private readonly scope = new Scope();

	constructor(
		private readonly region: Region,
		private readonly part: BasePart,
		private readonly step = 0.1,
	) {
		checkRegion("PartWatch", region);
		checkPart("PartWatch", part);
		if (!typeIs(step, "number") || !(step >= 0))
			error(`PartWatch: expected a step of 0 seconds or more, got ${step}`, 3);

		// The view starts for its first listener, be that a Connect, a Wait or a Promise, and stops after its last.
		const crossed = createView<[isInside: boolean]>((fire) => {
			const polling = this.scope.Add(new Scope());
			if (polling.IsActive()) polling.Add(task.spawn(() => this.poll(polling, fire)));
			return polling;
		});
		const crossings = (wanted: boolean): SignalView0 =>
			map(
				filter(crossed, (isInside) => isInside === wanted),
				() => $tuple(),
			);
		this.Entered = crossings(true);
		this.Left = crossings(false);

		this.scope.DestroyWhenRemoved(part);
	}

	/** Whether the part is in the region now. */
	public IsInside(): boolean {
		return this.region.contains(this.part.CFrame.Position);
	}

	/** Resolves at the next entry. Rejects on a timeout, or when the part is removed or the watch destroyed. */
	public NextEntry(timeout?: number): Promise<void> {
		return this.promise(this.Entered, timeout);
	}

	/** Resolves at the next exit. Rejects on a timeout, or when the part is removed or the watch destroyed. */
	public NextExit(timeout?: number): Promise<void> {
		return this.promise(this.Left, timeout);
	}

	/** Stops for good and disconnects the listeners, without a last `Left`. The part's removal does the same. */
	public Destroy(): void {
		this.scope.Destroy();
	}

	private promise(view: SignalView0, timeout: number | undefined): Promise<void> {
		if (this.scope.IsActive()) return toPromise(view, timeout);
		return Promise.reject("PartWatch: the part is gone, or its watch is destroyed.") as Promise<void>;
	}

	private poll(polling: Scope, fire: (isInside: boolean) => void): void {
		let wasInside = this.IsInside();
		// A listener may end the scope, which cancels this thread only once it next waits.
		while (polling.IsActive()) {
			task.wait(this.step);
			// It was gone before the watch was made, so no event tells of it.
			if (!this.part.IsDescendantOf(game)) return this.Destroy();
			if (this.IsInside() === wasInside) continue;
			wasInside = !wasInside;
			fire(wasInside);
		}
	}
}
