import { ReplaySignal, Signal0, Signal1, Signal2, Signal3, toPromise } from "@rbxts/arity-signal";
import { ALL_CASES } from "../../support/cases";
import { isCollected } from "../../support/memory";
import { describePromise, quiet } from "../../support/promises";

export = () => {
	for (const { name, create, fire } of ALL_CASES) {
		it(`resolves on ${name} and disconnects`, () => {
			const signal = create();
			const promise = toPromise(signal, 10);
			expect(describePromise(promise)).to.equal("pending");
			fire(signal, 1, 2, 3);
			expect(promise.getStatus()).to.equal(Promise.Status.Resolved);
			expect(signal.HasConnections()).to.equal(false);
		});
	}

	it("resolves with nothing, the value or an array with nils in place", () => {
		const [none, one, two, three] = [
			new Signal0(),
			new Signal1<boolean>(),
			new Signal2<string, string>(),
			new Signal3<unknown, number, unknown>(),
		];
		const promises = [toPromise(none), toPromise(one), toPromise(two), toPromise(three)] as const;
		none.Fire();
		one.Fire(false);
		two.Fire("a", "b");
		three.Fire(undefined, 2, undefined);
		const [a, b, c] = promises[3].expect();
		let joined = "";
		for (const letter of promises[2].expect()) joined += letter;
		expect(`${describePromise(promises[0])}, ${describePromise(promises[1])}`).to.equal(
			"resolved nil, resolved false",
		);
		expect(`${joined} ${a} ${b} ${c}`).to.equal("ab nil 2 nil");
	});

	it("tells a timeout from a clearing", () => {
		const signal = new Signal0();
		const [timed, cleared] = [quiet(toPromise(signal, 0.05)), quiet(toPromise(signal))];
		task.wait(0.1);
		expect(signal.GetConnectionCount()).to.equal(1);
		signal.DisconnectAll();
		expect(describePromise(timed)).to.equal("rejected TimedOut");
		expect(describePromise(cleared)).to.equal("rejected AlreadyCancelled");
	});

	it("gets a deferred fire that was queued before Destroy, and a replay", () => {
		const signal = new ReplaySignal<number>();
		const promise = toPromise(signal);
		signal.FireDeferred(1);
		expect(describePromise(toPromise(signal, 5))).to.equal("resolved 1");
		signal.Destroy();
		expect(promise.expect()).to.equal(1);
	});

	it("leaves no connection or timer when cancelled", () => {
		const signal = new Signal0();
		const cancel = () => {
			const promise = toPromise(signal, 1000);
			promise.cancel();
			return promise;
		};
		expect(isCollected(cancel)).to.equal(true);
		expect(signal.HasConnections()).to.equal(false);
	});

	it("throws bad input at the call, not into the Promise", () => {
		expect(() => toPromise(undefined as unknown as Signal0)).to.throw("toPromise: expected a signal or a view");
		expect(() => toPromise(new Signal0(), -1)).to.throw("toPromise: expected a time of 0 seconds or more, got -1");
	});
};
