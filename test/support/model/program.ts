import { Connection } from "@rbxts/arity-signal";
import { AnySignal } from "../cases";
import { createRandom } from "../random";

/** How many steps listeners may take in answer to one step from outside. */
const NESTED_STEPS = 12;
const PRIORITIES = [0, 0, 0, 0, 0, 1, 2, -1];

/**
 * A random program on one signal, which writes down all that it sees. Its listeners draw from the same
 * generator, so two signals give the same trace only if they behave alike at every step.
 */
export function createProgram(signal: AnySignal, seed: number) {
	const random = createRandom(seed);
	const trace: string[] = [];
	const listeners: Array<(value?: unknown) => void> = [];
	const connections: Connection[] = [];
	const suspended: Array<{ thread: thread }> = [];
	let stepsLeft = 0;
	let payload = 0;

	const pick = <T extends defined>(items: T[]): T | undefined => items[random(math.max(items.size(), 1))];
	const pickLive = () => pick(signal.GetConnections().filter((live) => connections.includes(live)));
	const keep = (connection: Connection) => {
		if (!connections.includes(connection)) connections.push(connection);
		trace.push(`connection ${connections.indexOf(connection)}`);
	};

	function createListener() {
		const id = listeners.size();
		listeners.push((value) => {
			trace.push(`listener ${id} got ${value}`);
			while (stepsLeft > 0 && random(5) === 0) step();
		});
		return listeners[id];
	}
	const anyListener = () => (random(2) === 0 ? pick(listeners) : undefined) ?? createListener();

	function suspend(how: () => unknown) {
		const entry = { thread: coroutine.running() };
		suspended.push(entry);
		const result = how();
		suspended.remove(suspended.indexOf(entry));
		trace.push(`back with ${result}`);
	}
	function disturb(how: (thread: thread) => void) {
		const entry = pick(suspended);
		if (!entry) return;
		const status = coroutine.status(entry.thread);
		trace.push(`thread is ${status}`);
		if (status === "dead") suspended.remove(suspended.indexOf(entry));
		else how(entry.thread);
	}

	const actions: Array<[name: string, weight: number, act: () => void]> = [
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
		["yield", 3, () => suspend(() => coroutine.yield()[0])],
		["wake", 4, () => disturb((thread) => task.spawn(thread))],
		["cancel", 2, () => disturb((thread) => task.cancel(thread))],
		["throw", 2, () => error(`error ${++payload}`, 0)],
		["clear", 1, () => (random(2) === 0 ? signal.DisconnectAll() : signal.Destroy())],
		// Two bulk actions, so that holes outnumber listeners and the list is swept in mid-dispatch.
		["grow", 3, () => table.create(12, 0).forEach(() => keep(signal.Connect(createListener())))],
		["shrink", 2, () => connections.forEach((connection) => random(4) > 0 && connection.Disconnect())],
	];
	const lottery: typeof actions = [];
	for (const action of actions) for (let ticket = 0; ticket < action[1]; ticket++) lottery.push(action);

	function step() {
		stepsLeft -= 1;
		const [name, , act] = pick(lottery)!;
		trace.push(`${name} with ${signal.GetConnectionCount()} connected`);
		act();
	}

	signal.SetErrorHandler((thrown, _, culprit) => trace.push(`${thrown} from ${connections.indexOf(culprit)}`));

	return {
		trace,
		run(steps: number) {
			for (let count = 0; count < steps; count++) {
				stepsLeft = NESTED_STEPS;
				task.spawn(() => trace.push(`step ended ${pcall(step)[1]}`));
			}
			const order = signal
				.GetConnections()
				.map((live) => `${connections.indexOf(live)}${live.Paused ? "p" : ""}`);
			trace.push(order.join(), connections.map((known) => (known.Connected ? "1" : "0")).join(""));
			// For the deferred fires that are about to arrive.
			stepsLeft = NESTED_STEPS;
		},
	};
}
