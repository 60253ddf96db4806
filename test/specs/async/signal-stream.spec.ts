import { Signal, Signal1, SignalStream } from "@rbxts/arity-signal";
import { describeResults } from "../../support/arguments";
import { ALL_CASES } from "../../support/cases";
import { captureErrors } from "../../support/errors";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { bytesPerCall, isCollected, kilobytesKept } from "../../support/memory";

function createStream(capacity?: number) {
	const [signal, log] = [new Signal1<number>(), new Log()];
	const stream = new SignalStream<number>(signal, capacity);
	const read = (name = "") => task.spawn(() => log.add(name + describeResults(() => stream.Next())));
	return { signal, stream, log, read };
}

export = () => {
	for (const { name, arity, create, fire } of ALL_CASES) {
		it(`buffers ${name} with nils in place`, () => {
			const signal = create();
			const stream = new SignalStream<unknown[]>(signal);
			fire(signal, undefined, 2, undefined);
			const values = ["true", "nil", "2", "nil"].filter((_, index) => index <= arity);
			expect(describeResults(() => stream.Next())).to.equal(`(${values.join(",")})`);
		});
	}

	it("lets a slow reader miss nothing", () => {
		const { signal, stream, log } = createStream();
		task.spawn(() => {
			for (let [open, value] = stream.Next(); open; [open, value] = stream.Next()) {
				log.add(value);
				task.wait();
			}
			log.add("closed");
		});
		for (const value of [1, 2, 3]) signal.emit(value);
		stream.Close();
		signal.emit(4);
		waitFrames(4);
		expect(log.take()).to.equal("1 2 3 closed");
		expect(signal.HasConnections()).to.equal(false);
	});

	it("serves readers in turn, and loses nothing to one that was cancelled", () => {
		const { signal, stream, log, read } = createStream();
		task.cancel(read("cancelled"));
		for (const name of ["a", "b", "c", "d"]) read(name);
		signal.Fire(1);
		signal.Fire(2);
		stream.Close();
		expect(log.take()).to.equal("a(true,1) b(true,2) c(false) d(false)");
	});

	it("lets go of 5,000 cancelled readers without a fire, and keeps the one that is left", () => {
		const { signal, log, read } = createStream();
		const kept = kilobytesKept(() => {
			const readers = table.create(5000, 0).map(() => read());
			read("last");
			for (const reader of readers) task.cancel(reader);
			waitFrames(1);
		});
		expect(kept < 300).to.equal(true);
		signal.Fire(1);
		expect(log.take()).to.equal("last(true,1)");
	});

	it("passes over a reader that the scheduler holds", () => {
		const { signal, stream, log, read } = createStream();
		task.defer(read("held"));
		read("free");
		signal.emit(1);
		stream.Close();
		waitFrames(1);
		expect(log.take()).to.equal("free(true,1) held(false)");
	});

	it("keeps a reader waiting that other code woke too early", () => {
		const { signal, log, read } = createStream();
		task.spawn(read());
		signal.Fire(1);
		expect(log.take()).to.equal("(true,1)");
	});

	it("carries on after a reader throws", () => {
		const { signal, stream, log, read } = createStream();
		task.spawn(() => error(stream.Next()[1]));
		read();
		expect(captureErrors(() => signal.emit(1)).size()).to.equal(1);
		signal.emit(2);
		expect(log.take()).to.equal("(true,2)");
	});

	it("drops the oldest past its capacity, and counts them", () => {
		const { signal, stream, log, read } = createStream(2);
		read();
		for (const value of $range(1, 6)) signal.Fire(value);
		read();
		read();
		expect(log.take()).to.equal("(true,1) (true,5) (true,6)");
		expect(stream.Dropped).to.equal(3);
	});

	it("closes when its signal is destroyed, after the last deferred fire", () => {
		const { signal, log, read } = createStream();
		signal.FireDeferred(1);
		signal.Destroy();
		read();
		read();
		waitFrames(2);
		expect(log.take()).to.equal("(true,1) (false)");
	});

	it("closes at once when its signal is destroyed with no deferred fire due", () => {
		const { signal, log, read } = createStream();
		signal.FireDeferred(1);
		task.wait();
		signal.Destroy();
		read();
		read();
		expect(log.take()).to.equal("(true,1) (false)");
	});

	it("keeps no payload that was read, dropped or destroyed", () => {
		const signal = new Signal1<object>();
		const stream = new SignalStream<object>(signal, 1);
		for (const getRid of [() => stream.Next()[0], () => signal.Fire({}), () => stream.Destroy()]) {
			const fireAndDrop = () => {
				const payload = {};
				signal.Fire(payload);
				getRid();
				return payload;
			};
			expect(isCollected(fireAndDrop)).to.equal(true);
		}
	});

	it("keeps the newest 100,000 of 150,000 fires in order", () => {
		const { signal, stream } = createStream(100_000);
		for (const value of $range(1, 150_000)) signal.emit(value);
		stream.Close();
		let expected = 50_001;
		while (stream.Next()[1] === expected) expected += 1;
		expect(expected).to.equal(150_001);
	});

	for (const ending of ["Close", "Destroy", "a cleared signal"] as const) {
		it(`runs a subclass's Close once for ${ending}`, () => {
			const [signal, log] = [new Signal1<number>(), new Log()];
			class LoggingStream extends SignalStream<number> {
				public override Close() {
					log.add("closed");
					super.Close();
				}
			}
			const stream = new LoggingStream(signal);
			if (ending === "a cleared signal") signal.Destroy();
			else stream[ending]();
			expect(log.take()).to.equal("closed");
		});
	}

	describe("Drain", () => {
		it("hands over each buffered fire on the caller's thread, with nils in place, and counts them", () => {
			const [signal, log] = [new Signal<unknown[]>(), new Log()];
			const stream = new SignalStream<unknown[]>(signal);
			expect(stream.Drain(log.arguments())).to.equal(0);
			for (const _ of $range(1, 2)) {
				signal.Fire(undefined, 2, undefined, 4, undefined);
				signal.Fire();
				signal.Fire(false);
				expect(stream.Drain(log.arguments())).to.equal(3);
				expect(log.take()).to.equal("(nil,2,nil,4,nil) () (false)");
			}
			const thread = coroutine.running();
			signal.Fire();
			stream.Close();
			stream.Drain(() => log.add(coroutine.running() === thread));
			expect(log.take()).to.equal("true");
		});

		it("leaves the fires that come meanwhile for the next call, even if the handler takes some", () => {
			const { signal, stream, log, read } = createStream();
			for (const value of [1, 2, 3]) signal.Fire(value);
			const count = stream.Drain((value) => {
				log.add(value);
				signal.Fire(value * 10);
				if (value === 1) read();
			});
			expect(`${log.take()}, ${count}`).to.equal("1 (true,2) 3, 2");
			stream.Drain(log.arguments());
			expect(log.take()).to.equal("(10) (30)");
		});

		it("stops when the handler destroys the stream", () => {
			const { signal, stream } = createStream();
			for (const value of [1, 2, 3]) signal.Fire(value);
			expect(stream.Drain(() => stream.Destroy())).to.equal(1);
		});

		it("lets an error reach the caller, and keeps the later fires", () => {
			const { signal, stream, log } = createStream();
			for (const value of [1, 2, 3]) signal.Fire(value);
			expect(() => stream.Drain((value) => value === 2 && error("boom"))).to.throw("boom");
			expect(() => stream.Drain(5 as never)).to.throw("Drain: expected a function as the handler, got 5");
			stream.Drain(log.arguments());
			expect(log.take()).to.equal("(3)");
		});

		it("allocates nothing in steady use, and gives the memory of a burst back", () => {
			const { signal, stream } = createStream();
			const ignore = () => {};
			const fireAndDrain = (count: number) => () => {
				for (const value of $range(1, count)) signal.emit(value);
				assert(stream.Drain(ignore) === count);
			};
			expect(bytesPerCall(fireAndDrain(16), 500)).to.equal(0);
			expect(kilobytesKept(fireAndDrain(10_000)) < 300).to.equal(true);
		});
	});

	it("rejects bad input and connects nothing", () => {
		const signal = new Signal1<number>();
		expect(() => new SignalStream(1 as never)).to.throw("SignalStream: expected a signal or a view");
		for (const capacity of [0, -1, 1.5, 0 / 0, "2" as never]) {
			expect(() => new SignalStream<number>(signal, capacity)).to.throw("as the capacity, got");
		}
		expect(signal.HasConnections()).to.equal(false);
	});
};
