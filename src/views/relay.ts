//!native
//!optimize 2
import { makeConnection } from "../core/connection";
import { noop, sequence } from "../core/state";
import { defineInternalConnection } from "../core/internal-connection";
import type { KeptFire } from "../signals/kept-fire";
import { withoutEarlier } from "./audience";
import { onRelayEnd } from "./ending";
import { Input, isView, Relay } from "./view-state";

// A relay is a listener of a source, and so gets only the arguments. It finds out whom the fire is for and which kept
// fire it is, and hands all that to its view.

/**
 * The relay's handler, for each of the three kinds of source.
 *
 * If a listener joins or the kept fire is replaced during a fire, that fire goes on over a snapshot of the source's
 * list. The snapshot calls this again, with that fire's own `earlierUpTo` and `earlierKept`.
 */
function createHandler(relay: Relay, earlierUpTo?: number, earlierKept?: KeptFire | false): Callback {
	const { view, source } = relay._input;
	const receive = view._receive;
	if (isView(source)) {
		// A view always knows what it is sending.
		return (...args: unknown[]) => {
			const { _audience: audience, _keptFire: kept } = source;
			receive(relay._after === 0 ? audience : withoutEarlier(audience, relay._after), kept, ...args);
		};
	}
	if (source._canReplay) {
		// A `ReplaySignal` notes in each kept fire when it began.
		return (...args: unknown[]) => {
			const kept = earlierKept || (source._keptFire as KeptFire);
			receive(relay._after === 0 ? kept.upTo : withoutEarlier(kept.upTo, relay._after), kept, ...args);
		};
	}
	// A plain signal notes nothing. If anybody had joined since its fire began, that fire would be on a snapshot.
	return (...args: unknown[]) => {
		const upTo = earlierUpTo ?? sequence.latest;
		receive(relay._after === 0 ? upTo : withoutEarlier(upTo, relay._after), false, ...args);
	};
}

const RELAY = defineInternalConnection({ _isRelay: true, _getHandler: createHandler, _onEnd: onRelayEnd });

/** A relay that is not yet on its source. */
export function createRelay(input: Input): Relay {
	const fields = {
		Connected: true,
		Callback: noop as Callback,
		Signal: input.source,
		_slot: 0,
		_input: input,
		// The listeners that an earlier relay served were connected when the source was cleared, so they lost it.
		_after: input.servedUpTo,
	};
	const relay: Relay = makeConnection(fields, RELAY);
	fields.Callback = createHandler(relay);
	return relay;
}
