import { SignalMonitor } from "@rbxts/arity-signal";
import { waitForDeferred } from "./frames";
import { gameFrame } from "./game-frame";
import { createWithListeners, listener, REPEAT, wireNested } from "./listeners";
import type { Workload } from "./timing";

const DEFERRED_FIRES_PER_FRAME = 16;

function firing(method: "emit" | "Fire", listeners: number): Workload {
	return {
		name: `${method}, ${listeners}`,
		needs: [method],
		prepare: (contender) => {
			const signal = createWithListeners(contender, listeners);
			return (times) => {
				REPEAT[method][contender.arity](signal, times);
				return times * listeners;
			};
		},
	};
}

function yielding(yielders: number): Workload {
	return {
		name: `Fire, ${yielders} of 10 yield`,
		needs: ["Fire"],
		prepare: (contender) => {
			const parked: thread[] = [];
			const signal = contender.create();
			const yielder = (): void => {
				parked.push(coroutine.running());
				coroutine.yield();
				listener();
			};
			for (const place of $range(1, 10)) signal.Connect(yielders === 10 || place === 5 ? yielder : listener);
			return (times) => {
				for (const n of $range(1, times)) {
					signal.Fire(n);
					for (const thread of parked) task.spawn(thread);
					parked.clear();
				}
				return times * 10;
			};
		},
	};
}

function deferring(listeners: number): Workload {
	return {
		name: `FireDeferred, ${listeners}`,
		needs: ["FireDeferred"],
		prepare: (contender) => {
			const signal = createWithListeners(contender, listeners);
			return (times) => {
				for (const n of $range(1, times)) {
					signal.FireDeferred(n);
					if (n % DEFERRED_FIRES_PER_FRAME === 0 || n === times) waitForDeferred();
				}
				return times * listeners;
			};
		},
	};
}

const once: Workload = {
	name: "Once and Fire",
	needs: ["Once"],
	prepare: (contender) => {
		const signal = contender.create();
		return (times) => {
			for (const n of $range(1, times)) {
				signal.Once(listener);
				signal.Fire(n);
			}
			return times;
		};
	},
};

const waiting: Workload = {
	name: "Wait and Fire",
	needs: ["Wait"],
	prepare: (contender) => {
		const signal = contender.create();
		task.spawn(() => {
			while (true) {
				signal.Wait();
				listener();
			}
		});
		return (times) => {
			REPEAT.Fire[contender.arity](signal, times);
			return times;
		};
	},
};

function connecting(others: number): Workload {
	return {
		name: `connect and disconnect${others > 0 ? `, beside ${others}` : ""}`,
		needs: ["Fire"],
		prepare: (contender) => {
			const signal = createWithListeners(contender, others);
			return (times) => {
				for (const _ of $range(1, times)) signal.Connect(listener).Disconnect();
				const last = signal.Connect(listener);
				signal.Fire();
				last.Disconnect();
				return others + 1;
			};
		},
	};
}

const draining: Workload = {
	name: "connect 100, disconnect oldest first",
	needs: ["Fire"],
	prepare: (contender) => {
		const signal = createWithListeners(contender, 1);
		const connections: RBXScriptConnection[] = [];
		return (times) => {
			for (const _ of $range(1, times)) {
				for (const index of $range(0, 99)) connections[index] = signal.Connect(listener);
				for (const connection of connections) connection.Disconnect();
			}
			signal.Fire();
			return 1;
		};
	},
};

function creating(connects: boolean): Workload {
	return {
		name: connects ? "create and connect" : "create",
		needs: ["Fire"],
		prepare: (contender) => (times) => {
			const create = contender.create;
			if (connects) for (const _ of $range(1, times)) create().Connect(listener);
			else for (const _ of $range(1, times)) create();
			createWithListeners(contender, 1).Fire();
			return 1;
		},
	};
}

/** Beside "Fire, 10": the same, with each listener counted, timed and labelled. */
const watched: Workload = {
	name: "Fire, 10, watched",
	needs: ["WaitFor"],
	prepare: (contender) => (times) => {
		// Only for the sample, since it would watch the other rows too.
		const monitor = SignalMonitor.Start();
		REPEAT.Fire[contender.arity](createWithListeners(contender, 10), times);
		monitor.Stop();
		return times * 10;
	},
};

const nesting: Workload = {
	name: "Fire inside Fire",
	needs: ["Fire"],
	prepare: (contender) => {
		const outer = wireNested(contender);
		return (times) => {
			REPEAT.Fire[contender.arity](outer, times);
			return times;
		};
	},
};

/** Create, connect, five fires and clear. GoodSignal has only `Destroy`. */
function living(listeners: number, clear: "DisconnectAll" | "Destroy"): Workload {
	return {
		name: `a life with ${listeners}, ${clear}`,
		needs: [clear],
		prepare: (contender) => (times) => {
			const create = contender.create;
			for (const _ of $range(1, times)) {
				const signal = create();
				for (const _ of $range(1, listeners)) signal.Connect(listener);
				for (const n of $range(1, 5)) signal.Fire(n);
				if (clear === "Destroy") signal.Destroy();
				else signal.DisconnectAll();
			}
			return times * listeners * 5;
		},
	};
}

const LISTENER_COUNTS = [0, 1, 3, 10, 100, 1000];

export const WORKLOADS: readonly Workload[] = [
	...LISTENER_COUNTS.map((count) => firing("emit", count)),
	...LISTENER_COUNTS.map((count) => firing("Fire", count)),
	watched,
	yielding(1),
	yielding(10),
	deferring(1),
	deferring(10),
	nesting,
	once,
	waiting,
	connecting(0),
	connecting(1),
	connecting(10),
	draining,
	creating(false),
	creating(true),
	living(1, "DisconnectAll"),
	living(3, "DisconnectAll"),
	living(1, "Destroy"),
	living(3, "Destroy"),
	gameFrame("emit"),
	gameFrame("Fire"),
];
