import { callFor, clock, Connection, fireOne, getConnections, Listeners, skip } from "../core/operations";
import { checkFunction, guardMethods } from "../support/checks";
import type { SignalConnection, SignalParams, View } from "../support/types";
import { apply, defineVariadic, Packed } from "../support/variadic";
import { BaseSignal } from "./base-signal";

/** The listening half of a `Query`. */
export type QueryView<T, R> = View<SignalParams<T>, R>;

export interface Query<T, R> {
	/** The answers in calling order. An `undefined` keeps its index, so read such an array by index. */
	All(...args: SignalParams<T>): R[];
	/** Asks every listener and returns the last answer, or `undefined` if there is no listener. */
	Last(...args: SignalParams<T>): R | undefined;
	/** Ends at the first answer that `stop` accepts, and returns it with that listener's connection. */
	Until(
		stop: (answer: R) => boolean,
		...args: SignalParams<T>
	): LuaTuple<
		[answer: R, connection: SignalConnection<SignalParams<T>, R>] | [answer: undefined, connection: undefined]
	>;
	/**
	 * Starts every listener as `Fire` would, and resolves with the answers in calling order, awaiting those
	 * that are Promises. The first error or cancelled Promise rejects it. The other listeners and their
	 * Promises run on even then.
	 */
	AllAsync(...args: SignalParams<T>): Promise<Array<Awaited<R>>>;
}

/**
 * A signal whose listeners answer. Except in `AllAsync` they run as under `emit`: in series on the caller's
 * thread, where a yield suspends the caller and an error reaches it.
 *
 * @example
 * const mayEnter = new Query<Player, boolean>();
 * mayEnter.Connect((player) => player.AccountAge > 7);
 * const [refusal] = mayEnter.Until((allowed) => !allowed, player);
 */
export class Query<T, R> extends BaseSignal<SignalParams<T>, R> {}

type Ask = (call: Callback, connection: Connection) => boolean | void;

/** Offers each listener to `ask` in its turn, until that returns true. Waiters and relays hear, but do not answer. */
function takeTurns(query: Listeners, args: Packed, ask: Ask): void {
	const audience = { upTo: clock.now };
	for (const connection of getConnections(query)) {
		const call = callFor(connection, audience);
		if (call === skip) continue;
		if (connection._silent || connection._onEnd !== undefined) fireOne(connection, call, args);
		else if (ask(call, connection) === true) return;
	}
}

/** Waits for an answer that is a Promise. It does not chain onto it, which could cancel it. */
function awaitAnswer(call: Callback, args: Packed): unknown {
	const answer = apply(call, args);
	if (!Promise.is(answer)) return answer;
	const [status, value] = answer.awaitStatus();
	if (status === Promise.Status.Resolved) return value;
	const cancelled = { kind: Promise.Error.Kind.AlreadyCancelled, error: "AllAsync: an answer was cancelled." };
	error(status === Promise.Status.Rejected ? value : new Promise.Error(cancelled), 0);
}

function askAside(call: Callback, connection: Connection, args: Packed): Promise<unknown> {
	let settle: ((ok: boolean, result: unknown) => void) | undefined;
	const answer = new Promise((resolve, reject) => {
		settle = (ok, result) => (ok ? resolve(result) : reject(result));
	});
	// Not on the Promise's own thread, which is closed in mid-yield when another answer fails.
	let started = false;
	const run = (): void => {
		started = true;
		const [ok, result] = pcall(awaitAnswer, call, args);
		settle!(ok, result);
	};
	fireOne(connection, run, args);
	if (!started) settle!(false, "AllAsync: runaway recursion. Look for a listener that asks its own query.");
	return answer;
}

defineVariadic(Query, "All", 0, (args, query: Listeners) => {
	const answers: unknown[] = [];
	let count = 0;
	takeTurns(query, args, (call) => {
		answers[count++] = apply(call, args);
	});
	return answers;
});

defineVariadic(Query, "Last", 0, (args, query: Listeners) => {
	let last: unknown;
	takeTurns(query, args, (call) => {
		last = apply(call, args);
	});
	return last;
});

defineVariadic(Query, "Until", 1, (args, query: Listeners, stop: (answer: unknown) => boolean) => {
	checkFunction("Until", "test", stop);
	let [found, finder]: [unknown, Connection | undefined] = [undefined, undefined];
	takeTurns(query, args, (call, connection) => {
		const answer = apply(call, args);
		if (stop(answer)) [found, finder] = [answer, connection];
		return finder !== undefined;
	});
	return $tuple(found, finder);
});

defineVariadic(Query, "AllAsync", 0, (args, query: Listeners) => {
	const answers: Array<Promise<unknown>> = [];
	takeTurns(query, args, (call, connection) => {
		answers.push(askAside(call, connection, args));
	});
	return Promise.all(answers);
});

guardMethods(Query, "query");
