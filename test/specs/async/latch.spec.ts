import { Latch } from "@rbxts/arity-signal";
import { captureErrors } from "../../support/errors";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";
import { describePromise, quiet } from "../../support/promises";

export = () => {
	it("gives the first settling to early and late awaiters", () => {
		const latch = new Latch<boolean>();
		const early = latch.Await();
		expect(latch.GetStatus()).to.equal("pending");
		latch.Resolve(false);
		latch.Resolve(true);
		latch.Reject("late");
		expect(latch.GetStatus()).to.equal("resolved");
		for (const promise of [early, latch.Await(0)]) expect(describePromise(promise)).to.equal("resolved false");
	});

	it("settles with nil as with any value", () => {
		const latch = new Latch();
		latch.Reject(undefined);
		latch.Resolve();
		expect(describePromise(quiet(latch.Await()))).to.equal("rejected nil");
	});

	it("is used again after Reset, with Settled listeners and pending awaiters kept", () => {
		const [latch, log] = [new Latch<number>(), new Log()];
		latch.Settled.Connect((outcome) => log.add(outcome.status === "resolved" ? outcome.value : outcome.error));
		const waiting = latch.Await();
		latch.Reset();
		latch.Resolve(1);
		latch.Reset();
		expect(latch.GetStatus()).to.equal("pending");
		latch.Reject("boom");
		expect(latch.GetStatus()).to.equal("rejected");
		expect(log.take()).to.equal("1 boom");
		expect(describePromise(waiting)).to.equal("resolved 1");
	});

	it("keeps rounds apart when a listener resets and settles again", () => {
		const latch = new Latch<number>();
		const promises = [latch.Await()];
		latch.Settled.Once(() => {
			latch.Reset();
			promises.push(latch.Await());
			latch.Resolve(2);
			latch.Reset();
			promises.push(latch.Await());
		});
		latch.Resolve(1);
		expect(promises.map(describePromise).join()).to.equal("resolved 1, resolved 2, pending");
	});

	it("times out one Await at a time, empty or with the given error", () => {
		const latch = new Latch<number>({ timeout: 0.05 });
		const promises = [latch.Await(), quiet(latch.Await(undefined, "slow")), latch.Await(math.huge)];
		task.wait(0.1);
		expect(latch.GetStatus()).to.equal("pending");
		latch.Resolve(1);
		expect(promises.map(describePromise).join()).to.equal("resolved nil, rejected slow, resolved 1");
	});

	it("ignores a Resolve that the constraint refuses or throws on", () => {
		const latch = new Latch<number>({ constraint: (value) => (value < 0 ? error("boom") : value > 5) });
		latch.Resolve(1);
		expect(() => latch.Resolve(-1)).to.throw("boom");
		expect(latch.GetStatus()).to.equal("pending");
		latch.Resolve(6);
		expect(latch.Await().expect()).to.equal(6);
	});

	it("answers awaiters though a Settled listener throws or yields", () => {
		const latch = new Latch<number>();
		latch.Settled.Connect(() => coroutine.yield());
		latch.Settled.Connect(() => error("boom"));
		const promise = latch.Await();
		expect(captureErrors(() => latch.Resolve(1)).size()).to.equal(1);
		expect(describePromise(promise)).to.equal("resolved 1");
	});

	it("rejects early and late awaiters on Destroy, until Reset", () => {
		const latch = new Latch<number>();
		const connection = latch.Settled.Connect(() => {});
		const early = quiet(latch.Await(1000));
		latch.Destroy();
		latch.Destroy();
		for (const promise of [early, quiet(latch.Await())]) expect(promise.await()[1]).to.equal(Latch.Destroyed);
		expect(connection.Connected).to.equal(false);
		latch.Reset();
		latch.Resolve(1);
		expect(latch.Await().expect()).to.equal(1);
	});

	it("keeps no cancelled Await, and no value after Reset or Destroy", () => {
		const latch = new Latch<object>();
		const cancel = () => {
			const promise = latch.Await(1000);
			promise.cancel();
			return promise;
		};
		expect(isCollected(cancel)).to.equal(true);
		for (const method of ["Reset", "Destroy"] as const) {
			const resolveAndDrop = () => {
				const value = {};
				latch.Await(1000);
				latch.Resolve(value);
				latch[method]();
				return value;
			};
			expect(isCollected(resolveAndDrop)).to.equal(true);
		}
	});

	it("leaves no Await pending in a chain of 1,000 latches, each resolved from the one before", () => {
		const latches = table.create(1000, 0).map(() => new Latch<number>());
		let settled = 0;
		const promises = latches.map((latch, index) => {
			latch.Settled.Connect(() => (settled += 1));
			return latch.Await().then(() => latches[index + 1]?.Resolve(index));
		});
		latches[0].Resolve(0);
		expect(promises.every((promise) => promise.getStatus() === Promise.Status.Resolved)).to.equal(true);
		expect(settled).to.equal(1000);
	});

	it("answers its Awaits though Settled is dropped as a runaway", () => {
		const latches = table.create(150, 0).map(() => new Latch());
		const promises = latches.map((latch, index) => {
			latch.Settled.Connect(() => latches[index + 1]?.Resolve());
			return latch.Await();
		});
		expect(captureErrors(() => latches[0].Resolve()).size()).to.equal(1);
		const states = (pending: boolean[]) => pending.filter((value) => value).size();
		expect(states(promises.map((promise) => promise.getStatus() === Promise.Status.Started))).to.equal(
			states(latches.map((latch) => latch.GetStatus() === "pending")),
		);
	});

	it("ends an Await that resets and resolves its latch for ever, with one error", () => {
		const latch = new Latch();
		let rounds = 0;
		const again = () => {
			if (++rounds === 50_000) return;
			latch.Reset();
			latch.Await().then(again);
			latch.Resolve();
		};
		expect(captureErrors(again).size()).to.equal(1);
		expect(rounds > 10_000 && rounds < 11_000).to.equal(true);
	});

	it("rejects bad input at the call", () => {
		expect(() => new Latch(5 as never)).to.throw("Latch: expected a table of options, got 5");
		expect(() => new Latch({ timeout: -1 })).to.throw("Latch: expected a time");
		expect(() => new Latch({ constraint: true as never })).to.throw("Latch: expected a function as the constraint");
		expect(() => new Latch().Await(0 / 0)).to.throw("Await: expected a time");
	});
};
