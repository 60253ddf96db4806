import type { Scope } from "../lifetime/scope";
import type { SignalConnection, SignalView1 } from "../types";

/** The reading half of a `Value`, and what `compute` and `createValue` return. */
export interface ValueView<out T> {
	/** Fires with each new value, and replays nothing. It is the source to give to `debounce` and the other operators. */
	readonly Changed: SignalView1<T>;
	/** The current value. It throws if the function of a `compute` or a `createValue` does. */
	Get(): T;
	/**
	 * Calls the listener now and at each change, as `Fire` would. It may miss a value in between, but while it is
	 * connected, its last call has what `Get` gives.
	 *
	 * The first call comes before this returns, and so before the connection is assigned. `Reconnect` repeats it, and
	 * `Resume` calls a listener that is behind.
	 *
	 * @example
	 * health.Observe((points) => (label.Text = `${points}`));
	 */
	Observe(listener: (value: T) => unknown): SignalConnection<[value: T]>;
	/**
	 * Like `Observe`, but each call gets a scope. A change ends that scope before any listener hears of it, and the
	 * last scope ends with the connection. A function that the listener returns is added to the scope.
	 *
	 * @example
	 * target.ObserveScoped((enemy, scope) => enemy && scope.Add(createHighlight(enemy)));
	 */
	ObserveScoped(listener: (value: T, scope: Scope) => unknown): SignalConnection<[value: T]>;
	/**
	 * Returns `true` once `test` accepts the current value, without yielding if it does already. Returns `false` once the
	 * time is up, the value is destroyed or it has no input left to follow. `test` must not yield, and its error reaches you.
	 *
	 * Your thread resumes after the change has reached every listener. To catch a state that passes sooner, use `Observe`.
	 *
	 * @example
	 * if (phase.WaitUntil((name) => name === "round", 30)) spawnEnemies();
	 */
	WaitUntil(test: (value: T) => boolean, seconds?: number): boolean;
}
