import { captureErrors, contains } from "../support/errors";
import { waitFrames } from "../support/frames";
import { categories, headless } from "../support/headless";
import { Log } from "../support/log";
import { bytesPerCall, isCollected, kilobytesKept } from "../support/memory";
import { runInActor, runInScript } from "../support/scripts";
import { settings } from "../support/settings";

// Each rule of the engine that the library relies on, in engine calls alone. The headless stand-in follows them
// all. A failure in Studio names a rule that it, and perhaps the library, has wrong.

const suspended = () => task.spawn(() => coroutine.yield());
const dead = () => task.spawn(() => {});

function createFolder(name: string, parent?: Instance) {
	const folder = new Instance("Folder");
	folder.Name = name;
	folder.Parent = parent;
	return folder;
}

function areEventsDeferred() {
	const bindable = new Instance("BindableEvent");
	let heard = false;
	bindable.Event.Connect(() => (heard = true));
	bindable.Fire();
	return !heard;
}

/** Whether `action` puts a line with `text` in the output. The engine may log its own errors with no script error. */
function isLogged(text: string, action: () => void) {
	const lines: string[] = [];
	const logging = game.GetService("LogService").MessageOut.Connect((line) => lines.push(line));
	const errors = captureErrors(action);
	logging.Disconnect();
	return [...errors, ...lines].some((line) => contains(line, text));
}

export = () => {
	describe("threads", () => {
		it("spawn and defer refuse arguments for a dead thread, and accept it without", () => {
			for (const start of [task.spawn, task.defer]) {
				expect(() => start(dead(), 1)).to.throw();
				expect(() => start(dead())).never.to.throw();
			}
		});

		it("spawn logs an error for a thread that is running, resuming or has thrown, and neither throws nor resumes it", () => {
			const log = new Log();
			const thrown = coroutine.create(() => error("expected"));
			coroutine.resume(thrown);
			const spawnEach = () => {
				const resuming = coroutine.running();
				task.spawn(() => {
					for (const thread of [coroutine.running(), resuming, thrown])
						log.add(pcall(() => task.spawn(thread))[0]);
					coroutine.yield();
					log.add("resumed");
				});
			};
			const errors = captureErrors(spawnEach).filter((message) =>
				contains(message, "cannot resume non-suspended"),
			);
			expect(`${log.take()} ${errors.size()}`).to.equal("true true true 3");
		});

		it("wait throws in a thread that has deferred itself", () => {
			const log = new Log();
			task.spawn(() => {
				task.defer(coroutine.running());
				log.add(contains(pcall(task.wait)[1], "already 'deferred'"));
				coroutine.yield();
			});
			expect(log.take()).to.equal("true");
		});

		it("spawn and defer refuse a thread that is deferred", () => {
			const thread = task.defer(suspended());
			expect(() => task.spawn(thread)).to.throw();
			expect(() => task.defer(thread)).to.throw();
		});

		it("spawn, defer and delay refuse a thread that is delayed", () => {
			const thread = task.delay(0, suspended());
			expect(() => task.spawn(thread)).to.throw();
			expect(() => task.defer(thread)).to.throw();
			expect(() => task.delay(0, thread)).to.throw();
		});

		it("spawn, defer and delay refuse a thread that is in task.wait", () => {
			const thread = task.spawn(() => task.wait());
			expect(() => task.spawn(thread)).to.throw();
			expect(() => task.defer(thread)).to.throw();
			expect(() => task.delay(0, thread)).to.throw();
		});

		it("cancel quietly ends a thread that is deferred or delayed", () => {
			const threads = [task.defer(error, "ran"), task.delay(0, error, "ran")];
			for (const thread of threads) task.cancel(thread);
			waitFrames(2);
			expect(threads.map((thread) => coroutine.status(thread)).join()).to.equal("dead, dead");
		});

		it("cancel refuses the running thread, and one that has resumed another", () => {
			const outer = coroutine.running();
			expect(() => task.cancel(outer)).to.throw();
			expect(coroutine.wrap(() => pcall(() => task.cancel(outer))[0])()).to.equal(false);
		});

		it("an error reaches the error output under spawn, and not under resume", () => {
			const errors = captureErrors(() => {
				task.spawn(error, "spawned");
				coroutine.resume(coroutine.create(() => error("resumed")));
			});
			expect(errors.size() === 1 && contains(errors[0], "spawned")).to.equal(true);
		});

		(headless ? it : itSKIP)("an error may take many frames to arrive, and captureErrors waits for it", () => {
			const errors = captureErrors(() => {
				headless.holdsErrors = true;
				task.delay(0.5, () => (headless.holdsErrors = false));
				task.spawn(error, "slow");
			});
			expect(errors.size() === 1 && contains(errors[0], "slow")).to.equal(true);
		});

		it("deferred work runs in call order, before a timer that was set first", () => {
			const log = new Log();
			task.delay(0, log.listener("timer"));
			for (const name of ["a", "b"]) task.defer(log.listener(name));
			waitFrames(2);
			expect(log.take()).to.equal("a b timer");
		});

		it("the timers that are due in a frame all run before what they defer, and before Heartbeat", () => {
			const log = new Log();
			task.delay(0, () => {
				log.add("first");
				task.defer(log.listener("deferred"));
				game.GetService("RunService").Heartbeat.Once(() => log.add("heartbeat"));
			});
			task.delay(0, log.listener("second"));
			waitFrames(2);
			expect(log.take()).to.equal("first second deferred heartbeat");
		});

		it("what a timer defers runs before Heartbeat, and what that defers in turn runs after it", () => {
			const log = new Log();
			task.delay(0, () => {
				game.GetService("RunService").Heartbeat.Once(() => log.add("heartbeat"));
				task.defer(() => {
					log.add("first");
					task.defer(() => {
						log.add("second");
						task.defer(log.listener("third"));
					});
				});
				task.delay(0, log.listener("frame"));
			});
			waitFrames(3);
			expect(log.take()).to.equal("first heartbeat second third frame");
		});

		// `FireDeferred` reuses its threads, so it would stop after 80 fires if the depth belonged to a thread.
		it("one thread can be deferred again in each of 200 frames", () => {
			let runs = 0;
			const thread = coroutine.create(() => {
				for (runs += 1; ; runs += 1) coroutine.yield();
			});
			for (const frame of $range(1, 200)) {
				task.defer(thread);
				task.wait();
				expect(runs).to.equal(frame);
			}
		});

		it("defer nests at most about 80 deep, and then drops the call and logs that, without throwing", () => {
			let [calls, returns] = [0, 0];
			function dive() {
				if (++calls < 1000) task.defer(dive);
				returns += 1;
			}
			expect(isLogged("re-entrancy", dive)).to.equal(true);
			// The engine may count some levels before the first call, and the library promises 64.
			expect(calls > 64 && calls < 85).to.equal(true);
			expect(returns).to.equal(calls);
		});

		it("resumes nest about 200 deep, and then fail without throwing", () => {
			let depth = 0;
			const dive = (): unknown => ++depth < 1000 && coroutine.resume(coroutine.create(dive))[0];
			dive();
			expect(depth).to.be.near(195, 10);
		});
	});

	describe("time", () => {
		it("os.clock moves on while a thread waits", () => {
			const start = os.clock();
			task.wait(0.5);
			// A wait is counted from the start of its frame, so it can be a little short by this clock.
			expect(os.clock() - start > 0.4).to.equal(true);
		});
	});

	describe("scripts", () => {
		it("a script's threads, timers and connections end with it", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			runInScript(() => {
				task.spawn(() => log.add(task.wait(0.5)));
				task.delay(0.5, log.listener("timer"));
				bindable.Event.Connect(log.listener("connection"));
			}).Destroy();
			waitFrames(2);
			bindable.Fire();
			task.wait(0.6);
			expect(log.take()).to.equal("");
		});

		it("a thread belongs to the script of the thread that made it, whoever starts or schedules it", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			const timer = coroutine.create(log.listener("timer"));
			const maker = coroutine.create(() => {
				task.delay(0.5, log.listener("descendant"));
				bindable.Event.Connect(log.listener("connection"));
			});
			runInScript(() => {
				task.delay(0.4, timer);
				coroutine.resume(maker);
			}).Destroy();
			task.wait(0.6);
			bindable.Fire();
			waitFrames(1);
			expect(log.take()).to.equal("timer descendant connection");
		});

		it("a module loads on a thread of its own, which outlives the script that required it", () => {
			const module = script.Parent!.Parent!.WaitForChild("support").WaitForChild("load-time-thread").Clone();
			let [loaded, requirer] = [{} as { loader: thread; made: thread }, coroutine.running()];
			runInScript(() => {
				requirer = coroutine.running();
				// eslint-disable-next-line @typescript-eslint/no-require-imports -- Roblox's own
				loaded = require(module as ModuleScript) as typeof loaded;
			}).Destroy();
			let woke = false;
			task.spawn(loaded.made, () => (woke = task.wait() >= 0));
			waitFrames(3);
			expect(woke && loaded.loader !== requirer).to.equal(true);
		});
	});

	describe("events", () => {
		it("Disconnect drops a queued call, and Destroy does not", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			const dropped = bindable.Event.Connect(log.listener("disconnected"));
			const kept = bindable.Event.Connect(log.listener("kept"));
			bindable.Fire();
			log.take();
			dropped.Disconnect();
			bindable.Destroy();
			waitFrames(1);
			expect(log.take()).to.equal(areEventsDeferred() ? "kept" : "");
			// Sources disagree on whether it reads so before its queued call has come.
			expect(kept.Connected).to.equal(false);
		});

		it("a Once reads as disconnected from the fire on, and Disconnect still drops its call", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			const connection = bindable.Event.Once(log.listener("called"));
			bindable.Fire();
			expect(connection.Connected).to.equal(false);
			connection.Disconnect();
			waitFrames(1);
			expect(log.take()).to.equal(areEventsDeferred() ? "" : "called");
		});

		it("a connection uses one thread for its calls", () => {
			const [bindable, threads] = [new Instance("BindableEvent"), new Array<thread>()];
			bindable.Event.Connect(() => threads.push(coroutine.running()));
			for (const _ of $range(1, 2)) {
				bindable.Fire();
				task.wait();
			}
			expect(threads[1]).to.equal(threads[0]);
		});

		it("Connect logs an error for what is no function, and gives a connection that has ended", () => {
			let connection!: RBXScriptConnection;
			const connect = () => (connection = new Instance("BindableEvent").Event.Connect(5 as never));
			expect(isLogged("Passed value is not a function", connect)).to.equal(true);
			expect(connection.Connected).to.equal(false);
		});

		it("the handlers of one event run newest first", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			for (const name of ["oldest", "middle", "newest"]) bindable.Event.Connect(log.listener(name));
			bindable.Fire();
			waitFrames(1);
			expect(log.take()).to.equal("newest middle oldest");
		});

		it("handlers of different events run in the order of the fires, and only for those connected then", () => {
			const [first, second, log] = [new Instance("BindableEvent"), new Instance("BindableEvent"), new Log()];
			second.Event.Connect(log.listener("second"));
			first.Event.Connect(log.listener("first"));
			for (const bindable of [first, second, first]) bindable.Fire();
			first.Event.Connect(log.listener("late"));
			waitFrames(1);
			expect(log.take()).to.equal("first second first");
		});

		it("a BindableEvent gives each handler its own deep copy of a table, without the metatable", () => {
			type Payload = { inner: { value: number }; instance: Instance };
			const [bindable, heard] = [new Instance("BindableEvent"), new Array<Payload>()];
			const sent = setmetatable({ inner: { value: 1 }, instance: bindable }, {});
			for (const _ of $range(1, 2)) bindable.Event.Connect((payload: Payload) => heard.push(payload));
			bindable.Fire(sent);
			waitFrames(1);
			expect(new Set([sent, ...heard]).size()).to.equal(3);
			expect(new Set([sent, ...heard].map(({ inner }) => inner)).size()).to.equal(3);
			for (const payload of heard) {
				expect(getmetatable(payload)).to.equal(undefined);
				expect(payload.inner.value).to.equal(1);
				expect(payload.instance).to.equal(bindable);
			}
		});

		it("a BindableEvent refuses a table that holds itself", () => {
			const [bindable, cyclic] = [new Instance("BindableEvent"), new Array<defined>()];
			cyclic.push(cyclic);
			bindable.Event.Connect(() => {});
			expect(() => bindable.Fire(cyclic)).to.throw("cyclic");
		});

		it("Destroying fires for an ancestor's Destroy, and not for a removal", () => {
			const [folder, part, log] = [new Instance("Folder"), new Instance("Part"), new Log()];
			part.Parent = folder;
			folder.Parent = game.GetService("Workspace");
			part.Destroying.Connect(log.listener("destroying"));
			folder.Parent = undefined;
			waitFrames(1);
			log.add("removed");
			folder.Destroy();
			waitFrames(1);
			expect(log.take()).to.equal("removed destroying");
		});

		it("making an instance its own parent fails, with one message if it is destroyed and another if not", () => {
			const [live, destroyed] = [new Instance("Folder"), new Instance("Folder")];
			destroyed.Destroy();
			expect(() => (live.Parent = live)).to.throw("Attempt to set Folder as its own parent");
			expect(() => (destroyed.Parent = destroyed)).to.throw("The Parent property of Folder is locked");
			expect(live.Parent ?? destroyed.Parent).to.equal(undefined);
		});

		it("AncestryChanged tells a descendant which ancestor moved, and where to", () => {
			const [folder, part, log] = [new Instance("Folder"), new Instance("Part"), new Log()];
			part.Parent = folder;
			part.AncestryChanged.Connect((moved, parent) => log.add(`${moved}>${parent}`));
			folder.Parent = game.GetService("Workspace");
			folder.Parent = undefined;
			waitFrames(1);
			expect(log.take()).to.equal("Folder>Workspace Folder>nil");
		});

		it("AncestryChanged reaches each instance after its descendants, and so the one that moved last", () => {
			const [moved, log] = [createFolder("moved"), new Log()];
			const [leaf, branch] = [createFolder("leaf", moved), createFolder("branch", moved)];
			for (const folder of [moved, leaf, branch, createFolder("twig", branch)]) {
				folder.AncestryChanged.Once(log.listener(folder));
			}
			moved.Parent = createFolder("parent");
			waitFrames(1);
			expect(log.take()).to.equal("leaf twig branch moved");
		});

		it("a move fires ChildRemoved and then ChildAdded, on the two parents alone", () => {
			const [root, log] = [createFolder("root"), new Log()];
			const [from, to] = [createFolder("from", root), createFolder("to", root)];
			const child = createFolder("child", from);
			for (const folder of [root, from, to]) {
				folder.ChildAdded.Connect((added) => log.add(`${folder}+${added}`));
				folder.ChildRemoved.Connect((removed) => log.add(`${folder}-${removed}`));
			}
			child.Parent = to;
			child.Parent = to;
			waitFrames(1);
			expect(log.take()).to.equal("from-child to+child");
		});

		it("ChildRemoved fires for the Destroy of a child, and under Deferred events for that of its parent", () => {
			const [parent, log] = [createFolder("parent"), new Log()];
			const first = createFolder("first", parent);
			createFolder("second", parent);
			parent.ChildRemoved.Connect((child) => log.add(child));
			first.Destroy();
			waitFrames(1);
			expect(log.take()).to.equal("first");
			// No capture has Immediate events, and by the documentation `Destroy` disconnects before the children go.
			if (!areEventsDeferred()) return;
			parent.Destroy();
			waitFrames(1);
			expect(log.take()).to.equal("second");
		});
	});

	describe("tags", () => {
		const [tags, workspace] = [game.GetService("CollectionService"), game.GetService("Workspace")];

		/** What a tag's two signals report of `action`, such as `+added -removed`. */
		function watchTag(tag: string, action: () => void) {
			const log = new Log();
			const added = tags.GetInstanceAddedSignal(tag).Connect((instance) => log.add(`+${instance}`));
			const removed = tags.GetInstanceRemovedSignal(tag).Connect((instance) => log.add(`-${instance}`));
			action();
			waitFrames(1);
			added.Disconnect();
			removed.Disconnect();
			return log.take();
		}

		it("an instance and the service add, remove and read the same tags, which a clone has too", () => {
			const folder = createFolder("folder");
			folder.AddTag("Own");
			tags.AddTag(folder, "Given");
			expect(tags.HasTag(folder, "Own") && folder.HasTag("Given")).to.equal(true);
			const clone = folder.Clone();
			tags.RemoveTag(folder, "Own");
			folder.RemoveTag("Given");
			expect(folder.HasTag("Own") || tags.HasTag(folder, "Given")).to.equal(false);
			expect(clone.HasTag("Own")).to.equal(true);
		});

		it("GetTagged lists only the instances that have the tag and are in the game", () => {
			const inside = createFolder("inside", workspace);
			const former = createFolder("former", inside);
			for (const folder of [inside, former, createFolder("outside")]) folder.AddTag("Listed");
			former.RemoveTag("Listed");
			const listed = tags.GetTagged("Listed");
			inside.Destroy();
			expect(listed.size()).to.equal(1);
			expect(listed[0]).to.equal(inside);
			expect(tags.GetTagged("Listed").size()).to.equal(0);
		});

		it("a tag's signals fire when that tag is really added or removed, and only in the game", () => {
			const heard = watchTag("Changed", () => {
				for (const folder of [createFolder("outside"), createFolder("inside", workspace)]) {
					for (const tag of ["Changed", "Changed", "Other"]) folder.AddTag(tag);
					for (const tag of ["Changed", "Changed", "Other"]) folder.RemoveTag(tag);
					folder.Destroy();
				}
			});
			expect(heard).to.equal("+inside -inside");
		});

		it("a tag's signals fire when an ancestor enters or leaves the game, and not when it moves inside", () => {
			const parent = createFolder("parent");
			createFolder("child", parent).AddTag("Moved");
			expect(watchTag("Moved", () => (parent.Parent = workspace))).to.equal("+child");
			expect(watchTag("Moved", () => (parent.Parent = game.GetService("ServerStorage")))).to.equal("");
			expect(watchTag("Moved", () => parent.Destroy())).to.equal("-child");
		});
	});

	describe("phases", () => {
		it("desynchronize throws outside an Actor", () => {
			expect(() => task.desynchronize()).to.throw();
		});

		it("desynchronize yields under an Actor, spawn and defer keep the phase, and synchronize comes before that defer", () => {
			expect(runInActor("phases")).to.equal("yielded parallel parallel serial parallel");
		});

		it("reading an event throws in the parallel phase", () => {
			expect(runInActor("read", "engine-scenes")).to.equal("threw worked");
		});

		it("an event's Connect and Once throw in the parallel phase, and connect nothing", () => {
			expect(runInActor("connect", "engine-scenes")).to.equal("threw threw fired");
		});

		it("a connection's Disconnect throws in the parallel phase, and works in the next serial one", () => {
			expect(runInActor("disconnect", "engine-scenes")).to.equal("threw connected worked disconnected");
		});

		it("Instance.new works in the parallel phase", () => {
			expect(runInActor("new instance", "engine-scenes")).to.equal("worked");
		});
	});

	describe("profiler labels", () => {
		it("profileend closes a label quietly", () => {
			const errors = captureErrors(() => {
				debug.profilebegin("Rule");
				debug.profileend();
			});
			expect(errors.size()).to.equal(0);
		});

		it("a yield ends a label, and profileend then logs an error", () => {
			const labelAndYield = () => {
				debug.profilebegin("Rule");
				task.wait();
				debug.profileend();
			};
			expect(isLogged("profile", labelAndYield)).to.equal(true);
		});

		it("debug.info gives a function's script and line", () => {
			const [source, line] = debug.info(suspended, "sl");
			expect(source === script.GetFullName() && line > 0).to.equal(true);
		});
	});

	describe("memory", () => {
		it("a category belongs to a thread, is inherited when one is made, and is returned by its setter", () => {
			const [log, own] = [new Log(), categories.getmemorycategory()];
			const earlier = coroutine.create(() => log.add(categories.getmemorycategory() === own));
			task.spawn(() => {
				log.add(categories.setmemorycategory("Rule") === own);
				task.spawn(() => log.add(categories.getmemorycategory()));
				task.spawn(earlier);
			});
			log.add(categories.getmemorycategory() === own);
			expect(log.take()).to.equal("true Rule true true");
		});

		it("an event's handler runs in the category of the code that connected it", () => {
			const [bindable, log] = [new Instance("BindableEvent"), new Log()];
			task.spawn(() => {
				debug.setmemorycategory("Rule");
				bindable.Event.Connect(() => log.add(categories.getmemorycategory()));
			});
			bindable.Fire();
			waitFrames(1);
			expect(log.take()).to.equal("Rule");
		});

		it('a weak table whose mode has "s" shrinks when its entries go', () => {
			const weak = setmetatable(new Map<object, object>(), { __mode: "kvs" as "kv" });
			const fill = () =>
				table
					.create(50_000, 0)
					.map(() => ({}))
					.forEach((key) => weak.set(key, key));
			expect(kilobytesKept(fill) < 300).to.equal(true);
			expect(weak.isEmpty()).to.equal(true);
		});

		(headless ? it : itSKIP)("deferring a thread with no arguments takes nothing from Luau's heap", () => {
			let runs = 0;
			const threads = table.create(16, 0).map(() =>
				coroutine.create(() => {
					for (runs += 1; ; runs += 1) coroutine.yield();
				}),
			);
			const deferAll = () => {
				for (const thread of threads) task.defer(thread);
				headless.flush();
			};
			expect(bytesPerCall(deferAll, 500)).to.equal(0);
			expect(runs).to.equal(16 * 501);
		});

		it("a burst of deferred calls leaves nothing on Luau's heap", () => {
			const burst = () => {
				for (const _ of $range(1, settings.full ? 100_000 : 5000)) task.defer(() => {});
			};
			expect(kilobytesKept(burst) < 100).to.equal(true);
		});

		it("a suspended thread that nothing holds is collected", () => {
			expect(isCollected(suspended)).to.equal(true);
		});
	});
};
