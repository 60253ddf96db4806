import type { StoredArguments } from "../support/arguments";

// What an operator such as `map` needs to know. docs/architecture.md shows how to add one.

/**
 * Which of a view's listeners a fire is for. An operator only passes it on. In the common case it is a number: the
 * fire is for those who joined up to that sequence number.
 */
export type ViewScope = number | DetailedScope;

export interface DetailedScope {
	upTo: number;
	/** The fire is only for those who joined after this. Earlier listeners lost the source when it was cleared. */
	after?: number;
	/** For a fire that can be replayed, these two identify it. See `KeptFire`. */
	stored?: StoredArguments;
	version?: number;
}

/** Fires the view's listeners with the arguments. */
export type Send = (scope: ViewScope, ...args: unknown[]) => void;

/**
 * What a view does with each fire of a source. To fire the view, it calls `send` with the same scope before it returns.
 * It must call `send` at most once, because a view on a `ReplaySignal` remembers one result for each fire.
 *
 * A step runs once for each fire, also when that fire is replayed to several listeners. But a view forgets its result
 * when its last listener leaves, so the replay for the next listener runs the step again. A step that counts fires
 * then counts that one twice. What a step keeps in its closure is shared by all listeners, and is never reset.
 */
export type Step = (send: Send, scope: ViewScope, ...args: unknown[]) => void;
