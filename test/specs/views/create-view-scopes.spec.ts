import { createView, Scope, Signal1, toPromise } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { createLog } from "../../support/log";
import { describePromise, quiet } from "../../support/promises";

/** Passes each source's fires on in the next frame. The first source's connection is in a scope of its own. */
function delayAll(sources: Array<Signal1<number>>) {
	return createView<[number]>((fire) => {
		const scope = new Scope();
		sources.forEach((source, index) => {
			const owner = index === 0 ? scope.Add(new Scope()) : scope;
			owner.Connect(source, (value) => scope.Add(task.delay(0, fire, value)));
		});
		return scope;
	});
}

export = () => {
	for (const method of ["DisconnectAll", "Destroy"] as const) {
		for (const cleared of [0, 1]) {
			it(`serves a new listener after the ${method} of source ${cleared + 1}, and the other source once`, () => {
				const { log, named } = createLog();
				const sources = [new Signal1<number>(), new Signal1<number>()];
				const view = delayAll(sources);
				const old = view.Connect(named("old"));
				sources[cleared].Fire(9);
				sources[cleared][method]();
				waitFrames(2);
				const newcomer = view.Connect(named("new"));
				old.Disconnect();
				sources.forEach((source, index) => source.Fire(index));
				waitFrames(2);
				newcomer.Disconnect();
				expect(log.take()).to.equal("old9 new0 new1");
				expect(sources.some((source) => source.HasConnections())).to.equal(false);
			});
		}
	}

	it("ends its listeners after its scope has ended, and still passes on a fire that follows at once", () => {
		const { log, named } = createLog();
		const source = new Signal1<number>();
		const first = createView<[number]>((fire) => {
			const scope = new Scope();
			scope.Connect(source, (value) => {
				scope.Destroy();
				fire(value);
			});
			return scope;
		});
		const connection = first.Connect(named("a"));
		source.Fire(1);
		waitFrames(2);
		expect(`${log.take()} ${connection.Connected}`).to.equal("a1 false");
	});

	it("rejects a Promise once the signal of the connection that start returned is destroyed", () => {
		const source = new Signal1<number>();
		const promise = quiet(toPromise(createView<[number]>((fire) => source.Connect(fire))));
		source.Destroy();
		expect(describePromise(promise)).to.equal("rejected AlreadyCancelled");
	});
};
