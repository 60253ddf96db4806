//!native
//!optimize 2
import { FIRE_BY_COUNT, fireMany } from "../core/fire";
import { pack, unpackAll } from "../support/arguments";
import { selectListeners } from "./audience";
import { runOnFiringThread } from "./unnest";
import type { Pass, ViewState } from "./view-state";

/**
 * Each view in a chain fires from inside a listener of the one before, and fires nest at most 100 deep. So a view
 * that is further down its chain than this fires without nesting (see unnest.ts).
 */
const MAX_NESTED_HEIGHT = 32;

/** Makes the function that fires those of a view's listeners who are in the audience. */
export function createSend(view: ViewState): Pass {
	const send: Pass = (audience, kept, ...args) => {
		const isForAll = typeIs(audience, "number") && audience >= view._newestJoin;
		const target = isForAll ? view : selectListeners(view, audience, kept !== false);
		const fire: Callback = FIRE_BY_COUNT[select("#", ...args)] ?? fireMany;
		// A listener may cause a nested fire of this view, and the relays after that listener still need the outer one.
		const { _audience: outerAudience, _keptFire: outerKept } = view;
		view._audience = audience;
		view._keptFire = kept;
		fire(target, ...args);
		view._audience = outerAudience;
		view._keptFire = outerKept;
	};
	if (view._height <= MAX_NESTED_HEIGHT) return send;
	return (audience, kept, ...args) => {
		const stored = pack(...args);
		runOnFiringThread(() => send(audience, kept, unpackAll(stored)));
	};
}
