import { createRandom } from "../../test/support/random";
import { Contender, Subject } from "./contenders";
import { createWithListeners, listener } from "./listeners";
import type { Workload } from "./timing";

const STANDING_SIGNALS = 2000;
const REPLACED_LISTENERS = 40;
const ENTITIES = 200;
const REPLACED_ENTITIES = 20;
/** What an entity's death calls: the `Once` and the waiter. */
const CALLS_PER_DEATH = 2;

interface Entity {
	readonly damaged: Subject;
	readonly healthChanged: Subject;
	readonly died: Subject;
}

function spawnEntity(contender: Contender): Entity {
	const entity = {
		damaged: contender.create(),
		healthChanged: createWithListeners(contender, 1),
		died: contender.create(),
	};
	entity.damaged.Connect((amount) => entity.healthChanged.Fire(amount));
	entity.died.Once(listener);
	task.spawn(() => {
		entity.died.Wait();
		listener();
	});
	return entity;
}

function kill({ damaged, healthChanged, died }: Entity): void {
	died.Fire();
	damaged.Destroy();
	healthChanged.Destroy();
	died.Destroy();
}

/**
 * A frame fires 2,000 standing signals with 0 to 5 listeners, and replaces 40 of those. It also damages 200
 * entities, each through a nested fire, and replaces 20, whose deaths a `Once` and a waiter hear.
 */
export function gameFrame(method: "emit" | "Fire"): Workload {
	return {
		name: `game frame, ${method}`,
		needs: [method, "Once", "Wait", "Destroy"],
		prepare: (contender) => {
			const random = createRandom(1);
			const signals = table.create(STANDING_SIGNALS, 0).map(() => contender.create());
			const entities = table.create(ENTITIES, 0).map(() => spawnEntity(contender));
			const subscriptions: Array<{ signal: Subject; connection: RBXScriptConnection }> = [];
			for (const signal of signals) {
				for (const _ of $range(1, random(6)))
					subscriptions.push({ signal, connection: signal.Connect(listener) });
			}
			return (times) => {
				for (const frame of $range(1, times)) {
					for (const _ of $range(1, REPLACED_LISTENERS)) {
						const replaced = subscriptions[random(subscriptions.size())];
						replaced.connection.Disconnect();
						replaced.connection = replaced.signal.Connect(listener);
					}
					if (method === "emit") for (const signal of signals) signal.emit(frame);
					else for (const signal of signals) signal.Fire(frame);

					for (const entity of entities) entity.damaged.Fire(frame);
					for (const _ of $range(1, REPLACED_ENTITIES)) {
						const index = random(ENTITIES);
						kill(entities[index]);
						entities[index] = spawnEntity(contender);
					}
				}
				return times * (subscriptions.size() + ENTITIES + REPLACED_ENTITIES * CALLS_PER_DEATH);
			};
		},
	};
}
