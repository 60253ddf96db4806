//!native
//!optimize 2
import { fireOne } from "../core/fire";
import type { Connection } from "../core/state";
import type { KeptFire } from "../signals/replays";
import { createStore, overwrite, StoredArguments, unpackAll } from "../support/arguments";
import { createWeakMap } from "../support/weak-map";
import type { DetailedScope, Send, Step } from "./step";
import { runOnFiringThread } from "./unnest";

// A fire of a `ReplaySignal` can reach a view several times: once as a fire, and as a replay for each new listener,
// in either order. The view's step must still run only once for it, so the view remembers what the step sent.

/** What the step made of one kept fire. To the views further down, it is a kept fire itself. */
interface Result extends KeptFire {
	after: number | undefined;
	status: "running" | "sent" | "dropped";
}

/**
 * A kept fire's arguments, with each view's result for that fire. The results are kept here and not in the views, so
 * that those of a whole chain of views are collected together with the arguments.
 */
interface ArgumentsWithResults extends StoredArguments {
	resultsByView?: Map<object, Result>;
}

/** Runs the step of a view whose sources can replay. */
export interface ResultCache {
	/** Takes the place of the view's step. */
	readonly step: Step;
	/** Hands `onReplay` what the step makes of a source's kept fire, if the step sends anything. */
	readonly replay: (relay: Connection, kept: KeptFire, onReplay: (kept: KeptFire) => void) => void;
	readonly clear: () => void;
}

/** Whether a result is the step's last word on this very fire. A step that is still running has yielded or thrown. */
function isResultOf(result: Result, fire: DetailedScope): boolean {
	return result.version === fire.version && result.status !== "running";
}

function finish(result: Result): void {
	result.isInUse = false;
	if (result.status === "sent") return;
	result.status = "dropped";
	overwrite(result.stored);
}

export function createResultCache(step: Step, send: Send): ResultCache {
	/** This view's key in `resultsByView`. Those maps are weak, so taking a new key drops all the view's results. */
	let key = {};

	const findResult = (source: ArgumentsWithResults): Result | undefined => source.resultsByView?.get(key);

	/** Starts the result for a fire. It reuses the table of the fire before, so that a steady fire allocates nothing. */
	function begin(fire: DetailedScope, result: Result | undefined): Result {
		if (!result || result.isInUse) {
			result = { stored: createStore(), version: 0, upTo: 0, after: undefined, isInUse: true, status: "running" };
			const source: ArgumentsWithResults = fire.stored!;
			source.resultsByView ??= createWeakMap();
			source.resultsByView.set(key, result);
		}
		result.version = fire.version!;
		result.upTo = fire.upTo;
		result.after = fire.after;
		result.isInUse = true;
		result.status = "running";
		return result;
	}

	// The step is given the result as its scope, and so hands it back here.
	const recordAndSend: Send = (scope, ...args) => {
		const result = scope as Result;
		overwrite(result.stored, ...args);
		result.status = "sent";
		send(result, ...args);
	};

	const stepOnce: Step = (_, scope, ...args) => {
		if (typeIs(scope, "number") || !scope.stored) return step(send, scope, ...args);
		const known = findResult(scope.stored);
		if (!known || !isResultOf(known, scope)) {
			const result = begin(scope, known);
			step(recordAndSend, result, ...args);
			finish(result);
		} else if (known.status === "sent") {
			// A replay got here first. Views further down read the result during this fire, so it must not be reused.
			known.isInUse = true;
			const { stored, version } = known;
			send({ upTo: scope.upTo, after: scope.after, stored, version }, unpackAll(stored));
		}
	};

	const replay: ResultCache["replay"] = (relay, kept, onReplay) => {
		const known = findResult(kept.stored);
		if (known && isResultOf(known, kept)) {
			if (known.status === "sent") onReplay(known);
			return;
		}
		const result = begin(kept, known);
		const recordAndReplay: Send = (_, ...args) => {
			overwrite(result.stored, ...args);
			result.status = "sent";
			runOnFiringThread(() => onReplay(result));
		};
		const runStep = (...args: unknown[]): void => {
			step(recordAndReplay, result, ...args);
			finish(result);
		};
		// The step counts as a listener of the source. It may throw or yield, and must not disturb the `Connect`.
		fireOne(relay, runStep, unpackAll(kept.stored));
	};

	return { step: stepOnce, replay, clear: () => (key = {}) };
}
