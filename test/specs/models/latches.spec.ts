import { Latch, LatchGroup, LatchOptions } from "@rbxts/arity-signal";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";
import { ReferenceSignal } from "../../support/model/reference";

type Outcome = { status: "resolved" | "rejected"; value?: unknown; error?: unknown };

class ReferenceLatch {
	public readonly Settled = new ReferenceSignal(true);
	private outcome?: Outcome;
	private waiting: Array<(outcome: Outcome) => void> = [];

	constructor(
		private options?: LatchOptions<number>,
		private onDestroy?: () => void,
	) {}

	public Resolve(value: number) {
		if (!this.outcome && (this.options?.constraint?.(value) ?? true)) this.settle({ status: "resolved", value });
	}

	public Reject(reason: unknown) {
		this.settle({ status: "rejected", error: reason });
	}

	public Reset() {
		this.outcome = undefined;
	}

	public Destroy() {
		this.onDestroy?.();
		if (this.outcome) this.outcome = { status: "rejected", error: Latch.Destroyed };
		else this.Reject(Latch.Destroyed);
		this.Settled.Destroy();
	}

	public GetStatus() {
		return this.outcome?.status ?? "pending";
	}

	public Await() {
		return new Promise((resolve, reject) => {
			const answer = (outcome: Outcome) =>
				outcome.status === "resolved" ? resolve(outcome.value) : reject(outcome.error);
			if (this.outcome) answer(this.outcome);
			else this.waiting.push(answer);
		});
	}

	private settle(outcome: Outcome) {
		if (this.outcome) return;
		const waiting = this.waiting;
		[this.outcome, this.waiting] = [outcome, []];
		this.Settled.Fire(outcome);
		for (const answer of waiting) answer(outcome);
	}
}

class ReferenceGroup {
	private latches: ReferenceLatch[] = [];
	private due: Array<() => void> = [];

	public Create(options?: LatchOptions<number>) {
		const latch: ReferenceLatch = new ReferenceLatch(
			options,
			() => (this.latches = this.latches.filter((other) => other !== latch)),
		);
		this.latches.push(latch);
		return latch;
	}

	public Resolve(value: number) {
		this.operate((latch) => latch.Resolve(value));
	}

	public Reject(reason: unknown) {
		this.operate((latch) => latch.Reject(reason));
	}

	public Reset() {
		this.operate((latch) => latch.Reset());
	}

	public Destroy(some?: ReferenceLatch[]) {
		this.operate((latch) => latch.Destroy(), some);
	}

	private operate(act: (latch: ReferenceLatch) => void, some?: ReferenceLatch[]) {
		for (const latch of some ?? this.latches)
			this.due.push(() => (some || this.latches.includes(latch)) && act(latch));
		while (!this.due.isEmpty()) this.due.shift()!();
	}
}

function createProgram(group: LatchGroup<number>, seed: number): Program {
	const stage = createStage(seed, 6);
	const { pick, random, trace } = stage;
	const latches: Array<Latch<number>> = [];
	const promises: Array<Promise<unknown>> = [];
	let payload = 0;

	const create = () =>
		latches.push(group.Create(random(3) === 0 ? { constraint: (value) => value % 2 === 0 } : undefined));
	const hear = (who: string) => (value: unknown) => {
		trace.push(`${who} got ${value} with ${latches.map((latch) => latch.GetStatus()).join()}`);
		// On a thread of its own, since a Promise's may not be cancelled from outside.
		task.spawn(stage.react, 2);
	};
	function listen() {
		const listener = hear(`listener ${++payload}`);
		pick(latches)!.Settled.Connect((outcome) => {
			listener(outcome.status === "resolved" ? outcome.value : outcome.error);
			stage.react(4);
		});
	}
	function awaitOne() {
		const promise = pick(latches)!.Await();
		promises.push(promise);
		promise.then(hear(`await ${promises.size()}`), hear(`catch ${promises.size()}`));
	}

	for (const _ of $range(1, 2)) create();
	stage.offer([
		["Create", 2, create],
		["Await", 5, awaitOne],
		["give up", 1, () => pick(promises)?.cancel()],
		["listen", 3, listen],
		["Resolve", 2, () => pick(latches)!.Resolve(++payload)],
		["Reject", 1, () => pick(latches)!.Reject(++payload)],
		["Reset", 2, () => pick(latches)!.Reset()],
		["Destroy", 1, () => pick(latches)!.Destroy()],
		["Resolve all", 3, () => group.Resolve(++payload)],
		["Resolve all later", 1, () => task.defer((value: number) => group.Resolve(value), ++payload)],
		["Reject all", 1, () => group.Reject(++payload)],
		["Reset all", 3, () => group.Reset()],
		["Destroy all or one", 1, () => group.Destroy(random(3) === 0 ? undefined : [pick(latches)!])],
	]);
	stage.offerThreads(1);
	return {
		trace,
		run: (steps) => {
			stage.run(steps);
			trace.push(promises.map((promise) => promise.getStatus()).join());
		},
	};
}

export = () => {
	it("runs random programs on latches and their group exactly as naive ones do", () =>
		runPrograms(1000, 3, 5, (seed) =>
			pair(seed, createProgram(new LatchGroup(), seed), createProgram(new ReferenceGroup() as never, seed)),
		));
};
