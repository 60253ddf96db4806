import {
	AtomicSignal,
	ConnectionGroup,
	debounce,
	filter,
	FireQueue,
	forward,
	LatchGroup,
	map,
	merge,
	Query,
	ReplaySignal,
	Signal1,
	SignalMap,
	SignalStream,
	throttle,
	toPromise,
} from "@rbxts/arity-signal";
import { renewTimeLimit } from "../runner/run-spec";
import { waitFrames } from "../support/frames";
import { headless } from "../support/headless";
import { liveKilobytes } from "../support/memory";
import { settings } from "../support/settings";

const QUICK_FRAMES = 300;
const FRAMES = 10_000;
const WARM_FRAMES = 1000;
/** The smallest leak, a table a frame, would come to over 400 KB. */
const NOISE_KILOBYTES = 150;

/** Each returns one frame's work, which must lead to one `count`. */
const USES: Record<string, (count: () => void) => (frame: number) => void> = {
	"deferred fires and Destroy": (count) => {
		const signal = new Signal1<number>();
		return (frame) => {
			signal.on(count);
			signal.FireDeferred(frame);
			signal.Destroy();
		};
	},
	"views over a replay": (count) => {
		const source = new ReplaySignal<number>();
		const view = merge(
			filter(
				map(source, (value) => [value]),
				() => true,
			),
		);
		view.Connect(() => {});
		return (frame) => {
			source.FireDeferred(frame);
			view.Once(count);
		};
	},
	"a view whose source is destroyed": (count) => {
		const source = new Signal1<number>();
		const view = map(source, (value) => value);
		return (frame) => {
			view.Connect(count);
			source.FireDeferred(frame);
			source.Destroy();
		};
	},
	"throttle and debounce": (count) => {
		const source = new Signal1<number>();
		throttle(debounce(source, 0), 0).Connect(count);
		return (frame) => source.Fire(frame);
	},
	"engine events": (count) => {
		const [bindable, target] = [new Instance("BindableEvent"), new Signal1<number>()];
		const event = bindable.Event as RBXScriptSignal<(frame: number) => void>;
		const view = filter(event, () => true);
		forward(view, target);
		return (frame) => {
			view.Once(() => {});
			toPromise(event, 10).then(count);
			bindable.Fire(frame);
		};
	},
	AtomicSignal: (count) => {
		const signal = new AtomicSignal<number>();
		signal.Connect((left) => (left > 0 ? signal.emit(left - 1) : count()));
		return () => signal.emit(15);
	},
	FireQueue: (count) => {
		const [queue, signal] = [new FireQueue(), new Signal1<number>()];
		signal.Connect((id) => (id < 0 ? count() : queue.Push(signal, id)));
		signal.Once(() => table.create(15, 0).forEach((id) => queue.Push(signal, id)));
		queue.Push(signal, 0);
		return () => {
			queue.Flush();
			queue.Delay(0, signal, -1);
		};
	},
	Query: (count) => {
		const query = new Query<void, Promise<number>>();
		query.Connect(() => Promise.resolve(1));
		return () => query.AllAsync().then(count);
	},
	SignalMap: (count) => {
		const events = new SignalMap<{ tick: () => void }>({ replay: true });
		return () => {
			events.Fire("tick");
			events.Connect("tick", count);
			events.DisconnectAll();
		};
	},
	SignalStream: (count) => {
		const signal = new Signal1<number>();
		const [stream, quiet] = [new SignalStream(signal), new SignalStream(new Signal1<number>())];
		return (frame) => {
			task.cancel(task.spawn(() => quiet.Next()));
			task.spawn(() => stream.Next()[1] === frame && count());
			signal.emit(frame);
		};
	},
	latches: (count) => {
		const group = new LatchGroup<number>({ timeout: 10 });
		const standing = group.Create();
		return (frame) => {
			const passing = group.Create();
			standing.Await().then(count);
			group.Resolve(frame);
			group.Destroy([passing]);
			group.Reset();
		};
	},
	ConnectionGroup: (count) => {
		const [group, signal, bindable] = [new ConnectionGroup(), new Signal1<number>(), new Instance("BindableEvent")];
		return (frame) => {
			group.Add(signal.Once(count));
			group.Add(bindable.Event.Once(() => {}));
			group.DisconnectWhenRemoved(bindable).Disconnect();
			signal.Fire(frame);
			bindable.Fire();
		};
	},
};

/** Does a use's work once a frame, and returns that work. `afterFrame` is given each frame's number. */
function play(prepare: (typeof USES)[string], frames: number, afterFrame?: (frame: number) => void) {
	let counted = 0;
	const work = prepare(() => (counted += 1));
	for (const frame of $range(1, frames)) {
		renewTimeLimit();
		work(frame);
		task.wait();
		afterFrame?.(frame);
	}
	waitFrames(3);
	assert(counted === frames, `${counted} of ${frames} arrived`);
	return work;
}

export = () => {
	// In Roblox frames take real time: minutes for each spec at full size.
	if (!headless) SKIP();

	for (const [name, prepare] of pairs(USES)) {
		// A leak over so few frames would be lost in the noise, so only the full size measures memory.
		if (!settings.full) {
			it(`loses nothing over ${QUICK_FRAMES} frames of ${name}`, () => play(prepare, QUICK_FRAMES));
			continue;
		}

		it(`loses nothing and keeps memory level over 10,000 frames of ${name}`, () => {
			let warm = 0;
			const work = play(prepare, FRAMES, (frame) => {
				if (frame === WARM_FRAMES) warm = liveKilobytes();
			});
			const growth = liveKilobytes() - warm;
			assert(growth < NOISE_KILOBYTES, `it grew by ${growth} KB`);
			// So that what it leaks is still reachable above.
			work(0);
		});
	}
};
