import {
	AtomicSignal,
	batch,
	compute,
	createValue,
	observeKeys,
	Scope,
	Value,
	Connection,
	ConnectionGroup,
	FireQueue,
	forward,
	Latch,
	LatchGroup,
	map,
	merge,
	Query,
	ReplaySignal,
	Signal,
	Signal0,
	Signal1,
	Signal2,
	SignalMap,
	SignalMapView,
	SignalStream,
	SignalView2,
	toPromise,
} from "@rbxts/arity-signal";
import { PartWatch, shapeRegion } from "../../../example/src/zones";
import { Log } from "../../support/log";

// docs/migrating.md, a spec for each library.

export = () => {
	const habit = (name: string, expected: string, run: (log: Log) => void) =>
		it(name, () => {
			const log = new Log();
			run(log);
			expect(log.take()).to.equal(expected);
		});

	habit("ferrsign: verbs, views, and a nested emit that sees a newcomer", "(a,1) (a,1) new", (log) => {
		const signal = new Signal2<string, number>();
		const view: SignalView2<string, number> = signal;
		const listener = log.arguments();
		view.on(listener);
		signal.emit("a", 1);
		view.once(() => {
			view.off(listener);
			view.on(log.listener("new"));
			signal.emit("b", 2);
		});
		signal.emit("a", 1);
	});

	habit(
		"Beacon and its kin: Wrap, Is, Reconnect, Wait, and newest first by priority",
		"true new old 1 new old",
		(log) => {
			const bindable = new Instance("BindableEvent");
			const signal = Signal.Wrap(bindable.Event as RBXScriptSignal<(value: number) => void>);
			log.add(Signal.Is(signal));
			const old = signal.Connect(log.listener("old"), 1);
			signal.Connect(log.listener("new"), 2);
			old.Disconnect();
			old.Reconnect();
			task.defer(() => bindable.Fire(1));
			log.add(signal.Wait()[0]);
			signal.FireDeferred(2);
			task.wait();
		},
	);

	habit("NamedSignal: fields, named parameters, queued fires, an immediate Disconnect", "true 1 2", (log) => {
		const signal = new AtomicSignal<[level: number]>();
		signal.Once(() => {
			signal.Fire(2);
			gone.Disconnect();
		});
		const gone = signal.Connect(log.listener("gone"));
		const listener = (level: number) => log.add(level);
		const connection = signal.Connect(listener);
		log.add(connection.Signal === signal && connection.Callback === listener);
		signal.Fire(1);
	});

	habit("Airship: priorities, proxies, counts, yields and cancelling", "2 first proxy done true", (log) => {
		const [signal, proxy, attack] = [new Signal0(), new Signal0(), new Query<void, boolean>()];
		forward(signal, proxy);
		proxy.Connect(log.listener("proxy"));
		signal.Connect(() => task.wait() > 0 && log.add("first"), 1);
		log.add(signal.GetConnectionCount());
		signal.emit();
		log.add("done");
		attack.Connect(() => true, 1);
		attack.Connect(() => log.add("uncancelled") === undefined);
		log.add(attack.Until((cancelled) => cancelled)[0]);
	});

	habit("typed-signals: order, enabled, groups and collectors", "1, 0 0 1 0 1 false", (log) => {
		const [query, group] = [new Query<void, number>(), new ConnectionGroup()];
		const late = group.Add(query.Connect(() => 0, -2));
		group.Add(query.Connect(() => 1, -1));
		log.add(query.All().join());
		log.add(query.Last());
		log.add(query.Until((answer) => answer !== 0)[0]);
		log.add(query.Until((answer) => answer === 0)[0]);
		late.Pause();
		log.add(query.Last());
		group.DisconnectAll();
		log.add(query.HasConnections());
	});

	habit("signals.ts: awaited answers, stopping, memoize and suspending", "true, false false (1) (3)", (log) => {
		const [query, memo] = [new Query<void, boolean | Promise<boolean>>(), new ReplaySignal<number>()];
		query.Connect(() => Promise.resolve(true));
		query.Connect(() => false);
		log.add(query.AllAsync().expect().join());
		log.add(query.Until((answer) => answer === false)[0]);
		memo.Fire(1);
		const connection = memo.Connect(log.arguments());
		connection.Pause();
		memo.Fire(2);
		connection.Resume();
		memo.Fire(3);
	});

	habit("min-signal: false stops, with a context and prefixed arguments", "door:open:1", (log) => {
		const [query, context] = [new Query<number, boolean | void>(), { name: "door" }];
		const describeEvent = (prefix: string, value: number) => log.add(`${context.name}:${prefix}:${value}`);
		query.Connect(log.listener("stopped"));
		query.Connect(() => false, 1);
		query.Connect((value) => describeEvent("open", value), 2);
		query.Until((answer) => answer === false, 1);
	});

	habit("signal-slot: prioritize, once, unbind and Notifier", "queued first once first", (log) => {
		const [signal, queue, unbound] = [new Signal0(), new FireQueue(), log.listener("unbound")];
		signal.once(log.listener("once"));
		signal.on(unbound);
		signal.off(unbound);
		signal.Connect(log.listener("first"), 1);
		queue.Push(signal);
		queue.Push(signal);
		log.add("queued");
		queue.Start();
	});

	habit("@cdellacqua/signals: no duplicates, counts, emitFor, derive and coalesce", "1 (9) (1) (2) (5)", (log) => {
		const [first, second, listener] = [new Signal1<number>(), new Signal1<number>(), log.arguments()];
		first.on(listener);
		const connection = first.on(listener);
		log.add(first.GetConnectionCount());
		merge(
			map(first, (value) => value * 2),
			second,
		).Connect(log.arguments());
		connection.Callback(9);
		first.emit(1);
		second.emit(5);
	});

	habit("nanoevents and signalable: names, unbinding and an owner", "door", (log) => {
		const owner = { name: "door" };
		const events = new SignalMap<{ opened: (by: typeof owner) => void }>();
		const connection: Connection = events.Connect("opened", (by) => log.add(by.name));
		const unbind = () => connection.Disconnect();
		events.Fire("opened", owner);
		unbind();
		events.Fire("opened", owner);
	});

	habit(
		"signal-controller: emitter, abort, promises, immediate mode, streams and onError",
		"(1) 1 1 2 tick",
		(log) => {
			type Events = { tick: (count: number) => void };
			const [controller, group, aborted] = [
				new SignalMap<Events>({ replay: true }),
				new ConnectionGroup(),
				new Signal0(),
			];
			const emitter: SignalMapView<Events> = controller;
			controller.Fire("tick", 1);
			group.Add(emitter.Connect("tick", log.arguments()));
			group.DisconnectOn(aborted);
			aborted.Fire();
			log.add(toPromise(emitter.Get("tick")).expect());
			const stream = new SignalStream(emitter.Get("tick"));
			controller.Fire("tick", 2);
			log.add(stream.Next()[1]);
			log.add(stream.Next()[1]);
			controller.SetErrorHandler((_thrown, _traceback, _connection, name) => log.add(name));
			emitter.Once("tick", () => error("boom"));
		},
	);

	habit("asyncsignal: settling, reuse, timeouts and a manager", "1 slow 2 true", (log) => {
		const [latch, group] = [new Latch<number>(), new LatchGroup<number>({ timeout: 5 })];
		latch.Resolve(1);
		log.add(latch.Await().expect());
		latch.Reset();
		log.add(latch.Await(0, "slow").await()[1]);
		const member = group.Create();
		group.Resolve(2);
		log.add(member.Await().expect());
		group.Destroy();
		log.add(member.Await().await()[1] === Latch.Destroyed);
	});

	habit(
		"Trove, Janitor and Maid: a method, a child, removing, and cleaning for reuse",
		"removed child stopped heard ended late",
		(log) => {
			const [scope, signal] = [new Scope(), new Signal0()];
			const sound = { Stop: log.listener("stopped") };
			scope.Add(() => sound.Stop());
			scope.Add(new Scope()).Add(log.listener("child"));
			scope.Remove(scope.Add(log.listener("removed")));
			scope.Clear();
			scope.Connect(signal, log.listener("heard"));
			scope.Add(log.listener("ended"));
			signal.Fire();
			scope.Destroy();
			signal.Fire();
			scope.Add(log.listener("late"));
		},
	);

	habit("RbxObservers: a property, a returned cleanup and stopping", "+a -a +b -b", (log) => {
		const [part, changed] = [{ Name: "a" }, new Signal0()];
		const observer = createValue(changed, () => part.Name).ObserveScoped((name) => {
			log.add(`+${name}`);
			return () => log.add(`-${name}`);
		});
		part.Name = "b";
		changed.Fire();
		observer.Destroy();
	});

	habit("charm: computed, batch, an effect of two values, and observe", "+3 -3 +30 +sword -sword", (log) => {
		const [first, second] = [new Value(1), new Value(2)];
		compute(() => first.Get() + second.Get()).ObserveScoped((sum) => {
			log.add(`+${sum}`);
			return () => log.add(`-${sum}`);
		});
		batch(() => {
			first.Set(10);
			second.Set(20);
		});
		const items = new Value(new Map([["sword", 1]]));
		observeKeys(items, (name) => {
			log.add(`+${name}`);
			return () => log.add(`-${name}`);
		});
		items.Set(new Map());
	});

	habit("@rbxts/region: promises for entering and leaving", "true true", (log) => {
		const part = new Instance("Part");
		part.CFrame = new CFrame(9, 0, 0);
		part.Anchored = true;
		part.Parent = game.GetService("Workspace");
		const watch = new PartWatch(shapeRegion(new CFrame(), new Vector3(4, 4, 4), "Ball"), part, 0.05);
		const entry = watch.NextEntry(5);
		part.CFrame = new CFrame();
		log.add(entry.await()[0]);
		const exit = watch.NextExit(5);
		part.CFrame = new CFrame(9, 0, 0);
		log.add(exit.await()[0]);
		part.Destroy();
	});
};
