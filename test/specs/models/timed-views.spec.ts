import { debounce, DebounceOptions, Signal1, throttle, TimedView } from "@rbxts/arity-signal";
import { renewTimeLimit } from "../../runner/run-spec";
import { headless, withVirtualClock } from "../../support/headless";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";
import { createRandom } from "../../support/random";

/** The shortest frame. The others are multiples of it, up to a stall of five seconds. */
const TICK = 1 / 240;
const FRAME_TICKS = [1, 1, 1, 2, 2, 4, 4, 4, 4, 8, 16, 1200];

interface Settings extends Required<DebounceOptions> {
	isDebounce: boolean;
	seconds: number;
}

interface NaiveConnection {
	listener: (value: number) => void;
	isOnce: boolean;
	Disconnect(): void;
}

/** The manual's rules in their plainest form, for a source and its view at once. It has no timer, and looks at the clock. */
class NaiveView {
	private connections: NaiveConnection[] = [];
	private windowEnd = -math.huge;
	/** A window of 0 is open until the frame's timers run, or until nobody listens. */
	private isFrameOpen = false;
	private lastPassed = -math.huge;
	private held?: { value: number; recipients: NaiveConnection[]; since: number };

	constructor(private settings: Settings) {}

	public Connect(listener: (value: number) => void, isOnce = false) {
		const remove = () => {
			this.connections = this.connections.filter((other) => other !== connection);
			if (!this.connections.isEmpty()) return;
			this.held = undefined;
			this.isFrameOpen = false;
		};
		const connection: NaiveConnection = {
			listener,
			isOnce,
			Disconnect() {
				remove();
			},
		};
		this.connections.push(connection);
		return connection;
	}

	public Once(listener: (value: number) => void) {
		return this.Connect(listener, true);
	}

	public Fire(value: number) {
		const { isDebounce, leading, trailing, maxWait } = this.settings;
		if (!this.isFrameOpen) this.sendIfDue();
		if (this.connections.isEmpty()) return;
		const opensWindow = !this.isFrameOpen && time() >= this.windowEnd;
		const hasWaitedEnough = !this.isFrameOpen && !trailing && time() >= this.lastPassed + maxWait;
		if (opensWindow || isDebounce) this.openWindow();
		if (leading && (opensWindow || hasWaitedEnough)) this.call([...this.connections], value);
		else if (trailing) this.held = { value, recipients: [...this.connections], since: this.held?.since ?? time() };
	}

	public DisconnectAll() {
		for (const connection of [...this.connections]) connection.Disconnect();
	}

	public Flush() {
		const held = this.held;
		if (!held) return;
		this.held = undefined;
		if (!this.settings.isDebounce) this.openWindow();
		this.call(held.recipients, held.value);
	}

	public Cancel() {
		this.held = undefined;
	}

	public IsPending() {
		return this.held !== undefined;
	}

	/** Stands for the point in a frame where the timers run. */
	public tick() {
		this.isFrameOpen = false;
		this.sendIfDue();
	}

	private openWindow() {
		this.windowEnd = time() + this.settings.seconds;
		this.isFrameOpen = this.settings.seconds === 0;
	}

	private sendIfDue() {
		if (this.held && time() >= math.min(this.windowEnd, this.held.since + this.settings.maxWait)) this.Flush();
	}

	private call(recipients: NaiveConnection[], value: number) {
		const wasFrameOpen = this.isFrameOpen;
		this.lastPassed = time();
		for (const connection of recipients) {
			if (!this.connections.includes(connection)) continue;
			if (connection.isOnce) connection.Disconnect();
			connection.listener(value);
		}
		// A listener that leaves and joins again during the fire does not end the window.
		if (wasFrameOpen && !this.connections.isEmpty()) this.isFrameOpen = true;
	}
}

/** Times other than 0 end in half a tick, so that no window ends exactly as a frame begins. */
function chooseSettings(seed: number): Settings {
	const random = createRandom(seed + 1_000_003);
	const [isDebounce, edges] = [random(2) === 0, random(3)];
	const seconds = random(8) === 0 ? 0 : (random(16) + 0.5) * TICK;
	const maxWait = isDebounce && random(2) === 0 ? seconds + random(16) * TICK : math.huge;
	return { isDebounce, seconds, leading: edges !== 0, trailing: edges !== 1, maxWait };
}

function createProgram(seed: number, source: Signal1<number>, view: TimedView<[number]>, tick?: () => void): Program {
	const stage = createStage(seed, 4);
	const { pick, random, trace } = stage;
	const connections: RBXScriptConnection[] = [];
	let payload = 0;

	function listen(method: "Connect" | "Once") {
		const id = connections.size();
		const listener = (value: number) => {
			trace.push(`listener ${id} got ${value} at ${time()}`);
			stage.react(3);
		};
		connections.push(view[method](listener));
	}

	listen("Connect");
	stage.offer([
		["Fire", 14, () => source.Fire(++payload)],
		["Connect", 2, () => listen("Connect")],
		["Once", 3, () => listen("Once")],
		["Disconnect", 3, () => pick(connections)!.Disconnect()],
		["clear", 1, () => source.DisconnectAll()],
		["Flush", 1, () => view.Flush()],
		["Cancel", 1, () => view.Cancel()],
	]);

	function takeSteps() {
		trace.push(`pending: ${view.IsPending()}`);
		stage.run(math.max(random(5) - 2, 0));
		trace.push(`pending: ${view.IsPending()}`);
	}

	return {
		trace,
		// Each frame has steps before its timers and after them.
		run: () => {
			game.GetService("RunService").Heartbeat.Once(() => {
				tick?.();
				takeSteps();
			});
			headless.input.Once(takeSteps);
		},
	};
}

function createPair(seed: number): Program {
	const settings = chooseSettings(seed);
	const { seconds, leading, trailing, maxWait } = settings;
	const [source, naive] = [new Signal1<number>(), new NaiveView(settings)];
	const view = settings.isDebounce
		? debounce(source, seconds, { leading, trailing, maxWait })
		: throttle(source, seconds, { leading, trailing });
	const both = pair(
		seed,
		createProgram(seed, source, view),
		createProgram(seed, naive as never, naive as never, () => naive.tick()),
	);
	return {
		...both,
		finish: () => {
			// The real view must not go on calling listeners while later programs run.
			source.DisconnectAll();
			both.finish!();
		},
	};
}

export = () => {
	// In Roblox frames are uneven, so two versions would not agree on which frame a window ends in.
	(headless ? it : itSKIP)("runs random programs on throttle and debounce exactly as a naive version does", () =>
		withVirtualClock(() => {
			const random = createRandom(1);
			const uneven = headless.input.Connect(() => {
				headless.frameSeconds = FRAME_TICKS[random(FRAME_TICKS.size())] * TICK;
				renewTimeLimit();
			});
			headless.frameSeconds = TICK;
			try {
				runPrograms(1000, 15, 1, createPair);
			} finally {
				uneven.Disconnect();
			}
		}),
	);
};
