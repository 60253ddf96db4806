import { batch, compute, observeKeys, Scope, Value, ValueView } from "@rbxts/arity-signal";
import { createStage, Program, runPrograms } from "../../support/model/harness";
import { countUnreported, throwPlanned } from "../../support/model/planned-errors";

const KEY_COUNT = 4;

interface Row {
	readonly key: number;
	readonly item: ValueView<number>;
	readonly scope: Scope;
	shown?: number;
	/** How often the function that the listener returned has run, if it has returned one. */
	cleanupCount?: number;
}

/** Changes a collection at random, also from listeners and cleanups. The rows must always mirror a plain copy of it. */
function createProgram(seed: number): Program {
	const stage = createStage(seed, 6);
	const { random, trace, pick } = stage;
	const [copy, isInPlace] = [new Map<number, number>(), random(2) === 0];
	const collection = new Value(new Map<number, number>(), isInPlace ? () => false : undefined);
	const watches = new Array<{ scope?: Scope; rows: Row[] }>();
	const problems: string[] = [];

	function change() {
		const [key, amount] = [random(KEY_COUNT), random(3)];
		trace.push(`${key} to ${amount}`);
		const latest = isInPlace ? collection.Get() : table.clone(collection.Get());
		for (const map of [copy, latest]) {
			if (amount === 0) map.delete(key);
			else map.set(key, amount);
		}
		collection.Set(latest);
	}

	function startWatching() {
		const watch: (typeof watches)[number] = { rows: [] };
		const source = random(2) === 0 ? collection : compute(() => collection.Get());
		watch.scope = observeKeys(source, (key, item, scope) => {
			if (watch.rows.some((other) => other.key === key && other.scope.IsActive()))
				problems.push("two rows for a key");
			const row: Row = { key, item, scope };
			watch.rows.push(row);
			const show = (amount: number) => {
				if (amount === row.shown) problems.push("an unchanged item was announced");
				row.shown = amount;
				stage.react(4);
			};
			scope.Add(item.Observe(show));
			stage.react(3);
			if (random(8) === 0) throwPlanned();
			row.cleanupCount = 0;
			return () => {
				row.cleanupCount! += 1;
				stage.react(3);
			};
		});
		watches.push(watch);
	}

	function check() {
		for (const { scope, rows } of watches) {
			const open = rows.filter((row) => row.scope.IsActive());
			if (open.size() !== (scope!.IsActive() ? copy.size() : 0)) problems.push(`${open.size()} rows are open`);
			for (const { key, item, shown } of open)
				if (shown !== copy.get(key) || item.Get() !== shown) problems.push(`${key} shows ${shown}`);
			for (const row of rows)
				if (row.cleanupCount !== undefined && row.cleanupCount !== (row.scope.IsActive() ? 0 : 1))
					problems.push(`a cleanup ran ${row.cleanupCount} times`);
		}
		if (!problems.isEmpty()) error(`Seed ${seed}: ${problems[0]}\n${trace.join()}`);
	}

	stage.offer([
		["change", 10, change],
		["batch", 2, () => batch(() => table.create(2, 0).forEach(change))],
		["observeKeys", 2, startWatching],
		["stop", 1, () => pick(watches)?.scope?.Destroy()],
	]);
	stage.offerThreads(1);

	return {
		trace,
		run: (steps) => {
			for (const _ of $range(1, steps)) {
				stage.run(1);
				check();
			}
		},
	};
}

export = () => {
	it("keeps one scope and one current item for each key of a collection that changes at random", () => {
		expect(countUnreported(() => runPrograms(400, 4, 5, createProgram))).to.equal(0);
	});
};
