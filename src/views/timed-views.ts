import { Audience } from "../core/operations";
import { checkSeconds } from "../support/checks";
import { delayOwned } from "../support/threads";
import type { Source, View } from "../support/types";
import type { Packed } from "../support/variadic";
import { DerivedView } from "./derived-view";
import { toUpstream } from "./event-source";

/** A view that holds back the latest fire, on one timer at most. */
class TimedView<Args extends unknown[]> extends DerivedView<Args> {
	private held: { readonly args: Packed; readonly audience: Audience } | undefined;
	private timer: thread | undefined;

	constructor(
		private readonly kind: "throttle" | "debounce",
		source: Source<Args>,
		private readonly seconds: number,
	) {
		super([toUpstream(kind, source)], { holds: true });
		checkSeconds(kind, seconds);
	}

	public override _onLeave(): void {
		if (!this.HasConnections()) this.drop();
		super._onLeave();
	}

	protected override deliver(args: Packed, audience: Audience): void {
		if (this.kind === "throttle" && !this.timer) return this.release(args, audience);
		if (this.kind === "debounce") this.drop();
		this.held = { args, audience };
		this.startTimer();
	}

	protected override endUpTo(moment: number): void {
		if (!this.held || this.held.audience.upTo <= moment) this.drop();
		super.endUpTo(moment);
	}

	private release(args: Packed, audience: Audience): void {
		if (this.kind === "throttle") this.startTimer();
		super.deliver(args, audience);
		// A `Wait` loop leaves and joins again in there, which must not close the window.
		if (this.kind === "throttle") this.startTimer();
	}

	private startTimer(): void {
		if (this.timer || !this.HasConnections()) return;
		this.timer = delayOwned(this.seconds, () => {
			const held = this.held;
			[this.timer, this.held] = [undefined, undefined];
			if (held) this.release(held.args, held.audience);
		});
	}

	private drop(): void {
		if (this.timer) task.cancel(this.timer);
		[this.timer, this.held] = [undefined, undefined];
	}
}

/**
 * A view that fires at most once in `seconds`. A fire passes at once and opens a window. Those inside it become
 * one, with the latest arguments, at its end. That one is dropped if the last listener leaves or the source is cleared.
 *
 * @example
 * throttle(part.Touched, 0.5).Connect(playThud);
 */
export function throttle<Args extends unknown[]>(source: Source<Args>, seconds: number): View<Args> {
	return new TimedView("throttle", source, seconds);
}

/**
 * A view of the latest arguments, once the source has been quiet for `seconds`. With 0, a burst becomes one fire
 * in the next frame. It is dropped if the last listener leaves or the source is cleared.
 *
 * @example
 * debounce(searchChanged, 0.3).Connect(search);
 */
export function debounce<Args extends unknown[]>(source: Source<Args>, seconds: number): View<Args> {
	return new TimedView("debounce", source, seconds);
}
