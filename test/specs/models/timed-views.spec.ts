import { debounce, DebounceOptions, Signal1, throttle, TimedView } from "@rbxts/arity-signal";
import { headless, withVirtualClock } from "../../support/headless";
import { createStage, pair, Program, runPrograms } from "../../support/model/harness";
import { createRandom } from "../../support/random";

const FRAME = 1 / 60;

interface Settings extends Required<DebounceOptions> {
	isDebounce: boolean;
	seconds: number;
}

interface NaiveConnection {
	listener: (value: number) => void;
	isOnce: boolean;
	Disconnect(): void;
}

/** The manual's rules in their plainest form, for a source and its view at once. It looks at the time in every frame. */
class NaiveView {
	private connections: NaiveConnection[] = [];
	private windowEnd = -math.huge;
	private held?: { value: number; recipients: NaiveConnection[]; since: number };

	constructor(private settings: Settings) {}

	public Connect(listener: (value: number) => void, isOnce = false) {
		const remove = () => {
			this.connections = this.connections.filter((other) => other !== connection);
			if (this.connections.isEmpty()) this.held = undefined;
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
		if (this.connections.isEmpty()) return;
		const { isDebounce, seconds, leading, trailing } = this.settings;
		const opensWindow = time() >= this.windowEnd;
		if (opensWindow || isDebounce) this.windowEnd = time() + seconds;
		if (opensWindow && leading) this.call([...this.connections], value);
		else if (trailing) this.held = { value, recipients: [...this.connections], since: this.held?.since ?? time() };
	}

	public DisconnectAll() {
		for (const connection of [...this.connections]) connection.Disconnect();
	}

	public Flush() {
		const held = this.held;
		if (!held) return;
		this.held = undefined;
		if (!this.settings.isDebounce) this.windowEnd = time() + this.settings.seconds;
		this.call(held.recipients, held.value);
	}

	public Cancel() {
		this.held = undefined;
	}

	public IsPending() {
		return this.held !== undefined;
	}

	public tick() {
		if (this.held && time() >= math.min(this.windowEnd, this.held.since + this.settings.maxWait)) this.Flush();
	}

	private call(recipients: NaiveConnection[], value: number) {
		for (const connection of recipients) {
			if (!this.connections.includes(connection)) continue;
			if (connection.isOnce) connection.Disconnect();
			connection.listener(value);
		}
	}
}

/** Times end in half a frame, so that no window ends exactly as a frame begins. */
function chooseSettings(seed: number): Settings {
	const random = createRandom(seed + 1_000_003);
	const [isDebounce, edges, seconds] = [random(2) === 0, random(3), (random(4) + 0.5) * FRAME];
	const maxWait = isDebounce && random(2) === 0 ? seconds + random(4) * FRAME : math.huge;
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
	return {
		trace,
		// On Heartbeat the frame's timers have run, so both versions have seen the same time.
		run: () =>
			game.GetService("RunService").Heartbeat.Once(() => {
				tick?.();
				trace.push(`pending: ${view.IsPending()}`);
				stage.run(math.max(random(5) - 2, 0));
				trace.push(`pending: ${view.IsPending()}`);
			}),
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
		withVirtualClock(() => runPrograms(1000, 30, 1, createPair)),
	);
};
