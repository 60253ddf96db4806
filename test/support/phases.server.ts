import { ConnectionGroup, debounce, map, Signal, Signal0, Signal1, throttle } from "@rbxts/arity-signal";
import { waitFrames } from "./frames";
import { Log } from "./log";
import { playScene } from "./scenes";

// The scenes of interop/phases.spec.ts. An Actor shares no module with the specs, so they are written here.

const log = new Log();
const probe = new Instance("Folder");
const phase = () => (pcall(() => (probe.Name = "Probe"))[0] ? "serial" : "parallel");

const bindable = new Instance("BindableEvent");
const handles: RBXScriptConnection[] = [];
/** The bindable's event, but it keeps the engine's connections so that a scene can look at them. */
const event = {
	Connect(listener: () => void) {
		const handle = bindable.Event.Connect(listener);
		handles.push(handle);
		return handle;
	},
} as RBXScriptSignal<() => void>;

/** Runs an action in a `ConnectParallel` listener, and waits for the serial phase after it. */
function inParallel(action: () => unknown) {
	const signal = new Signal0();
	signal.ConnectParallel(() => log.add(pcall(action)[0] ? phase() : "threw"));
	signal.Fire();
	waitFrames(2);
}

function releaseInParallel(action: () => unknown) {
	inParallel(action);
	log.add(handles.map(({ Connected }) => Connected).join());
}

function holdSerialFire(derive: typeof throttle) {
	const source = new Signal1<number>();
	derive(source, 0.5, { leading: false }).Connect((value) => log.add(`${phase()}${value}`));
	inParallel(() => source.Fire(1));
	source.Fire(2);
	task.wait(1);
}

function fireAndEnd(finish: (signal: Signal0, connection: RBXScriptConnection) => void) {
	for (const derive of [(source: Signal0) => source, (source: Signal0) => map(source, () => $tuple())]) {
		const signal = new Signal0();
		const connection = derive(signal).ConnectParallel(() => log.add(phase()));
		signal.Fire();
		finish(signal, connection);
		waitFrames(2);
		log.add("then");
	}
}

const SCENES: Record<string, () => void> = {
	"a group's member": () => {
		const group = new ConnectionGroup();
		group.Add(event.Connect(print));
		// Some libraries wrap the engine's connection in a table.
		const wrapped = event.Connect(print);
		group.Add({ Disconnect: (() => wrapped.Disconnect()) as never });
		releaseInParallel(() => group.Destroy());
	},
	"a group's trigger": () => {
		const group = new ConnectionGroup();
		group.DisconnectOn(event);
		releaseInParallel(() => group.Destroy());
	},
	"a wrapped event": () => {
		const wrapped = Signal.Wrap(event);
		releaseInParallel(() => wrapped.Destroy());
	},
	"a view": () => {
		const connection = map(event, () => 1).Connect(print);
		releaseInParallel(() => connection.Disconnect());
	},
	"joining a view": () => {
		inParallel(() => map(event, () => 1).Connect(log.arguments()));
		bindable.Fire();
	},
	"joining a view that has a listener": () => {
		const view = map(bindable.Event, () => 1);
		view.Connect(log.listener("old"));
		task.desynchronize();
		view.Connect(log.listener("new"));
		task.synchronize();
		bindable.Fire();
	},
	"joining and leaving a view": () =>
		inParallel(() =>
			map(event, () => 1)
				.Connect(print)
				.Disconnect(),
		),
	"deferring in both phases": () => {
		const [signal, other] = [new Signal1<string>(), new Signal1<string>()];
		// These leave a used record for the fires below.
		signal.Once(() => {});
		for (const _ of $range(1, 2)) signal.FireDeferred("earlier");
		waitFrames(1);
		signal.Connect((name) => log.add(name));
		other.Connect((name) => log.add(`other:${name}`));
		task.desynchronize();
		signal.FireDeferred("parallel");
		task.synchronize();
		signal.FireDeferred("serial");
		task.defer(() => other.FireDeferred("serial"));
	},
	throttle: () => holdSerialFire(throttle),
	debounce: () => holdSerialFire(debounce),
	Destroy: () => fireAndEnd((signal) => signal.Destroy()),
	DisconnectAll: () => fireAndEnd((signal) => signal.DisconnectAll()),
	"Destroy and Disconnect": () =>
		fireAndEnd((signal, connection) => {
			signal.Destroy();
			connection.Disconnect();
		}),
};

playScene(script, SCENES, log, (scene) => {
	waitFrames(2);
	if (scene === "joining and leaving a view") log.add(handles.some(({ Connected }) => Connected));
});
