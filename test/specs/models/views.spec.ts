import { Connection, filter, map, merge, ReplaySignal, Signal, SignalView1 } from "@rbxts/arity-signal";
import { createStage, Program, runPrograms } from "../../support/model/harness";

// The model of a view's listener is the rule itself: a direct listener on each source, connected at the same
// moment, that applies the view's functions. The two may differ only over a fire that is under way as one ends.
// A view also joins its sources one after another, so what happens during a replay may pass the listener by. It must
// still never hear such a fire twice.

interface Path {
	readonly source: Signal<string>;
	readonly through: (value: string) => string | undefined;
}

interface Node {
	readonly view: SignalView1<string>;
	readonly paths: Path[];
}

interface Listener {
	readonly node: Node;
	readonly heard: string[];
	readonly expected: string[];
	readonly excused: Set<number>;
	/** The fires that it may miss, because a listener acted during its replays. */
	readonly missable: Set<number>;
	/** The fires from during its replays. It may get a deferred one as a replay, before a direct listener gets it. */
	readonly early: Set<number>;
	readonly direct: Connection[];
	connection?: Connection;
	isJoining?: boolean;
	hasEnded?: boolean;
	isLatecomer?: boolean;
}

/** A value is the number of its fire, and then the marks of the functions that it went through. */
const fireOf = (value: string) => tonumber(value.match("^%d+")[0])!;

function createProgram(seed: number): Program {
	const stage = createStage(seed, 6);
	const { random, pick, trace } = stage;
	const sources = [
		new Signal<string>(),
		new ReplaySignal<string>(),
		random(2) === 1 ? new Signal<string>() : new ReplaySignal<string>(),
	];
	const nodes: Node[] = sources.map((source) => ({ view: source, paths: [{ source, through: (value) => value }] }));
	const listeners: Listener[] = [];
	const problems: string[] = [];
	const [underWay, deferred] = [new Set<number>(), new Set<number>()];
	const cleared = new Set<Signal<string>>();
	const lastFires = new Map<Signal<string>, number>();
	let [fires, isStepping] = [0, false];

	for (const mark of ["a", "b", "c", "d", "e"]) {
		const [{ view, paths }, other, kind] = [pick(nodes)!, pick(nodes)!, random(3)];
		trace.push(
			`${["merge", "map", "filter"][kind]} ${nodes.findIndex((node) => node.view === view)} ${nodes.indexOf(other)}`,
		);
		if (kind === 0 && other.view !== view) {
			nodes.push({ view: merge(view, other.view), paths: [...paths, ...other.paths] });
			continue;
		}
		const step = (value?: string) => {
			if (value === undefined) return undefined;
			if (kind === 1) return value + mark;
			return fireOf(value) % 3 > 0 ? value : undefined;
		};
		const runs = new Map<string, number>();
		const counted = (value: string) => {
			// Only a view that has stayed connected knows its last result.
			const steady = listeners.find(
				(listener) => listener.node === node && listener.connection?.Connected === true,
			);
			const key = `${value} ${steady ? listeners.indexOf(steady) : `none ${runs.size()}`}`;
			runs.set(key, (runs.get(key) ?? 0) + 1);
			if (runs.get(key)! > paths.size()) problems.push(`${mark} ran again for ${value}`);
			return step(value);
		};
		const node: Node = {
			view:
				kind === 1
					? map(view, (value) => counted(value)!)
					: filter(view, (value) => counted(value) !== undefined),
			paths: paths.map(({ source, through }) => ({ source, through: (value) => step(through(value)) })),
		};
		nodes.push(node);
	}

	function excuse(listener: Listener) {
		for (const fire of underWay) listener.excused.add(fire);
		for (const fire of deferred) if (!isStepping || listener.early.has(fire)) listener.excused.add(fire);
	}
	function finish(listener: Listener | undefined) {
		if (!listener || listener.hasEnded) return;
		listener.hasEnded = true;
		excuse(listener);
		if (listener.isJoining) for (const replayed of listener.expected) listener.excused.add(fireOf(replayed));
		listener.connection?.Disconnect();
		for (const direct of listener.direct) direct.Disconnect();
	}
	function noticeEndings() {
		for (const listener of listeners) {
			if (listener.hasEnded || listener.connection?.Connected !== false) continue;
			if (listener.direct.some(({ Connected }) => Connected))
				problems.push("a listener ended before its sources");
			// The direct listeners stay as they are, so that a last deferred fire which only they hear is noticed.
			listener.hasEnded = true;
			excuse(listener);
		}
	}

	function join(how: "Connect" | "Once" | "Wait") {
		const node = nodes[sources.size() + random(nodes.size() - sources.size())];
		const listener: Listener = {
			node,
			heard: [],
			expected: [],
			excused: new Set(),
			missable: new Set(),
			early: new Set(),
			direct: [],
		};
		listener.isLatecomer = node.paths.size() > 1 && node.paths.some(({ source }) => cleared.has(source));
		listeners.push(listener);
		trace.push(`on view ${nodes.indexOf(node)}`);
		for (const { source, through } of node.paths) {
			const note = (value: string | undefined) => value !== undefined && listener.expected.push(value);
			listener.direct.push(source.Connect((value) => note(through(value))));
		}
		listener.isJoining = true;
		const hear = (value: string) => {
			if (listener.hasEnded) return;
			listener.heard.push(value);
			if (how !== "Connect") finish(listener);
			stage.react(listener.isJoining ? 2 : 3);
		};
		if (how === "Wait") {
			const known = new Set((node.view as Signal<string>).GetConnections());
			const thread = task.spawn(() => hear(node.view.Wait()));
			if (!listener.hasEnded)
				listener.connection = (node.view as Signal<string>).GetConnections().find((c) => !known.has(c));
			if (random(4) === 0 && !listener.hasEnded) task.cancel(thread);
			if (coroutine.status(thread) === "dead") finish(listener);
		} else {
			listener.connection = node.view[how](hear, random(3));
		}
		listener.isJoining = false;
		if (listener.hasEnded) listener.connection?.Disconnect();
	}

	/** The source is about to drop its kept fire, which a listener that is joining may not have been given yet. */
	function replaceKept(source: Signal<string>) {
		for (const { isJoining, missable } of listeners) if (isJoining) missable.add(lastFires.get(source) ?? 0);
	}

	function fire(mode: "emit" | "Fire" | "FireDeferred") {
		const number = ++fires;
		(mode === "FireDeferred" ? deferred : underWay).add(number);
		const source = pick(sources)!;
		trace.push(`${number} on ${sources.indexOf(source)}`);
		for (const { isJoining, early } of listeners) if (isJoining) early.add(number);
		replaceKept(source);
		lastFires.set(source, number);
		if (!(source instanceof ReplaySignal)) replaceKept(source);
		source[mode](`${number}`);
		underWay.delete(number);
	}
	function clear(method: "DisconnectAll" | "Destroy") {
		const source = pick(sources)!;
		for (const listener of listeners) {
			excuse(listener);
			// A merge ends once each source has been cleared, also for those who joined in between.
			if (listener.isLatecomer || listener.isJoining) finish(listener);
		}
		trace.push(`of ${sources.indexOf(source)}`);
		cleared.add(source);
		source[method]();
	}

	const actions: Array<[string, number, () => unknown]> = [
		["Connect", 6, () => join("Connect")],
		["Once", 2, () => join("Once")],
		["Wait", 2, () => join("Wait")],
		["Disconnect", 4, () => finish(pick(listeners))],
		["meddle", 3, () => pick(sources)!.Once(() => stage.react(1), random(2))],
		["emit", 3, () => fire("emit")],
		["Fire", 4, () => fire("Fire")],
		["FireDeferred", 4, () => fire("FireDeferred")],
		["Forget", 1, () => [replaceKept(sources[1]), (sources[1] as ReplaySignal<string>).Forget()]],
		["DisconnectAll", 1, () => clear("DisconnectAll")],
		["Destroy", 2, () => clear("Destroy")],
	];
	stage.offer(actions.map(([name, weight, act]) => [name, weight, () => [noticeEndings(), act()]]));
	stage.offerThreads(1);

	function expectSettled() {
		noticeEndings();
		deferred.clear();
		for (const { hasEnded, direct } of listeners) {
			if (!hasEnded && !direct.some(({ Connected }) => Connected))
				problems.push("a listener outlived its sources");
		}
	}

	return {
		trace,
		run: (steps) => {
			expectSettled();
			isStepping = true;
			stage.run(steps);
			isStepping = false;
		},
		finish: () => {
			expectSettled();
			listeners.forEach((listener, index) => {
				finish(listener);
				for (const value of listener.heard) {
					const count = (values: string[]) => values.filter((other) => other === value).size();
					if (!listener.excused.has(fireOf(value)) && count(listener.heard) > count(listener.expected))
						problems.push(`listener ${index} heard ${value} too often`);
				}
				const show = (values: string[]) =>
					values
						.filter(
							(value) => !listener.excused.has(fireOf(value)) && !listener.missable.has(fireOf(value)),
						)
						.sort()
						.join();
				const [heard, expected] = [show(listener.heard), show(listener.expected)];
				if (heard !== expected) problems.push(`listener ${index} heard [${heard}], a direct one [${expected}]`);
			});
			if (nodes.some(({ view }, index) => index >= sources.size() && view.HasConnections()))
				problems.push("a relay is left");
			for (const entry of trace) if (entry.match("^step ended .*:")[0] !== undefined) problems.push(entry);
			// `assert` would cut a long trace short.
			if (!problems.isEmpty())
				error(`Seed ${seed}: ${problems[0]}\n${trace.filter((entry) => entry !== "step ended nil").join()}`);
		},
	};
}

export = () => {
	it("lets a listener on any graph of views hear what direct listeners hear", () =>
		runPrograms(1000, 4, 5, createProgram));
};
