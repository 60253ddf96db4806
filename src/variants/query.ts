import { checkFunction } from "../core/checks";
import { Link, skip } from "../core/link";
import { Listenable } from "../core/listenable";
import type { ListenerList } from "../core/listener-list";
import { dispatchOne } from "../core/runner";
import type { SignalConnection, SignalParams, View } from "../core/types";
import { apply, defineVariadic, Packed } from "../core/variadic";
import { Watcher } from "../core/watcher";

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
	 * that are Promises. The first error rejects it. Listeners that have yielded run on even then.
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
export class Query<T, R> extends Listenable<SignalParams<T>, R> {}

/** Offers each listener to `ask` in its turn, until that returns true. Waiters hear the question but have no answer. */
function takeTurns(list: ListenerList, args: Packed, ask: (call: Callback, link: Link) => boolean | void): void {
	const [calls, links] = [list._calls || list._rebuild(), list._links];
	for (const slot of $range(1, links.size())) {
		const [call, link] = [calls[slot - 1], links[slot - 1] as Link];
		if (link instanceof Watcher) dispatchOne(link, call, args);
		else if (call !== skip && ask(call, link) === true) return;
	}
}

function askAside(call: Callback, link: Link, args: Packed): Promise<unknown> {
	let settle: ((ok: boolean, result: unknown) => void) | undefined;
	const answer = new Promise((resolve, reject) => {
		settle = (ok, result) => (ok ? resolve(result) : reject(result));
	});
	// Not on the Promise's own thread, which is closed in mid-yield when another answer fails.
	let started = false;
	const run = (): void => {
		started = true;
		const [ok, result] = pcall(apply, call, args);
		settle!(ok, result);
	};
	dispatchOne(link, run, args);
	if (!started) settle!(false, "AllAsync: runaway recursion. Look for a listener that asks its own query.");
	return answer;
}

defineVariadic(Query, "All", 0, (args, query: ListenerList) => {
	const answers: unknown[] = [];
	let count = 0;
	takeTurns(query, args, (call) => {
		answers[count++] = apply(call, args);
	});
	return answers;
});

defineVariadic(Query, "Last", 0, (args, query: ListenerList) => {
	let last: unknown;
	takeTurns(query, args, (call) => {
		last = apply(call, args);
	});
	return last;
});

defineVariadic(Query, "Until", 1, (args, query: ListenerList, stop: (answer: unknown) => boolean) => {
	checkFunction("Until", "test", stop);
	let [found, finder]: [unknown, Link | undefined] = [undefined, undefined];
	takeTurns(query, args, (call, link) => {
		const answer = apply(call, args);
		if (stop(answer)) [found, finder] = [answer, link];
		return finder !== undefined;
	});
	return $tuple(found, finder);
});

defineVariadic(Query, "AllAsync", 0, (args, query: ListenerList) => {
	const answers: Array<Promise<unknown>> = [];
	takeTurns(query, args, (call, link) => {
		answers.push(askAside(call, link, args));
	});
	return Promise.all(answers);
});
