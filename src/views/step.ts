//!native
//!optimize 2
import { fireOne } from "../core/fire";
import { borrowResult, giveBack, KeptFire } from "../signals/kept-fire";
import { overwrite, unpackAll } from "../support/arguments";
import { runOnFiringThread } from "./unnest";
import type { Pass, Relay, Step, ViewState } from "./view-state";

// Runs a view's step, for a fire or for a replay. For a kept fire it runs only if the result is not known yet.

/** Runs the step, and writes what it made of the arguments into a borrowed result. */
function recordStep({ accept, transform }: Step, result: KeptFire, ...args: unknown[]): void {
	if (accept && !accept(...args)) {
		result.outcome = "dropped";
		return;
	}
	if (transform) overwrite(result, transform(...args));
	else overwrite(result, ...args);
	result.outcome = "passed";
}

/** Makes a view's `_receive`, which puts each fire of a source through the step and hands the result to `send`. */
export function createReceive(view: ViewState, step: Step, send: Pass): Pass {
	const { accept, transform } = step;
	return (audience, kept, ...args) => {
		if (kept) {
			const result = borrowResult(kept, (view._resultKey ||= {}));
			if (result.outcome === "unknown") recordStep(step, result, ...args);
			if (result.outcome === "passed") send(audience, result, unpackAll(result));
			giveBack(result);
		} else if (!accept || accept(...args)) {
			if (transform) send(audience, false, transform(...args));
			else send(audience, false, ...args);
		}
	};
}

/** Hands `onReplay` what the relay's view makes of its source's kept fire, unless the step drops that. */
export function replayThroughStep(relay: Relay, kept: KeptFire, onReplay: (kept: KeptFire) => void): void {
	const view = relay._input.view;
	const step = view._step;
	if (!step) return onReplay(kept);

	const result = borrowResult(kept, (view._resultKey ||= {}));
	const finish = (): void => {
		if (result.outcome === "passed") onReplay(result);
		giveBack(result);
	};
	if (result.outcome !== "unknown") return finish();
	const runStep = (...args: unknown[]): void => {
		recordStep(step, result, ...args);
		runOnFiringThread(finish);
	};
	// The step counts as a listener of the source. It may throw or yield, and must not disturb the `Connect`.
	fireOne(relay, runStep, unpackAll(kept));
}
