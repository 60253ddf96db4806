//!native
//!optimize 2
import { makeConnection } from "../core/connection";
import { Clearing, Scope, sequence } from "../core/state";
import { defineInternalConnection } from "../scheduling/internal-connection";
import type { MaybeRelay } from "../signals/replays";
import type { Send, Step, ViewScope } from "./step";
import type { Upstream } from "./upstream";

/** A view's connection to one of its sources. All the view's listeners share it. */
export interface Relay extends MaybeRelay {
	/** If set, listeners who joined up to this sequence number no longer hear the source, since it was cleared after that. */
	_after: number | false;
}

const RELAY = defineInternalConnection({ _isRelay: true });

function narrow(scope: ViewScope, after: number): ViewScope {
	if (typeIs(scope, "number")) return { upTo: scope, after };
	return { upTo: scope.upTo, after: math.max(after, scope.after ?? 0), stored: scope.stored, version: scope.version };
}

/** A relay that works out the scope of each fire of the source, and calls `step`. It is not yet on the source. */
export function createRelay(
	source: Upstream,
	step: Step,
	send: Send,
	onEnd: (relay: Relay, clearing?: Clearing) => void,
): Relay {
	const isOnView = source._height !== undefined;
	const knowsScope = isOnView || source._canReplay === true;
	// A fire's scope comes from one of three places:
	// - A snapshot gives it, if the fire began before somebody joined.
	// - A view or a `ReplaySignal` has it in `_currentScope`.
	// - Otherwise nobody has joined since the fire began, so it is for everybody up to now.
	const createHandler = (scopeOfSnapshot?: Scope): Callback => {
		return (...args: unknown[]) => {
			const scope = scopeOfSnapshot ?? (knowsScope ? source._currentScope! : sequence.latest);
			const after = relay._after;
			step(send, after === false ? scope : narrow(scope, after), ...args);
		};
	};
	const fields = {
		Connected: true,
		Callback: createHandler(),
		Signal: source,
		_slot: 0,
		_after: false as const,
		_onEnd: onEnd as Callback,
		// A view's `_currentScope` is always exact, so a relay on a view ignores what a snapshot says.
		_getHandler: isOnView ? undefined : createHandler,
	};
	const relay: Relay = makeConnection(fields, RELAY);
	return relay;
}
