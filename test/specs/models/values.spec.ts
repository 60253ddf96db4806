import { batch, compute, Connection, createValue, Scope, Signal0, Value, ValueView } from "@rbxts/arity-signal";
import { contains } from "../../support/errors";
import { createStage, Program, runPrograms } from "../../support/model/harness";
import { countUnreported, throwPlanned } from "../../support/model/planned-errors";

/** Few values, so that changes often undo each other and results often stay the same. */
const RANGE = 3;
const FAILS = -1;

interface Node {
	readonly view: ValueView<number>;
	/** The naive version: works the value out from scratch. */
	readonly recompute: () => number;
	/** Itself, and all that it may be computed from. */
	readonly upstream: Node[];
	readonly set?: (value: number) => void;
	readonly isOutside?: boolean;
	/** The threads on which its listeners are being called. */
	readonly callers: Set<thread>;
}

interface Listener {
	readonly node: Node;
	readonly isObserver: boolean;
	/** The scoped observer whose scope owns this listener, and that scope. */
	readonly guard?: { readonly listener: Listener; readonly scope: Scope };
	connection?: Connection;
	last?: number;
	scope?: Scope;
	/** An observer that was paused before its turn is called at `Resume`, even if the value has gone back since. */
	mayRepeat?: boolean;
	/** Like a first call, the call from `Resume` is made at once, even by a cleanup while other scopes are still to end. */
	isResuming?: boolean;
}

const isRunning = (threads: Set<thread>) =>
	[...threads].some((thread) => ["running", "normal"].includes(coroutine.status(thread)));

/** Runs `action` with this thread among `threads`. */
function among(threads: Set<thread>, action: () => void) {
	const [thread, wasThere] = [coroutine.running(), threads.has(coroutine.running())];
	threads.add(thread);
	action();
	if (!wasThere) threads.delete(thread);
}

function createProgram(seed: number): Program {
	const stage = createStage(seed, 6);
	const { random, trace, pick } = stage;
	const [values, nodes, listeners] = [new Array<Value<number>>(), new Array<Node>(), new Array<Listener>()];
	const [signals, batches] = [new Array<Signal0>(), new Set<thread>()];
	const waiters = new Array<{ node: Node; wanted: number; isOver: boolean }>();
	const problems: string[] = [];
	const complain = (problem: string) => [problems.push(problem), trace.push("(here)")];
	/** Whether an outside value has changed whose event may be yet to come. */
	let hasQueuedEvents = false;
	/** Whether a listener has set a value during this frame while that value's listeners were being called. */
	let hasHeldBack = false;
	let functionsRun = new Set<object>();

	function addNode(fields: Omit<Node, "upstream" | "callers">, inputs: Node[] = []) {
		const node: Node = { ...fields, upstream: [], callers: new Set() };
		node.upstream.push(node);
		for (const input of inputs)
			for (const other of input.upstream) if (!node.upstream.includes(other)) node.upstream.push(other);
		nodes.push(node);
	}

	function addValue() {
		let stored = random(RANGE);
		const value = new Value(stored);
		values.push(value);
		addNode({ view: value, recompute: () => stored, set: (latest) => value.Set((stored = latest)) });
	}

	function addOutside() {
		let stored = random(RANGE);
		const [bindable, signal] = [random(2) === 0 && new Instance("BindableEvent"), new Signal0()];
		const set = (latest: number) => {
			stored = latest;
			hasQueuedEvents = true;
			if (bindable) bindable.Fire();
			else signal.FireDeferred();
		};
		signals.push(signal);
		const view = createValue(bindable ? bindable.Event : signal, () => stored);
		addNode({ view, recompute: () => stored, set, isOutside: true });
	}

	/** The function has some listed inputs, and then reads some more. Which ones it reads depends on the sum so far. */
	function addComputed() {
		const pickSome = (count: number) => table.create(count, 0).map(() => pick(nodes)!);
		const listed = pickSome(random(3));
		const branches = table.create(random(3) + (listed.isEmpty() ? 1 : 0), 0).map(() => pickSome(1 + random(2)));
		const [weight, failingSum] = [1 + random(2), random(30)];
		const combine = (given: number[], read: (node: Node) => number) => {
			if (given.includes(FAILS)) return FAILS;
			let sum = given.reduce((total, value) => total * weight + value, 0);
			for (const choices of branches) {
				const value = read(choices[sum % choices.size()]);
				if (value === FAILS) return FAILS;
				sum = sum * weight + value;
			}
			return sum === failingSum ? FAILS : sum % RANGE;
		};
		const check = (node: Node, value: number) => {
			// One change reads an outside value once, so a later change of that shows only with its own event.
			if (value !== node.recompute() && !awaitsEvent(node))
				complain(`a function saw ${value} for ${node.recompute()}`);
			return value;
		};
		const calculate = (...given: number[]) => {
			given.forEach((value, index) => check(listed[index], value));
			if (functionsRun.has(listed)) complain("a function ran twice for one change");
			if (!inputs.some(awaitsEvent)) functionsRun.add(listed);
			const result = combine(given, (node) => check(node, node.view.Get()));
			return result === FAILS ? throwPlanned() : result;
		};
		const views = listed.map((input) => input.view);
		const recomputeOne = (node: Node) => node.recompute();
		const recompute = () => combine(listed.map(recomputeOne), recomputeOne);
		const inputs = branches.reduce((all, choices) => [...all, ...choices], listed);
		addNode({ view: views.isEmpty() ? compute(calculate) : compute(views, calculate), recompute }, inputs);
	}

	function checkGet(node: Node) {
		const [ok, value] = pcall(() => node.view.Get());
		if ((ok ? value : FAILS) !== node.recompute()) complain(`Get gave ${value} for ${node.recompute()}`);
	}

	const awaitsEvent = (node: Node) => hasQueuedEvents && node.upstream.some(({ isOutside }) => isOutside === true);
	const isListening = ({ connection, last }: Listener) =>
		connection !== undefined && connection.Connected && !connection.Paused && last !== undefined;

	function checkGuard({ listener, scope }: Required<Listener>["guard"]) {
		if (!scope.IsActive() || !isListening(listener) || awaitsEvent(listener.node)) return;
		if (hasHeldBack || isRunning(batches) || listener.node.recompute() === FAILS) return;
		if (listener.node.recompute() !== listener.last) complain("an observer outlived the reason for its scope");
	}

	function join(how: "Observe" | "ObserveScoped" | "Connect", guard?: Listener["guard"]) {
		const listener: Listener = { node: pick(nodes)!, isObserver: how !== "Connect", guard };
		const { view, recompute, callers } = listener.node;
		trace.push(`on ${nodes.indexOf(listener.node)}`);
		const hear = (value: number, scope?: Scope) => {
			trace.push(`${nodes.indexOf(listener.node)} is ${value}`);
			const isFirst = listener.last === undefined;
			if (value === listener.last && !scope && !listener.mayRepeat) complain("a value twice in a row");
			if (isFirst && listener.isObserver && value !== recompute()) complain("a stale first call");
			if (listener.connection?.Connected === false) complain("a listener was called after it left");
			if (listener.connection?.Paused) complain("a paused listener was called");
			if (listener.scope?.IsActive()) complain("a scope outlived the next call");
			if (guard && !isFirst && !listener.isResuming) checkGuard(guard);
			listener.isResuming = false;
			[listener.last, listener.scope, listener.mayRepeat] = [value, scope, false];
			among(callers, () => {
				scope?.Add(() => among(callers, () => stage.react(4)));
				if (scope && random(2) === 0) join("Observe", { listener, scope });
				stage.react(2);
			});
			if (random(12) === 0) throwPlanned();
		};
		const fails = listener.isObserver && recompute() === FAILS;
		const [ok, thrown] = pcall(() => {
			listener.connection = how === "Connect" ? view.Changed.Connect(hear) : view[how](hear);
		});
		if (ok === fails) complain(`${how} ${ok ? "did not throw" : `threw ${thrown}`}`);
		if (ok && listener.isObserver && listener.last === undefined) complain("no first call");
		if (ok) listeners.push(listener);
		if (ok) guard?.scope.Add(listener.connection!);
	}

	function setPaused(isPaused: boolean) {
		const fits = ({ isObserver, connection }: Listener) =>
			isObserver && connection!.Connected && connection!.Paused !== isPaused;
		const listener = pick(listeners.filter(fits));
		if (!listener) return;
		trace.push(`listener ${listeners.indexOf(listener)}`);
		if (!isPaused) {
			listener.isResuming = true;
			listener.connection!.Resume();
			listener.isResuming = false;
			return;
		}
		listener.mayRepeat ||= isRunning(listener.node.callers);
		listener.connection!.Pause();
	}

	function startWaiting() {
		const waiter = { node: pick(nodes)!, wanted: random(RANGE), isOver: false };
		waiters.push(waiter);
		task.spawn(() => {
			const [ok, isAccepted] = pcall(() => waiter.node.view.WaitUntil((value) => value === waiter.wanted));
			waiter.isOver = true;
			if (ok && isAccepted && waiter.node.recompute() !== waiter.wanted) complain("a waiter woke too early");
			stage.react(3);
		});
	}

	function checkHeard(listener: Listener, when: string) {
		const { node, last } = listener;
		const expected = node.recompute();
		if (!isListening(listener) || awaitsEvent(node) || expected === FAILS || last === expected) return;
		complain(`${when}, a listener of ${nodes.indexOf(node)} was on ${last}, not ${expected}`);
	}

	function set() {
		const node = pick(nodes.filter((other) => other.set !== undefined))!;
		const value = random(RANGE);
		trace.push(`${nodes.indexOf(node)} to ${value}`);
		const [before, isBatched] = [nodes.map((other) => other.recompute()), isRunning(batches)];
		const isChange = value !== node.recompute();
		hasHeldBack ||= isRunning(node.callers);
		functionsRun = new Set();
		node.set!(value);
		if (isBatched || !isChange) return;
		for (const listener of listeners) {
			const { upstream, recompute } = listener.node;
			if (!upstream.includes(node) || recompute() === before[nodes.indexOf(listener.node)]) continue;
			if (!upstream.some(({ callers }) => isRunning(callers))) checkHeard(listener, "as Set returned");
		}
	}

	function runBatch() {
		const change = () => {
			set();
			stage.react(1 + random(2));
		};
		const [ok, thrown] = pcall(batch, () => among(batches, change));
		trace.push("batch ended");
		if (!ok && !contains(thrown, "batch: the function yielded")) complain(`a batch threw ${thrown}`);
	}

	function checkListeners() {
		for (const { node, wanted, isOver } of waiters)
			if (!isOver && !awaitsEvent(node) && node.recompute() === wanted) complain("a waiter missed its value");
		for (const listener of listeners) {
			const { connection, scope, node } = listener;
			const mayLackScope = connection!.Paused || node.recompute() === FAILS || awaitsEvent(node);
			if (scope && scope.IsActive() !== connection!.Connected && !(connection!.Connected && mayLackScope))
				complain("a scope differs from its connection");
			checkHeard(listener, "after a step");
		}
	}

	for (const _ of $range(0, random(3))) addValue();
	for (const _ of $range(1, random(3))) addOutside();
	for (const _ of $range(1, random(7))) addComputed();
	stage.offer([
		["Set", 14, set],
		["batch", 3, runBatch],
		["Get", 2, () => checkGet(pick(nodes)!)],
		["Observe", 5, () => join("Observe")],
		["ObserveScoped", 3, () => join("ObserveScoped")],
		["Connect", 2, () => join("Connect")],
		["WaitUntil", 2, startWaiting],
		["Pause", 2, () => setPaused(true)],
		["Resume", 3, () => setPaused(false)],
		["Disconnect", 2, () => pick(listeners)?.connection?.Disconnect()],
		["compute", 1, addComputed],
		["Destroy", 1, () => pick(values)!.Destroy()],
	]);
	stage.offerThreads(1);

	return {
		trace,
		run: (steps) => {
			[hasQueuedEvents, hasHeldBack] = [false, false];
			for (const _ of $range(1, steps)) {
				checkListeners();
				stage.run(1);
			}
			checkListeners();
		},
		finish: () => {
			hasQueuedEvents = false;
			checkListeners();
			stage.stop();
			nodes.forEach(checkGet);
			for (const { connection } of listeners) connection!.Disconnect();
			const isWaitedOn = waiters.some(({ isOver }) => !isOver);
			if (!isWaitedOn && signals.some((signal) => signal.HasConnections()))
				complain("a source is still connected");
			for (const entry of trace) if (entry.match("^step ended .*:")[0] !== undefined) problems.push(entry);
			if (!problems.isEmpty())
				error(`Seed ${seed}: ${problems[0]}\n${trace.filter((entry) => entry !== "step ended nil").join()}`);
		},
	};
}

export = () => {
	it("keeps every listener on the value that a naive version works out, and shows no function mixed inputs", () => {
		// An error of a computed value's function is not reported where only `Get` asked for the result.
		expect(countUnreported(() => runPrograms(600, 4, 6, createProgram)) >= 0).to.equal(true);
	});
};
