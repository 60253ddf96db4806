import { compute, merge, observeKeys, Scope, Signal1, Value } from "@rbxts/arity-signal";
import { createRandom } from "../../test/support/random";
import { waitForDeferred } from "./frames";
import { listener } from "./listeners";
import { timeGrowth, Trial } from "./timing";
import { VALUE_GRAPHS } from "./values";

/** Connects listeners with mixed priorities, fires them and removes them. */
function fillAndDrain(listeners: number): number {
	const [signal, random] = [new Signal1<number>(), createRandom(1)];
	const connections = new Array<RBXScriptConnection>(listeners);
	for (const _ of $range(1, listeners)) connections.push(signal.Connect(listener, random(100)));
	signal.Fire(1);
	for (const connection of connections) connection.Disconnect();
	signal.Fire(2);
	return listeners;
}

function mergeAndDestroy(count: number): number {
	const sources = table.create(count, 0).map(() => new Signal1<number>());
	merge(...sources).Connect(listener);
	for (const source of sources) source.Destroy();
	return 0;
}

function fillAndEndScope(members: number): number {
	const [scope, signal] = [new Scope(), new Signal1<number>()];
	for (const _ of $range(1, members / 2)) {
		scope.Add(signal.Connect(listener));
		scope.Add(listener);
	}
	scope.Destroy();
	signal.Fire(1);
	return members / 2;
}

function removeAtRandom(members: number): number {
	const [scope, signal, random] = [new Scope(), new Signal1<number>(), createRandom(1)];
	const left = table.create(members, 0).map(() => scope.Add(signal.Connect(listener)));
	while (!left.isEmpty()) scope.Remove(left.unorderedRemove(random(left.size()))!);
	return 0;
}

function deferToOnces(pairCount: number): number {
	const signal = new Signal1<number>();
	for (const n of $range(1, pairCount)) {
		signal.Once(listener);
		signal.FireDeferred(n);
	}
	waitForDeferred();
	return pairCount;
}

/** One function reads every input. Each input is then destroyed in turn. */
function readAndDestroy(count: number): number {
	const inputs = table.create(count, 0).map(() => new Value(0));
	compute(() => inputs.reduce((sum, input) => sum + input.Get(), 0)).Observe(listener);
	inputs[0].Set(1);
	for (const input of inputs) input.Destroy();
	return 2;
}

/** Observes a value directly and through as many computed ones, and disconnects the oldest first. */
function observeAndLeave(count: number): number {
	const value = new Value(0);
	const views = table.create(count, 0).map((_, index) => (index % 2 === 0 ? value : compute(() => value.Get())));
	for (const connection of views.map((view) => view.Observe(listener))) connection.Disconnect();
	return count;
}

function changeOneKey(count: number): number {
	const items = new Value(new Map<number, number>(table.create(count, 0).map((_, key) => [key, 0])), () => false);
	observeKeys(items, (_, item) => item.Observe(listener));
	items.Set(items.Get().set(0, 1));
	items.Destroy();
	return count + 1;
}

/** For a job that builds what it works on. */
function growJob(name: string, job: (size: number) => number, size: number): [string, number] {
	const atSize =
		(given: number): Trial =>
		() =>
			job(given);
	return [name, timeGrowth(name, atSize(size), atSize(size * 10), 1)];
}

function growGraph(name: string, build: (size: number) => Trial): [string, number] {
	return [name, timeGrowth(name, build(100), build(1000), 20)];
}

/** How many times as long some work takes at ten times the size: near 10 if it is linear, and near 100 if quadratic. */
export function timeScaling(): Array<[name: string, ratio: number]> {
	return [
		growJob("100,000 listeners / 10,000", fillAndDrain, 10_000),
		growJob("a merge of 5,000 sources / 500", mergeAndDestroy, 500),
		growJob("a scope of 100,000 members / 10,000", fillAndEndScope, 10_000),
		growJob("Remove of 100,000 members / 10,000", removeAtRandom, 10_000),
		growJob("10,000 pairs of Once and FireDeferred / 1,000", deferToOnces, 1000),
		growJob("10,000 inputs read and destroyed / 1,000", readAndDestroy, 1000),
		growJob("10,000 observers joining and leaving / 1,000", observeAndLeave, 1000),
		growJob("observeKeys of 10,000 keys / 1,000", changeOneKey, 1000),
		growGraph("Set with 1,000 observers / 100", VALUE_GRAPHS.observers),
		growGraph("1,000 computed values on one input / 100", VALUE_GRAPHS.fan),
		growGraph("a chain of 1,000 computed values / 100", VALUE_GRAPHS.chain),
	];
}
