import { batch, compute, observeKeys, Scope, Value, ValueView } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";

type Counts = Record<string, number>;

/** A listener that records `+key`, each `key=item`, and `-key` with the item that the cleanup reads. */
const record = (log: Log) => (key: unknown, item: ValueView<unknown>, scope: Scope) => {
	log.add(`+${key}`);
	scope.Add(item.Changed.Connect((latest) => log.add(`${key}=${latest}`)));
	return () => log.add(`-${key}${item.Get()}`);
};

export = () => {
	it("calls for each key that is there or comes, and leaves the unchanged ones alone", () => {
		const [counts, log] = [new Value<Counts>({ a: 1 }), new Log()];
		const watch = observeKeys(counts, record(log));
		for (const latest of [{ a: 1, b: 2 }, { a: 1, b: 3 }, { b: 3 }, { a: 4, b: 3 }] as Counts[]) counts.Set(latest);
		watch.Destroy();
		expect(`${log.take()} ${counts.Changed.HasConnections()}`).to.equal("+a +b b=3 -a1 +a -a4 -b3 false");
	});

	it("serves a Map that is changed in place, with false among its items, and a computed Set", () => {
		const [flags, log] = [new Value(new Map([["a", false]]), () => false), new Log()];
		observeKeys(flags, record(log));
		const raised = compute(
			[flags],
			(all) => new Set([...all].filter(([, flag]) => flag).map(([key]) => key.upper())),
		);
		observeKeys(raised, record(log));
		flags.Set(flags.Get().set("a", true));
		expect(log.take().split(" ").sort().join(" ")).to.equal("+A +a a=true");
		flags.Get().clear();
		flags.Set(flags.Get());
		expect(log.take()).to.equal("-atrue -Atrue");
	});

	it("passes a change in place through an item that is a table", () => {
		const [bags, log] = [new Value({ a: { count: 1 } }, () => false), new Log()];
		observeKeys(bags, (_, bag, scope) => scope.Add(bag.Observe(({ count }) => log.add(count))));
		bags.Get().a.count = 2;
		bags.Set(bags.Get());
		expect(log.take()).to.equal("1 2");
	});

	it("ends a key's scope before any listener hears that it has gone", () => {
		const [counts, log] = [new Value<Counts>({ a: 1 }), new Log()];
		counts.Changed.Connect(log.listener("early"));
		observeKeys(counts, (key, _, scope) => {
			scope.Add(compute(() => counts.Get()[key] + 1).Observe(log.arguments()));
			return log.listener("ended");
		});
		counts.Set({});
		expect(log.take()).to.equal("(2) ended early");
	});

	it("has items that are current in a batch, and that end with their key", () => {
		const [counts, log] = [new Value<Counts>({ a: 1 }), new Log()];
		let kept!: ValueView<number>;
		observeKeys(counts, (_, item, scope) => {
			kept = item;
			scope.Clear();
		});
		batch(() => {
			counts.Set({ a: 2 });
			log.add(kept.Get());
		});
		const first = kept;
		task.spawn(() => log.add(first.WaitUntil((count) => count === 9)));
		counts.Set({ a: 3 });
		counts.Set({});
		counts.Set({ a: 9 });
		expect(`${log.take()} ${first.Get()} ${kept.Get()}`).to.equal("2 false 3 9");
	});

	it("gives a cleanup the last item, though nobody has listened to it", () => {
		const [counts, log] = [new Value<Counts>({ a: 1 }), new Log()];
		observeKeys(counts, (_, item) => () => log.add(item.Get()));
		counts.Set({ a: 2 });
		counts.Set({});
		expect(log.take()).to.equal("2");
	});

	it("calls again for a key whose removal a listener undoes, and skips a key that is removed before its turn", () => {
		const [first, log] = [{ a: 1 } as Counts, new Log()];
		const counts = new Value(first);
		counts.Changed.Once(() => counts.Set(first));
		observeKeys(counts, record(log));
		counts.Set({});
		expect(log.take()).to.equal("+a -a1 +a");

		const pair = new Value<Counts>({ a: 1, b: 2 });
		observeKeys(pair, (key) => {
			log.add("called");
			pair.Set({ [key]: 0 });
		});
		expect(log.take()).to.equal("called");
	});

	it("is held up by no listener that yields or throws, and ends with its value", () => {
		const [counts, log] = [new Value<Counts>({ slow: 1, broken: 1, quick: 1 }), new Log()];
		const errors = captureErrors(() => {
			const watch = observeKeys(counts, (key, _, scope) => {
				scope.Add(log.listener("ended"));
				if (key === "slow") coroutine.yield();
				assert(key !== "broken");
			});
			counts.Destroy();
			log.add(watch.IsActive());
		});
		expect(`${log.take()} ${errors.size()}`).to.equal("ended ended ended false 1");
	});

	it("keeps nothing of a key that has gone", () => {
		const members = new Value(new Set<object>());
		const watch = observeKeys(members, (_, item, scope) => scope.Add(item.Observe(() => {})));
		const comeAndGo = () => {
			const member = {};
			members.Set(new Set([member]));
			members.Set(new Set());
			return member;
		};
		expect(isCollected(comeAndGo)).to.equal(true);
		watch.Destroy();
	});

	it("throws for what holds no table, and later reports that and keeps the scopes", () => {
		const [counts, log] = [new Value<Counts>({ a: 1 }), new Log()];
		expect(() => observeKeys({} as typeof counts, print)).to.throw("observeKeys: expected a value, got table");
		expect(() => observeKeys(counts, 5 as never)).to.throw("observeKeys: expected a function as the listener");
		const message = "observeKeys: expected a value that holds a table, got 5";
		expect(() => observeKeys(new Value(5) as never as typeof counts, print)).to.throw(message);
		observeKeys(counts, record(log));
		const errors = captureErrors(() => counts.Set(5 as never));
		counts.Set({ a: 2 });
		expect(`${log.take()} ${errors.size()} ${contains(errors[0], message)}`).to.equal("+a a=2 1 true");
	});
};
