import { createRandom } from "../../test/support/random";
import { Contender, Subject } from "./contenders";
import { createWithListeners, listener, REPEAT } from "./listeners";

/** Does the operation `times` times, and returns how many listener calls that must have made. */
export type Trial = (times: number) => number;

export interface Workload {
	readonly name: string;
	/** A contender takes part if it has these. */
	readonly needs: ReadonlyArray<keyof Subject>;
	readonly prepare: (contender: Contender) => Trial;
}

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

const deferring: Workload = {
	name: "FireDeferred, 10, delivered",
	needs: ["FireDeferred"],
	prepare: (contender) => {
		const signal = createWithListeners(contender, 10);
		return (times) => {
			for (const n of $range(1, times)) signal.FireDeferred(n);
			const thread = coroutine.running();
			task.defer(() => task.spawn(thread));
			coroutine.yield();
			return times * 10;
		};
	},
};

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

/** 2,000 signals with 0 to 5 listeners. A frame fires each once, and replaces 40 listeners. */
function gameFrame(method: "emit" | "Fire"): Workload {
	return {
		name: `game frame, ${method}`,
		needs: [method, "Fire"],
		prepare: (contender) => {
			const random = createRandom(1);
			const signals = table.create(2000, 0).map(() => contender.create());
			const subscriptions: Array<{ signal: Subject; connection: RBXScriptConnection }> = [];
			for (const signal of signals) {
				for (const _ of $range(1, random(6)))
					subscriptions.push({ signal, connection: signal.Connect(listener) });
			}
			return (times) => {
				for (const frame of $range(1, times)) {
					for (const _ of $range(1, 40)) {
						const replaced = subscriptions[random(subscriptions.size())];
						replaced.connection.Disconnect();
						replaced.connection = replaced.signal.Connect(listener);
					}
					if (method === "emit") for (const signal of signals) signal.emit(frame);
					else for (const signal of signals) signal.Fire(frame);
				}
				return times * subscriptions.size();
			};
		},
	};
}

const LISTENER_COUNTS = [0, 1, 3, 10, 100, 1000];

export const WORKLOADS: readonly Workload[] = [
	...LISTENER_COUNTS.map((count) => firing("emit", count)),
	...LISTENER_COUNTS.map((count) => firing("Fire", count)),
	yielding(1),
	yielding(10),
	deferring,
	once,
	waiting,
	connecting(0),
	connecting(10),
	draining,
	creating(false),
	creating(true),
	gameFrame("emit"),
	gameFrame("Fire"),
];
