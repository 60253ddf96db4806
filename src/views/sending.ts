//!native
//!optimize 2
import { fireAny } from "../core/fire";
import { getConnections } from "../core/list";
import { createSnapshot } from "../core/snapshot";
import { DispatchTarget, sequence } from "../core/state";
import { pack, unpackAll } from "../support/arguments";
import { Audience, getAfter, getUpTo } from "./audience";
import { runOnFiringThread } from "./unnest";
import type { MaybeRelay, Pass, Relay, ViewState } from "./view-state";

/**
 * Each view in a chain fires from inside a listener of the one before, and fires nest at most 100 deep. So a view
 * that is further down its chain than this fires without nesting (see unnest.ts).
 */
const MAX_NESTED_HEIGHT = 32;

/** A target that reaches those of a view's listeners who are in the audience. */
function selectListeners(view: ViewState, audience: Audience, isKept: boolean): DispatchTarget {
	const [after, upTo] = [getAfter(audience), getUpTo(audience)];
	const isSelected = (connection: MaybeRelay): boolean => {
		if (!connection._isRelay) return connection._joinedAt > after && connection._joinedAt <= upTo;
		// A relay joins later than the listener that it is made for. A kept fire from in between reaches that listener as
		// a replay, but any other fire has to pass through the relay.
		const hearsSince = isKept ? connection._joinedAt : (connection as Relay)._input.connectedFor;
		// An old relay may serve newer listeners too, so the relay's own view applies `after`.
		return hearsSince <= upTo;
	};
	return createSnapshot(getConnections(view).filter(isSelected), sequence.latest);
}

/** Makes the function that fires those of a view's listeners who are in the audience. */
export function createSend(view: ViewState): Pass {
	const send: Pass = (audience, kept, ...args) => {
		const isForAll = typeIs(audience, "number") && audience >= view._newestJoin;
		const target = isForAll ? view : selectListeners(view, audience, kept !== false);
		// A listener may cause a nested fire of this view, and the relays after that listener still need the outer one.
		const { _audience: outerAudience, _keptFire: outerKept } = view;
		view._audience = audience;
		view._keptFire = kept;
		fireAny(target, ...args);
		view._audience = outerAudience;
		view._keptFire = outerKept;
	};
	if (view._height <= MAX_NESTED_HEIGHT) return send;
	return (audience, kept, ...args) => {
		const stored = pack(...args);
		runOnFiringThread(() => send(audience, kept, unpackAll(stored)));
	};
}
