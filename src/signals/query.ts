//!native
//!optimize 2
import { fireOne } from "../core/fire";
import { sort } from "../core/list";
import { ConnectionState, List, noop, SignalState, Slot } from "../core/state";
import { onThreadClosed, removeCloseHook } from "../scheduling/cancelled-threads";
import type { MaybeSilent } from "../core/internal-connection";
import { checkFunction } from "../support/checks";
import { createSelfCheck } from "../support/classes";
import type { SignalConnection, SignalParams, View } from "../types";
import { BaseSignal } from "./base-signal";

/** The listening half of a `Query`. For one array as the argument, write `QueryView<[Player[]], R>`. */
export type QueryView<T, R> = View<SignalParams<T>, R>;

const checkQuery = createSelfCheck("query", "_isQuery");

/** How `askInTurn` gets the answer of each listener, if not by calling it directly. */
type Ask = (connection: ConnectionState, handler: Callback, ...args: unknown[]) => unknown;

/**
 * Asks each listener in turn, as `emit` would, until `stop` accepts an answer. Returns the last answer, and that
 * listener's connection if `stop` accepted it.
 */
function askInTurn(
	query: SignalState,
	stop: ((answer: unknown) => boolean) | undefined,
	ask: Ask | undefined,
	...args: unknown[]
): LuaTuple<[unknown, ConnectionState?]> {
	const { _singleHandler: singleHandler, _listeners: listeners } = query;
	if (listeners === false) return $tuple(undefined);
	const list = listeners as List;
	let answer: unknown;
	for (const slot of $range(Slot.First, singleHandler ? Slot.First : list[Slot.Last] || sort(list), 2)) {
		const handler = singleHandler || (list[slot] as Callback);
		if (handler === noop) continue;
		const connection = (singleHandler ? listeners : list[slot + 1]) as MaybeSilent;
		if (connection._isSilent) {
			// A waiter, a view or a `forward` hears the question, but has no answer.
			fireOne(connection, handler, ...args);
			continue;
		}
		answer = ask ? ask(connection, handler, ...args) : handler(...args);
		if (stop && stop(answer)) return $tuple(answer, connection);
	}
	return $tuple(answer);
}

function createCancellation(reason: string): Promise.Error {
	const options = { kind: Promise.Error.Kind.AlreadyCancelled, error: `AllAsync: ${reason}.` };
	return new Promise.Error(options);
}

/** Calls a listener, and waits if its answer is a Promise. It does not chain onto that Promise, which could cancel it. */
function awaitAnswer(handler: Callback, ...args: unknown[]): unknown {
	const answer: unknown = handler(...args);
	if (!Promise.is(answer)) return answer;
	const [status, value] = answer.awaitStatus();
	if (status === Promise.Status.Resolved) return value;
	if (status === Promise.Status.Rejected) error(value, 0);
	error(createCancellation("an answer was cancelled"), 0);
}

/** Starts a listener as `Fire` would, and returns a Promise of its answer. */
function askForPromise(connection: ConnectionState, handler: Callback, ...args: unknown[]): Promise<unknown> {
	let settle: (ok: boolean, result: unknown) => void;
	const answer = new Promise((resolve, reject) => {
		settle = (ok, result) => (ok ? resolve(result) : reject(result));
	});
	// The listener does not run on the Promise's own thread, since that is closed in mid-yield if another answer fails.
	let thread = undefined as thread | undefined;
	const run = (...args: unknown[]): void => {
		thread = coroutine.running();
		const [ok, result] = pcall(awaitAnswer, handler, ...args);
		removeCloseHook(thread);
		settle(ok, result);
	};
	fireOne(connection, run, ...args);
	if (!thread) settle!(false, "AllAsync: runaway recursion. Look for a listener that asks its own query.");
	else if (answer.getStatus() === Promise.Status.Started)
		onThreadClosed(thread, () => settle(false, createCancellation("a listener's thread was closed")));
	return answer;
}

/** Every answer, in calling order. An `undefined` keeps its index. */
function collectAnswers(query: SignalState, ask: Ask | undefined, ...args: unknown[]): unknown[] {
	const answers: unknown[] = [];
	let count = 0;
	const collect = (answer: unknown): boolean => {
		answers[count] = answer;
		count += 1;
		return false;
	};
	askInTurn(query, collect, ask, ...args);
	return answers;
}

/**
 * A signal whose listeners answer. Except in `AllAsync` they run as under `emit`: in series on the caller's
 * thread, where a yield suspends the caller and an error reaches it.
 *
 * `Query<Player[], R>` asks about any number of players. For one array, write `Query<[Player[]], R>`.
 *
 * @example
 * const mayEnter = new Query<Player, boolean>();
 * mayEnter.Connect((player) => player.AccountAge > 7);
 * const [refusal] = mayEnter.Until((allowed) => !allowed, player);
 */
export class Query<T, R> extends BaseSignal<SignalParams<T>, R> {
	/** @internal Tells `checkQuery` a query from any other signal. */
	public readonly _isQuery = true;

	/** The answers in calling order. An `undefined` keeps its index, so read such an array by index. */
	public All(...args: SignalParams<T>): R[];
	public All(...args: unknown[]): unknown {
		checkQuery(this, "All");
		return collectAnswers(this, undefined, ...args);
	}

	/** Asks every listener and returns the last answer, or `undefined` if there is no listener. */
	public Last(...args: SignalParams<T>): R | undefined;
	public Last(...args: unknown[]): unknown {
		if (getmetatable(this) !== Query) checkQuery(this, "Last");
		const [answer] = askInTurn(this, undefined, undefined, ...args);
		return answer;
	}

	/** Ends at the first answer that `stop` accepts, and returns it with that listener's connection. */
	public Until(
		stop: (answer: R) => boolean,
		...args: SignalParams<T>
	): LuaTuple<
		[answer: R, connection: SignalConnection<SignalParams<T>, R>] | [answer: undefined, connection: undefined]
	>;
	public Until(stop: Callback, ...args: unknown[]): LuaTuple<unknown[]> {
		if (getmetatable(this) !== Query) checkQuery(this, "Until");
		if (!typeIs(stop, "function")) checkFunction("Until", "test", stop);
		const [answer, connection] = askInTurn(this, stop, undefined, ...args);
		return $tuple(connection && answer, connection);
	}

	/**
	 * Starts every listener as `Fire` would, and resolves with the answers in calling order, awaiting those
	 * that are Promises. The first error, cancelled Promise or closed thread rejects it. The other listeners and
	 * their Promises run on even then.
	 */
	public AllAsync(...args: SignalParams<T>): Promise<Array<Awaited<R>>>;
	public AllAsync(...args: unknown[]): unknown {
		checkQuery(this, "AllAsync");
		return Promise.all(collectAnswers(this, askForPromise, ...args) as Array<Promise<unknown>>);
	}
}
