import { AtomicSignal, Connection, FireQueue } from "@rbxts/arity-signal";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";
import { ReferenceSignal, Turn } from "../../support/model/reference";

const isActive = (thread?: thread) => thread !== undefined && ["running", "normal"].includes(coroutine.status(thread));

class ReferenceAtomic extends ReferenceSignal {
	private held: Array<() => void> = [];
	/** After a `Destroy`, the turns of those whom the held fires still reach. */
	private batch: { turns?: Turn[] } = {};
	private holder?: thread;
	private isEmitting = false;

	public override Fire(value: unknown) {
		const batch = this.batch;
		this.held.push(() => (batch.turns ? this.playShielded(batch.turns, value, true) : super.Fire(value)));
		if (this.isEmitting) task.defer(() => this.drain());
		this.isEmitting = false;
		this.drain();
	}

	public override emit(value: unknown) {
		this.drain();
		if (isActive(this.holder)) return this.Fire(value);
		const turns = this.takeTurns();
		this.held.push(() =>
			this.playShielded(
				[...turns].filter(() => turns.shift() !== undefined),
				value,
				false,
			),
		);
		const hold = coroutine.running();
		[this.holder, this.isEmitting] = [hold, true];
		const [ok, thrown] = pcall(() => {
			while (!turns.isEmpty()) this.play(turns.shift()!, value, false);
		});
		turns.clear();
		this.isEmitting = false;
		if (this.holder === hold) this.holder = undefined;
		this.drain();
		if (!ok) error(thrown, 0);
	}

	public override Destroy() {
		if (!this.held.isEmpty()) {
			const turns = this.takeTurns();
			this.batch.turns = turns;
			this.batch = {};
			this.queued.push(turns);
			this.held.push(() => this.queued.remove(this.queued.indexOf(turns)));
		}
		super.Destroy();
	}

	protected override deliver(play: () => void) {
		this.held.push(play);
		if (this.isEmitting) task.defer(() => this.drain());
		this.isEmitting = false;
		this.drain();
	}

	private drain() {
		if (isActive(this.holder) || this.held.isEmpty()) return;
		this.holder = coroutine.running();
		while (!this.held.isEmpty()) this.held.shift()!();
		this.holder = undefined;
	}
}

class ReferenceQueue {
	private fires: Array<{ fire: () => void; isFlushed?: boolean }> = [];
	private starters: object[] = [];
	private started = false;
	private busy = false;

	public Push(signal: ReferenceSignal, value: number) {
		this.fires.push({ fire: () => signal.Fire(value) });
		if (this.starters.includes(signal)) this.Start();
		else this.drain();
	}

	public Start() {
		[this.started, this.starters] = [true, []];
		this.drain();
	}

	public Pause() {
		this.started = false;
		for (const entry of this.fires) entry.isFlushed = false;
	}

	public Flush() {
		for (const entry of this.fires) entry.isFlushed = true;
		this.drain();
	}

	public Clear() {
		this.fires = [];
	}

	public StartWhen(signal: object) {
		this.starters.push(signal);
	}

	private drain() {
		if (this.busy) return;
		this.busy = true;
		while (!this.fires.isEmpty() && (this.started || this.fires[0].isFlushed)) this.fires.shift()!.fire();
		this.busy = false;
	}
}

function createProgram(signals: Array<AtomicSignal<number>>, queue: FireQueue, seed: number): Program {
	const stage = createStage(seed, 8);
	const { pick, random, trace } = stage;
	const connections: Connection[] = [];
	let payload = 0;

	function listen(method: "Connect" | "Once") {
		const id = connections.size();
		const listener = (value: number) => {
			trace.push(`listener ${id} got ${value}`);
			stage.react(2);
		};
		connections.push(pick(signals)![method](listener, random(2)));
	}

	for (const signal of signals) signal.SetErrorHandler((thrown) => trace.push(`reported ${thrown}`));
	for (const _ of $range(1, 3)) listen("Connect");
	stage.offer([
		["Connect", 3, () => listen("Connect")],
		["Once", 2, () => listen("Once")],
		["Disconnect", 1, () => pick(connections)?.Disconnect()],
		["emit", 4, () => trace.push(`emit ended ${pcall(() => pick(signals)!.emit(++payload))[1]}`)],
		["Fire", 4, () => pick(signals)!.Fire(++payload)],
		["FireDeferred", 2, () => pick(signals)!.FireDeferred(++payload)],
		["clear", 1, () => pick(signals)![random(2) === 0 ? "Destroy" : "DisconnectAll"]()],
		["throw", 1, () => error(`error ${++payload}`, 0)],
		["Push", 6, () => queue.Push(pick(signals)!, ++payload)],
		["Start", 1, () => queue.Start()],
		["Pause", 2, () => queue.Pause()],
		["Flush", 2, () => queue.Flush()],
		["Clear", 1, () => queue.Clear()],
		["StartWhen", 1, () => queue.StartWhen(pick(signals)!)],
	]);
	stage.offerThreads(2);
	return stage;
}

export = () => {
	it("runs random programs on AtomicSignals and a FireQueue exactly as naive ones do", () =>
		runPrograms(1000, 4, 4, (seed) => {
			const naive = [new ReferenceAtomic(true), new ReferenceAtomic(true)];
			const real = createProgram([new AtomicSignal(), new AtomicSignal()], new FireQueue(), seed);
			return pair(seed, real, createProgram(naive as never, new ReferenceQueue() as never, seed));
		}));
};
