import { Signal1, SignalStream } from "@rbxts/arity-signal";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";

class ReferenceStream {
	public Dropped = 0;
	private values: number[] = [];
	private readers: thread[] = [];
	private closed = false;

	constructor(
		signal: Signal1<number>,
		private capacity: number,
	) {
		signal.Connect((value) => this.receive(value));
	}

	public Next() {
		while (this.values.isEmpty()) {
			if (this.closed) return $tuple(false, undefined);
			const thread = coroutine.running();
			this.readers.push(thread);
			coroutine.yield();
			this.readers = this.readers.filter((reader) => reader !== thread);
		}
		return $tuple(true, this.values.shift());
	}

	public Close() {
		this.closed = true;
		this.wake();
	}

	public Destroy() {
		this.values = [];
		this.Close();
	}

	private receive(value: number) {
		if (this.closed) return;
		if (this.values.push(value) > this.capacity) {
			this.values.shift();
			this.Dropped += 1;
		}
		this.wake();
	}

	private wake() {
		while (!this.readers.isEmpty() && (this.closed || !this.values.isEmpty())) {
			const reader = this.readers.shift()!;
			if (coroutine.status(reader) === "suspended") pcall(() => task.spawn(reader));
		}
	}
}

function createProgram(kind: typeof SignalStream<number>, seed: number): Program {
	const stage = createStage(seed, 6);
	const { random, trace } = stage;
	const signal = new Signal1<number>();
	const open = () => new kind(signal, [1, 2, math.huge][random(3)]);
	const streams = [open()];
	let payload = 0;

	function read() {
		const stream = stage.pick(streams)!;
		stage.suspend(() => {
			const [received, value] = stream.Next();
			return `${received} ${value} after dropping ${stream.Dropped}`;
		});
		stage.react(2);
	}

	stage.offer([
		["open", 1, () => streams.push(open())],
		["Next", 8, read],
		["emit", 3, () => signal.emit(++payload)],
		["Fire", 3, () => signal.Fire(++payload)],
		["FireDeferred", 3, () => signal.FireDeferred(++payload)],
		["schedule", 2, () => stage.disturb((thread) => task.defer(thread))],
		["end", 1, () => stage.pick(streams)![random(2) === 0 ? "Close" : "Destroy"]()],
	]);
	stage.offerThreads(2);
	return { trace, run: stage.run };
}

export = () => {
	it("runs random programs on streams exactly as naive ones do", () =>
		runPrograms(1000, 4, 5, (seed) =>
			pair(seed, createProgram(SignalStream, seed), createProgram(ReferenceStream as never, seed)),
		));
};
