import { Scope, Signal0, toPromise } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { describePromise } from "../../support/promises";

export = () => {
	it("cancels a pending Promise with what is chained to it, and leaves a settled one", () => {
		const [scope, signal] = [new Scope(), new Signal0()];
		const pending = scope.Add(toPromise(signal));
		const promises = [pending, pending.then(print), scope.Add(Promise.resolve(1))];
		scope.Destroy();
		promises.push(scope.Add(Promise.delay(5)));
		expect(promises.map(describePromise).join()).to.equal("cancelled, cancelled, resolved 1, cancelled");
		expect(signal.HasConnections()).to.equal(false);
	});

	it("cancels the Promise of an async function, whose body stops at an await that the scope owns too", () => {
		const [scope, log] = [new Scope(), new Log()];
		async function work() {
			await scope.Add(Promise.delay(0.05));
			log.add("went on");
		}
		const promise = scope.Add(work());
		scope.Destroy();
		task.wait(0.2);
		expect(`${log.take()}${describePromise(promise)}`).to.equal("cancelled");
	});

	it("cancels a Promise whose own thread ends the scope, and runs its finally", () => {
		const [scope, log] = [new Scope(), new Log()];
		const running = new Promise(() => {
			task.wait();
			scope.Destroy();
			log.add("runs on");
		});
		scope.Add(running.then(print)).finally(log.listener("finally"));
		waitFrames(3);
		expect(`${log.take()} ${describePromise(running)}`).to.equal("runs on finally cancelled");
	});
};
