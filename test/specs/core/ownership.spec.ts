import {
	AtomicSignal,
	ConnectionGroup,
	debounce,
	FireQueue,
	Latch,
	map,
	Scope,
	Signal0,
	toPromise,
} from "@rbxts/arity-signal";
import { CLASSES } from "../../support/cases";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { runInScript } from "../../support/scripts";
import { atEachStackLevel } from "../../support/stack";

const SECONDS = 0.3;

/** Has a script do something and be destroyed, and expects what that set going to finish all the same. */
function outlivesScript(arrange: (slow: () => void) => () => void, calls = 1) {
	let finished = 0;
	const slow = () => {
		task.wait(SECONDS);
		finished += 1;
	};
	runInScript(arrange(slow)).Destroy();
	task.wait(SECONDS * 3);
	assert(finished === calls, `${finished} of ${calls} finished`);
}

export = () => {
	for (const { name, create } of CLASSES) {
		for (const mode of ["Fire", "FireDeferred"] as const) {
			it(`${name} ${mode} finishes more yielding listeners than the pool holds`, () =>
				outlivesScript((slow) => {
					const signal = create();
					for (const _ of $range(1, 300)) signal.Connect(slow);
					return () => signal[mode]();
				}, 300));
		}

		it(`${name} delivers a deferred fire of a script that is destroyed at once`, () => {
			const [signal, log] = [create(), new Log()];
			signal.Connect(log.listener("heard"));
			let thread: thread | undefined;
			const tool = runInScript(() => {
				thread = task.spawn(() => {
					coroutine.yield();
					signal.FireDeferred();
				});
			});
			task.spawn(thread!);
			tool.Destroy();
			waitFrames(1);
			expect(log.take()).to.equal("heard");
		});
	}

	it("fires after the script that filled the pool is destroyed", () => {
		const filler = new Signal0();
		for (const _ of $range(1, 500)) filler.Connect(() => task.wait());
		const tool = runInScript(() => filler.Fire());
		waitFrames(2);
		const [signal, log] = [new Signal0(), new Log()];
		for (const name of ["a", "b"]) signal.Connect(() => log.add(task.wait() >= 0 && name));
		signal.Fire();
		tool.Destroy();
		waitFrames(2);
		expect(log.take()).to.equal("a b");
	});

	it("finishes a cleanup, though its script asked for many threads while the C stack was full", () =>
		outlivesScript((slow) => {
			const [crowded, last] = [new Scope(), new Scope()];
			for (const _ of $range(1, 100)) crowded.Add(() => {});
			last.Add(slow);
			// The deepest call is the one that ends the scope.
			const dive = () => atEachStackLevel(() => crowded.Destroy());
			return () => {
				dive();
				last.Destroy();
			};
		}));

	it("finishes an error handler", () =>
		outlivesScript((slow) => {
			const signal = new Signal0();
			signal.Connect(() => error("boom"));
			signal.SetErrorHandler(slow);
			return () => signal.Fire();
		}));

	it("finishes what a Promise goes on to do, after an emit or a settling", () =>
		outlivesScript((slow) => {
			const [signal, latch] = [new Signal0(), new Latch()];
			toPromise(signal).then(slow);
			latch.Await().then(slow);
			return () => {
				signal.emit();
				latch.Resolve();
			};
		}, 2));

	it("keeps the timers of queues, views and Promises", () =>
		outlivesScript((slow) => {
			const [signal, source] = [new Signal0(), new Signal0()];
			signal.Connect(slow);
			debounce(source, SECONDS).Connect(slow);
			return () => {
				new FireQueue().Delay(SECONDS, signal);
				source.emit();
				new Latch().Await(SECONDS).then(slow);
			};
		}, 3));

	it("finishes what an AtomicSignal held back", () =>
		outlivesScript((slow) => {
			const signal = new AtomicSignal<number>();
			signal.Connect((value) => (value === 1 ? signal.Fire(2) : slow()));
			return () => signal.emit(1);
		}));

	it("keeps the engine connections that a view shares or a group needs", () => {
		const [bindable, group, log] = [new Instance("BindableEvent"), new ConnectionGroup(), new Log()];
		const view = map(bindable.Event as RBXScriptSignal<() => void>, () => 1);
		const member = group.Add(new Signal0().Connect(() => {}));
		const tool = runInScript(() => {
			view.Connect(() => {});
			group.DisconnectOn(bindable.Event);
		});
		view.Connect(log.arguments());
		tool.Destroy();
		bindable.Fire();
		waitFrames(1);
		expect(`${log.take()} ${member.Connected}`).to.equal("(1) false");
	});
};
