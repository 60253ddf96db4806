import { observeEach, Scope, ScopeMember, Signal0, Signal1 } from "@rbxts/arity-signal";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";
import { countUnreported, throwPlanned } from "../../support/model/planned-errors";

function endNaively(member: defined) {
	if (typeIs(member, "function")) task.spawn(member);
	else if (Promise.is(member)) task.spawn(() => member.cancel());
	else if (!typeIs(member, "thread")) task.spawn(() => (member as Scope).Destroy());
	else if (coroutine.status(member) === "suspended") task.cancel(member);
	else if (coroutine.status(member) !== "dead") task.defer(endNaively, member);
}

class NaiveScope {
	private members: defined[] = [];
	private hasEnded = false;

	public Add<Item extends defined>(item: Item) {
		if (this.hasEnded) endNaively(item);
		else this.members.push(item);
		return item;
	}

	public Remove(item: defined) {
		if (this.hasEnded || !this.members.includes(item)) return false;
		this.members = this.members.filter((member) => member !== item);
		endNaively(item);
		return true;
	}

	public Clear() {
		if (this.hasEnded) return;
		const members = this.members;
		this.members = [];
		while (!members.isEmpty()) endNaively(members.pop()!);
	}

	public Connect(source: RBXScriptSignal, listener: Callback) {
		const connection = source.Connect(listener);
		this.Add(() => connection.Disconnect());
		return connection;
	}

	public IsActive() {
		return !this.hasEnded;
	}

	public Destroy() {
		if (this.hasEnded) return;
		this.hasEnded = true;
		while (!this.members.isEmpty()) endNaively(this.members.pop()!);
	}
}

/** The programs' listeners return only functions that they have not added. */
function callNaively(scope: NaiveScope, call: () => unknown) {
	task.spawn(() => {
		const result = call();
		if (typeIs(result, "function")) scope.Add(result);
	});
}

function observeNaively(existing: number[], added: RBXScriptSignal, removed: RBXScriptSignal, listener: Callback) {
	const watch = new NaiveScope();
	const present: Array<{ item: number; scope: NaiveScope }> = [];
	const expected = new Set(existing);
	const add = (item: number) => {
		if (!expected.delete(item) || !watch.IsActive() || present.some((entry) => entry.item === item)) return;
		const scope = new NaiveScope();
		present.push({ item, scope });
		callNaively(scope, () => listener(item, scope));
	};
	watch.Add(() => {
		while (!present.isEmpty()) present.pop()!.scope.Destroy();
	});
	watch.Connect(removed, (item: number) => {
		expected.delete(item);
		const index = present.findIndex((entry) => entry.item === item);
		if (index >= 0) present.remove(index)!.scope.Destroy();
	});
	// On a signal of ours, an item counts as added from the start of the fire.
	const isOurs = added instanceof Signal1;
	if (isOurs) watch.Add((added as Signal1<number>).Connect((item) => expected.add(item), math.huge));
	watch.Connect(added, (item: number) => {
		if (!isOurs) expected.add(item);
		add(item);
	});
	for (const item of existing) add(item);
	return watch;
}

/** An engine event, which is Immediate or Deferred as the place has it, or one of ours that fires now or later. */
function createSource(kind: number) {
	if (kind === 0) {
		const bindable = new Instance("BindableEvent");
		return { event: bindable.Event as RBXScriptSignal, fire: (item: number) => bindable.Fire(item) };
	}
	const signal = new Signal1<number>();
	return {
		event: signal as RBXScriptSignal,
		fire: (item: number) => signal[kind === 1 ? "Fire" : "FireDeferred"](item),
	};
}

function createProgram(kind: typeof Scope, observe: typeof observeEach, seed: number): Program {
	const stage = createStage(seed, 6);
	const { random, trace, pick } = stage;
	const sourceKind = random(3);
	const [added, removed, signal] = [createSource(sourceKind), createSource(sourceKind), new Signal0()];
	const [scopes, threads, connections] = [[new kind()], new Array<thread>(), new Array<RBXScriptConnection>()];
	const removables = new Array<{ scope: Scope; member: ScopeMember }>();
	const [promises, resolvers] = [new Array<Promise<void>>(), new Array<() => void>()];
	let memberCount = 0;

	/** What a member or a listener does: it says who it is, and then may take steps, yield or throw. */
	function createAct() {
		const name = ++memberCount;
		return () => {
			trace.push(`${name} sees ${signal.GetConnectionCount()}`);
			stage.react(2);
			if (random(6) === 0) throwPlanned();
		};
	}

	function addThread() {
		const act = createAct();
		const scope = pick(scopes)!;
		task.spawn(() => {
			threads.push(scope.Add(coroutine.running()));
			stage.react(2);
			stage.suspend(() => coroutine.yield()[0]);
			act();
		});
	}

	function startObserving() {
		const existing = table.create(random(4), 0).map(() => random(4));
		const watch = observe(existing, added.event, removed.event, (item, scope) => {
			trace.push(`item ${item}`);
			scopes.push(scope);
			scope.Add(createAct());
			createAct()();
			return random(2) === 0 && createAct();
		});
		scopes.push(watch);
	}

	/** Adds a member that a later step may remove. */
	function addRemovable(create: () => ScopeMember) {
		const scope = pick(scopes)!;
		removables.push({ scope, member: scope.Add(create()) });
	}

	function createPromise() {
		const act = createAct();
		const promise = new Promise<void>((resolve, _, onCancel) => {
			resolvers.push(resolve);
			onCancel(act);
		});
		promises.push(promise);
		return promise;
	}

	function remove() {
		const entry = pick(removables);
		if (entry) trace.push(`removed ${(random(4) === 0 ? pick(scopes)! : entry.scope).Remove(entry.member)}`);
	}

	/** Enough members that have finished for the real scope to look for them. */
	function addFinished() {
		const scope = pick(scopes)!;
		for (const _ of $range(1, 16)) scope.Add(new kind()).Destroy();
	}

	stage.offer([
		["new scope", 1, () => scopes.push(new kind())],
		["child", 3, () => scopes.push(pick(scopes)!.Add(new kind()))],
		["adopt", 1, () => pick(scopes)!.Add(pick(scopes)!)],
		["function", 5, () => addRemovable(createAct)],
		["Promise", 2, () => addRemovable(createPromise)],
		["resolve", 1, () => pick(resolvers)?.()],
		["Remove", 3, remove],
		["Clear", 2, () => pick(scopes)!.Clear()],
		["object", 2, () => addRemovable(() => ({ Destroy: createAct() }) as never)],
		["thread", 3, addThread],
		["finished", 1, addFinished],
		["Connect", 3, () => connections.push(pick(scopes)!.Connect(signal, createAct()))],
		["Disconnect", 1, () => pick(connections)?.Disconnect()],
		["Fire", 2, () => signal.Fire()],
		["Destroy", 4, () => pick(scopes)!.Destroy()],
		["observeEach", 2, startObserving],
		["add item", 4, () => added.fire(random(4))],
		["remove item", 3, () => removed.fire(random(4))],
	]);
	stage.offerThreads(2);

	const describe = () => {
		trace.push(scopes.map((scope) => scope.IsActive()).join());
		trace.push(promises.map((promise) => promise.getStatus()).join());
		trace.push(threads.map((thread) => coroutine.status(thread)).join());
	};
	return {
		trace,
		run: (steps) => {
			describe();
			stage.run(steps);
			describe();
		},
	};
}

export = () => {
	it("runs random programs on scopes and observeEach exactly as naive ones do, and reports each error", () => {
		const create = (seed: number) =>
			pair(
				seed,
				createProgram(Scope, observeEach, seed),
				createProgram(NaiveScope as never, observeNaively as never, seed),
			);
		expect(countUnreported(() => runPrograms(400, 4, 5, create))).to.equal(0);
	});
};
