import { batch, compute, createValue, Signal0, Value, ValueView } from "@rbxts/arity-signal";
import { captureErrors, contains } from "../../support/errors";
import { createLog, Log } from "../../support/log";
import { isCollected } from "../../support/memory";

export = () => {
	it("follows what the function reads beside its listed inputs, heard or not", () => {
		const { log, named } = createLog();
		const [ann, bob] = [{ score: new Value(1) }, { score: new Value(2) }];
		const team = new Value([ann]);
		const total = compute([team], (all) => all.reduce((sum, member) => sum + member.score.Get(), 0));
		total.Get();
		ann.score.Set(5);
		total.Observe(named("total"));
		team.Set([bob, ann]);
		bob.score.Set(3);
		expect(log.take()).to.equal("total5 total7 total8");
	});

	it("follows only the last run's reads, and lets go of the others", () => {
		const [isLeft, left, changed, log] = [new Value(true), new Value(1), new Signal0(), new Log()];
		const right = createValue(changed, () => 2);
		const picked = compute(() => {
			log.add("ran");
			return isLeft.Get() ? left.Get() : right.Get();
		});
		picked.Observe(log.arguments());
		isLeft.Set(false);
		left.Set(5);
		log.add(changed.HasConnections());
		isLeft.Set(true);
		expect(`${log.take()} ${changed.HasConnections()}`).to.equal("ran (1) ran (2) true ran (5) false");
	});

	it("does not run a function that its reader has stopped needing", () => {
		const [target, log] = [new Value<string | undefined>("a"), new Log()];
		const upper = compute(() => target.Get()!.upper());
		compute(() => (target.Get() === undefined ? "none" : upper.Get())).Observe(log.arguments());
		target.Set(undefined);
		expect(log.take()).to.equal("(A) (none)");
	});

	it("stays connected to a source when its reads change their order", () => {
		const { log, named } = createLog();
		const [isSwapped, changed] = [new Value(false), new Signal0()];
		let connectCount = 0;
		const counting = {
			Connect: (_: unknown, listener: () => void) => ++connectCount > 0 && changed.Connect(listener),
		};
		const [outside, other] = [createValue(counting as never, () => 1), new Value(2)];
		compute(() => (isSwapped.Get() ? other.Get() - outside.Get() : outside.Get() - other.Get())).Observe(
			named("a"),
		);
		isSwapped.Set(true);
		expect(`${log.take()} ${connectCount}`).to.equal("a-1 a1 1");
	});

	it("follows a read inside a sort or a batch, but none on another thread or in isEqual", () => {
		const [followed, batched, ignored] = [new Value(0), new Value(0), new Value(0)];
		const double = compute(() => followed.Get() * 2);
		let runCount = 0;
		const calculate = () => {
			table.sort([1, 2], () => double.Get() < 0);
			batch(() => batched.Get());
			task.spawn(() => ignored.Get());
			return ++runCount;
		};
		compute(calculate, () => ignored.Get() < 0).Observe(() => {});
		for (const value of [followed, batched, ignored]) value.Set(1);
		expect(runCount).to.equal(3);
	});

	it("serves a chain of 1,000 functions that read each other", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const top = table
			.create(1000, 0)
			.reduce<ValueView<number>>((last) => compute(() => value.Get() + last.Get()), value);
		top.Observe(named("top"));
		value.Set(1);
		expect(log.take()).to.equal("top0 top1001");
	});

	it("lets a reader be collected once nobody listens, and a value that it no longer reads", () => {
		const value = new Value<Value<number> | undefined>(undefined);
		const readOnce = () => {
			const reader = compute(() => value.Get());
			reader.Observe(() => {}).Disconnect();
			return reader;
		};
		expect(isCollected(readOnce)).to.equal(true);
		compute(() => value.Get()?.Get()).Observe(() => {});
		const replace = () => {
			const inner = new Value(1);
			value.Set(inner);
			value.Set(undefined);
			return inner;
		};
		expect(isCollected(replace)).to.equal(true);
		value.Destroy();
	});

	describe("a change in place", () => {
		function setUp() {
			const profile = new Value({ items: [1] }, () => false);
			const items = compute([profile], (all) => all.items);
			return { ...createLog(), profile, items, count: compute([items], (all) => all.size()) };
		}

		it("passes through a result that is the same table, heard or not", () => {
			const { log, named, profile, count } = setUp();
			for (const _ of $range(1, 2)) {
				count.Get();
				profile.Get().items.push(0);
				profile.Set(profile.Get());
				count.Observe(named("count"));
			}
			expect(log.take()).to.equal("count2 count3 count3");
		});

		it("passes through a table that left and came back unseen", () => {
			const { profile, count } = setUp();
			const first = profile.Get();
			count.Get();
			profile.Set({ items: [] });
			first.items.push(2);
			profile.Set(first);
			expect(count.Get()).to.equal(2);
		});

		it("is not assumed for a new table, nor again for another input's change", () => {
			const { log, profile, items } = setUp();
			const other = new Value(0);
			items.Changed.Connect(log.listener("items"));
			compute([profile, other], (all) => all.items).Changed.Connect(log.listener("both"));
			profile.Set({ ...profile.Get() });
			expect(log.take()).to.equal("");
			profile.Set(profile.Get());
			other.Set(1);
			expect(log.take()).to.equal("items both");
		});

		it("gives way to isEqual, which keeps the old result", () => {
			const { log, profile } = setUp();
			const sizes = compute(
				() => [profile.Get().items.size()],
				(old, latest) => old[0] === latest[0],
			);
			const same = compute([profile], (all) => all.items, rawequal);
			for (const each of [sizes, same]) each.Changed.Connect((list) => log.add(list[0]));
			const first = sizes.Get();
			profile.Set(profile.Get());
			expect(sizes.Get()).to.equal(first);
			profile.Get().items.push(2);
			profile.Set(profile.Get());
			expect(log.take()).to.equal("2");
			expect(() => compute(print, 5 as never)).to.throw("compute: expected a function as the test for equality");
		});
	});

	it("stops a function that yields, with one error, and makes nobody wait", () => {
		const { log, named } = createLog();
		const value = new Value(0);
		const slow = compute([value], (amount) => {
			if (amount === 1) log.add(task.wait());
			return amount;
		});
		slow.Changed.Connect(named("slow"));
		compute([value], (amount) => amount).Changed.Connect(named("other"));
		const errors = captureErrors(() => {
			task.spawn(() => {
				value.Set(1);
				log.add("returned");
			});
			expect(log.take()).to.equal("other1 returned");
			expect(() => slow.Get()).to.throw("yielded");
		});
		value.Set(2);
		expect(`${log.take()} ${errors.size()} ${contains(errors[0], "yielded")}`).to.equal("slow2 other2 1 true");
	});

	it("gives a clear error while a function reads its own result, and works once it does not", () => {
		const { log, named } = createLog();
		const loops = new Value(false);
		const own: ValueView<number> = compute(() => (loops.Get() ? own.Get() : 1));
		const first: ValueView<number> = compute(() => (loops.Get() ? third.Get() : 1));
		const second = compute([first], (amount) => amount + 1);
		const third = compute(() => second.Get() + 1);
		for (const each of [first, third]) each.Changed.Connect(named("a"));
		const errors = captureErrors(() => loops.Set(true));
		expect(errors.size()).to.equal(1);
		for (const each of [own, first, second, third]) expect(() => each.Get()).to.throw("reads its own result");
		loops.Set(false);
		expect(`${log.take()}${own.Get()} ${third.Get()}`).to.equal("1 3");
	});

	it("reports the error of a value that it reads only once, and lets the function catch it", () => {
		const [value, log] = [new Value(0), new Log()];
		const failing = compute(() => (value.Get() === 1 ? error("broken") : 0));
		for (const _ of $range(1, 2)) compute(() => failing.Get()).Observe(() => {});
		compute(() => pcall(() => failing.Get())[0]).Observe(log.arguments());
		expect(captureErrors(() => value.Set(1)).size()).to.equal(1);
		value.Set(2);
		expect(log.take()).to.equal("(true) (false) (true)");
	});

	it("announces a Set that a function makes after all, once the function is done", () => {
		const { log, named } = createLog();
		const [value, side] = [new Value(1), new Value(0)];
		side.Changed.Connect(named("side"));
		const computed = compute(() => {
			side.Set(value.Get());
			log.add("done");
		});
		computed.Observe(() => {});
		value.Set(2);
		expect(log.take()).to.equal("done side1 done side2");
	});

	it("hears a listener's Set of a value that only the outer change has made it read", () => {
		const { log, named } = createLog();
		const [isShown, coins] = [new Value(false), new Value(1)];
		isShown.Changed.Connect(() => {
			coins.Set(100);
			log.add("set");
		});
		compute(() => (isShown.Get() ? coins.Get() : 0)).Changed.Connect(named("shown"));
		isShown.Set(true);
		expect(log.take()).to.equal("shown100 set");
	});

	it("gives that error also to an isEqual, or to a listener that the function starts, and shows no placeholder", () => {
		const [input, signal, log] = [new Value(1), new Signal0(), new Log()];
		const compared: ValueView<number> = compute(
			() => input.Get(),
			(_, result) => compared.Get() === result,
		);
		compared.Get();
		input.Set(2);
		expect(() => compared.Get()).to.throw("reads its own result");

		const firing = compute(() => {
			signal.Fire();
			return 1;
		});
		for (const read of [() => firing.Get(), () => firing.Observe(log.arguments()), () => batch(() => firing.Get())])
			signal.Connect(() => log.add(contains(tostring(pcall(read as () => unknown)[1]), "reads its own result")));
		expect(`${firing.Get()} ${log.take()}`).to.equal("1 true true true");
	});

	it("reads a createValue once for a Get, though an isEqual reads a computed value meanwhile", () => {
		const [input, tolerance, log] = [new Value(1), new Value(0), new Log()];
		const allowed = compute(() => tolerance.Get());
		const outside = createValue(new Signal0(), () => {
			log.add("read");
			return 0;
		});
		const rounded = compute(
			() => input.Get(),
			(a, b) => math.abs(a - b) <= allowed.Get(),
		);
		const [first, second] = [compute(() => outside.Get() + rounded.Get()), compute(() => outside.Get())];
		const total = compute(() => first.Get() + second.Get());
		total.Get();
		log.take();
		input.Set(2);
		expect(`${total.Get()} ${log.take()}`).to.equal("2 read");
	});
};
