import { getConnections } from "../core/list";
import type { ConnectionState } from "../core/state";
import { callInScope } from "../lifetime/item-scopes";
import { Scope } from "../lifetime/scope";
import { addEndHook } from "../core/internal-connection";
import { createObserver, hasNewerChange, Observer, planCatchUp, startObserver } from "./observing";
import { getFailure, isNews, ValueState } from "./state";

// Observers that open scopes. A change reaches one in two steps: first its old scopes end, before any listener hears of
// the change, and then it is called at its usual place. If the change is undone in between, that call is still owed.

interface ScopedObserver extends Observer {
	/** Ends the scopes that the current value leaves no reason for. */
	_endScopes?: () => void;
}

function endOldScopes(state: ValueState): void {
	for (const observer of getConnections(state.Changed) as ScopedObserver[]) {
		if (!observer._endScopes || !observer.Connected || observer.Paused || getFailure(state)) continue;
		// A cleanup can change the value again, so this is read anew for each observer.
		const { value, version } = observer._heard ?? { value: state._heard, version: state._heardVersion };
		if (version === false || !isNews(state, value, version)) continue;
		planCatchUp(state);
		observer._isOwedCall = true;
		observer._endScopes();
	}
}

/** An observer that `startObserver` can start. `listener` is only for the monitor, and `call` does the work. */
export function createScopedObserver(
	state: ValueState,
	listener: Callback,
	endScopes: () => void,
	call: (value: unknown) => void,
): Observer {
	const observer: ScopedObserver = createObserver(state, listener);
	state._needsQueue = true;
	state._endOldScopes = endOldScopes;
	observer._endScopes = endScopes;
	observer._handler = (value: unknown) => {
		observer._isOwedCall = true;
		endScopes();
		// A cleanup may have disconnected or paused the observer, or had it called already.
		if (!observer.Connected || observer.Paused || !observer._isOwedCall) return;
		// A scope for a value that an earlier listener has replaced would outlive its reason. The next turn makes the call.
		if (hasNewerChange(state) && !observer._heard) return planCatchUp(state);
		observer._isOwedCall = false;
		call(value);
	};
	return observer;
}

export function observeScoped(state: ValueState, listener: Callback): ConnectionState {
	let scope: Scope | undefined;
	const endScope = (): void => scope?.Destroy();
	const observer = createScopedObserver(state, listener, endScope, (value) => {
		scope = new Scope();
		callInScope(scope, listener, value, scope);
	});
	// A clearing can be told late, after a `Reconnect`.
	addEndHook(observer, () => observer.Connected || endScope());
	return startObserver(observer);
}
