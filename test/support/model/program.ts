import { Connection } from "@rbxts/arity-signal";
import { AnySignal } from "../cases";
import { createStage } from "./harness";

/** How many steps listeners may take in answer to one step from outside. */
const NESTED_STEPS = 12;
const PRIORITIES = [0, 0, 0, 0, 0, 1, 2, -1];

/**
 * A random program on one signal, which writes down all that it sees. Its listeners draw from the same
 * generator, so two signals give the same trace only if they behave alike at every step.
 */
export function createProgram(signal: AnySignal, seed: number) {
	const stage = createStage(seed, NESTED_STEPS);
	const { random, pick, suspend, trace } = stage;
	const listeners: Array<(value?: unknown) => void> = [];
	const connections: Connection[] = [];
	let payload = 0;

	const pickLive = () => pick(signal.GetConnections().filter((live) => connections.includes(live)));
	const keep = (connection: Connection) => {
		if (!connections.includes(connection)) connections.push(connection);
		trace.push(`connection ${connections.indexOf(connection)}`);
	};

	function createListener() {
		const id = listeners.size();
		listeners.push((value) => {
			trace.push(`listener ${id} got ${value} with ${signal.GetConnectionCount()} connected`);
			stage.react(5);
		});
		return listeners[id];
	}
	const anyListener = () => (random(2) === 0 ? pick(listeners) : undefined) ?? createListener();

	stage.offer([
		["Connect", 8, () => keep(signal.Connect(anyListener(), pick(PRIORITIES)))],
		["Once", 4, () => keep(signal.Once(anyListener(), pick(PRIORITIES)))],
		["on", 3, () => keep(signal.on(anyListener()))],
		["once", 2, () => keep(signal.once(anyListener()))],
		["off", 3, () => signal.off(pickLive()?.Callback ?? anyListener())],
		["Disconnect", 5, () => (random(2) === 0 ? pickLive() : pick(connections))?.Disconnect()],
		["Reconnect", 5, () => pick(connections)?.Reconnect()],
		["Pause", 3, () => pickLive()?.Pause()],
		["Resume", 4, () => pickLive()?.Resume()],
		["emit", 5, () => trace.push(`emit ended ${pcall(() => signal.emit(++payload))[1]}`)],
		["Fire", 7, () => signal.Fire(++payload)],
		["FireDeferred", 4, () => signal.FireDeferred(++payload)],
		["Wait", 2, () => suspend(() => [signal.Wait()][0][0])],
		["WaitFor", 2, () => suspend(() => signal.WaitFor(math.huge)[0])],
		["throw", 2, () => error(`error ${++payload}`, 0)],
		["clear", 1, () => (random(2) === 0 ? signal.DisconnectAll() : signal.Destroy())],
		// Two bulk actions, so that holes outnumber listeners and the list is compacted during a fire.
		["grow", 3, () => table.create(12, 0).forEach(() => keep(signal.Connect(createListener())))],
		["shrink", 2, () => connections.forEach((connection) => random(4) > 0 && connection.Disconnect())],
	]);
	stage.offerThreads(3);

	signal.SetErrorHandler((thrown, _, culprit) => trace.push(`${thrown} from ${connections.indexOf(culprit)}`));

	return {
		trace,
		run: (steps: number) => {
			stage.run(steps);
			const order = signal
				.GetConnections()
				.map((live) => `${connections.indexOf(live)}${live.Paused ? "p" : ""}`);
			trace.push(
				`${signal.GetConnectionCount()}: ${order.join()}`,
				connections.map((known) => (known.Connected ? "1" : "0")).join(""),
			);
		},
	};
}
