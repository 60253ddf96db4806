import {
	ConnectionGroup,
	forward,
	map,
	Query,
	Scope,
	Signal,
	Signal0,
	Signal1,
	SignalStream,
	toPromise,
} from "@rbxts/arity-signal";
import { describeResults } from "../../support/arguments";
import { captureErrors } from "../../support/errors";
import { Log } from "../../support/log";
import { describePromise, quiet } from "../../support/promises";

function answering(...answers: number[]) {
	const query = new Query<number, number>();
	for (const answer of answers) query.Connect((offset) => answer + offset);
	return query;
}

export = () => {
	it("collects answers by priority, without those paused or gone", () => {
		const query = answering(1, 2, 3, 4);
		query.Once(() => 0, 5);
		const [, , paused, gone] = query.GetConnections();
		paused.Pause();
		gone.Disconnect();
		expect(query.All(10).join()).to.equal("0, 11, 14");
		expect(query.All(10).join()).to.equal("11, 14");
		expect(query.Last(20)).to.equal(24);
	});

	it("answers with nothing when nobody listens", () => {
		const query = answering();
		expect(query.All(1).size()).to.equal(0);
		expect(query.Last(1)).to.equal(undefined);
		expect(describeResults(() => query.Until(() => true, 1))).to.equal("(nil,nil)");
		expect(query.AllAsync(1).expect().size()).to.equal(0);
	});

	it("stops Until at the first accepted answer, even a false one", () => {
		const [query, log] = [new Query<void, boolean>(), new Log()];
		query.Connect(() => true);
		const refuser = query.Once(() => false);
		query.Connect(() => log.add("late") === undefined);
		const [answer, connection] = query.Until((allowed) => !allowed);
		expect(answer).to.equal(false);
		expect(connection).to.equal(refuser);
		expect(log.take()).to.equal("");
	});

	it("keeps the places of nil arguments and nil answers", () => {
		const [query, log] = [new Query<unknown[], number | undefined>(), new Log()];
		query.Connect(log.arguments());
		query.Connect(() => 2);
		query.Connect(() => undefined);
		for (const answers of [query.All(undefined, 2, undefined), query.AllAsync(undefined, 2, undefined).expect()]) {
			expect(`${answers[0]} ${answers[1]} ${answers[2]}`).to.equal("nil 2 nil");
		}
		expect(query.Last(undefined, 2, undefined)).to.equal(undefined);
		query.Until(() => true, undefined, 2, undefined);
		expect(log.take()).to.equal("(nil,2,nil) ".rep(3) + "(nil,2,nil)");
	});

	it("waits for a yielding listener on the caller's thread, and sees changes made meanwhile", () => {
		const [query, caller] = [new Query<void, boolean>(), coroutine.running()];
		query.Connect(() => {
			task.wait();
			gone.Disconnect();
			query.Connect(() => false, 9);
			return coroutine.running() === caller;
		});
		const gone = query.Connect(() => false);
		query.Connect(() => true);
		expect(query.All().join()).to.equal("true, true");
	});

	it("is whole after a listener throws or its caller is cancelled", () => {
		const query = answering(1);
		query.Once(() => error("boom"), 2);
		query.Once(() => coroutine.yield()[0] as number, 1);
		expect(() => query.All(0)).to.throw("boom");
		task.cancel(task.spawn(() => query.All(0)));
		expect(query.All(0).join()).to.equal("1");
	});

	it("lets a waiter hear the question without answering", () => {
		const [query, log] = [answering(1), new Log()];
		task.spawn(() => log.add(query.Wait()));
		expect(query.Last(5)).to.equal(6);
		expect(log.take()).to.equal("5");
	});

	it("starts AllAsync side by side, and awaits yields and Promises in order", () => {
		const [query, log] = [new Query<void, string | Promise<string>>(), new Log()];
		query.Connect(() => {
			log.add("first");
			task.wait(0.1);
			return "slow";
		});
		query.Connect(() => Promise.delay(0.05).then(() => "promised"));
		query.Connect(() => {
			log.add("third");
			return "quick";
		});
		const answers = query.AllAsync();
		expect(log.take()).to.equal("first third");
		expect(answers.expect().join()).to.equal("slow, promised, quick");
	});

	it("rejects AllAsync on the first error, and lets the others finish", () => {
		const [query, log] = [new Query<void, void>(), new Log()];
		query.Connect(() => log.add(task.wait() > 0));
		query.Connect(() => error("boom", 0));
		query.Connect(() => log.add("started"));
		expect(describePromise(quiet(query.AllAsync()))).to.equal("rejected boom");
		task.wait(0.1);
		expect(log.take()).to.equal("started true");
	});

	it("lets an answer's Promise run on when another listener throws, or the result is cancelled", () => {
		for (const fails of [true, false]) {
			const query = new Query<void, Promise<unknown>>();
			let finish = () => {};
			const save = new Promise<void>((resolve) => (finish = resolve));
			query.Connect(() => save);
			if (fails) query.Connect(() => error("boom"));
			quiet(query.AllAsync()).cancel();
			finish();
			expect(describePromise(save)).to.equal("resolved nil");
		}
	});

	it("rejects AllAsync when an answer's Promise is or was cancelled", () => {
		const [query, answer] = [new Query<void, Promise<unknown>>(), new Promise(() => {})];
		query.Connect(() => answer);
		const early = quiet(query.AllAsync());
		answer.cancel();
		for (const result of [early, quiet(query.AllAsync())])
			expect(describePromise(result)).to.equal("rejected AlreadyCancelled");
	});

	it("takes no answer from anything that only passes the question on", () => {
		const [query, target, log] = [answering(1), new Signal1<number>(), new Log()];
		target.Connect(log.arguments());
		const forwarding = forward(query, target);
		forwarding.Disconnect();
		forwarding.Reconnect();
		map(query, (value) => value).Connect(log.arguments());
		Signal.Wrap(query as unknown as RBXScriptSignal).Connect(log.arguments());
		new ConnectionGroup().DisconnectOn(query as never);
		new SignalStream(query);
		toPromise(query);
		expect(query.Until((answer) => answer === undefined, 5)[1]).to.equal(undefined);
		expect(log.take()).to.equal("(5) (5) (5)");
		expect(query.Last(5)).to.equal(6);
	});

	it("rejects a runaway AllAsync", () => {
		const query = new Query<void, unknown>();
		query.Connect(() => query.AllAsync());
		let state = "";
		captureErrors(() => (state = describePromise(quiet(query.AllAsync()))));
		expect(state.sub(1, 26)).to.equal("rejected AllAsync: runaway");
	});

	it("rejects a test that is no function before it asks anyone", () => {
		const query = answering();
		query.Once(() => 1);
		expect(() => query.Until(undefined as never, 1)).to.throw("Until: expected a function as the test, got nil");
		expect(query.HasConnections()).to.equal(true);
	});

	it("rejects AllAsync when a listener's thread is closed, by a cleared signal, a scope or other code", () => {
		const [signal, scope] = [new Signal0(), new Scope()];
		let kept!: thread;
		const listeners = [
			() => signal.Wait(),
			() => scope.Add(coroutine.running()) && coroutine.yield()[0],
			() => (kept = coroutine.running()) && coroutine.yield()[0],
		];
		const promises = listeners.map((listener) => {
			const query = new Query<void, unknown>();
			query.Connect(listener);
			return quiet(query.AllAsync());
		});
		signal.Destroy();
		scope.Destroy();
		task.cancel(kept);
		const rejected = "rejected AlreadyCancelled";
		expect(promises.map(describePromise).join()).to.equal(`${rejected}, ${rejected}, pending`);
		task.wait(0.1);
		expect(describePromise(promises[2])).to.equal(rejected);
	});
};
