import { FireQueue, Latch, Signal1, toPromise } from "@rbxts/arity-signal";
import { headless, playFrames } from "../../support/headless";
import { Log } from "../../support/log";

// A timeout is the least time that a wait lasts, as for `task.delay`. What arrives in a long frame may have happened
// at any moment of it, so it counts if it comes before that frame's timers, whatever the clock says.

const TIMEOUT = 0.1;

function afterStall(onInput: () => void) {
	playFrames(2, 3, (frame) => frame === 1 && onInput());
}

export = () => {
	const itOnStandIn = headless ? it : itSKIP;

	itOnStandIn("gives WaitFor, toPromise and Await a fire that comes after a stall, before the timers", () => {
		const [signal, latch, log] = [new Signal1<number>(), new Latch<number>(), new Log()];
		task.spawn(() => log.add(signal.WaitFor(TIMEOUT)[1]));
		toPromise(signal, TIMEOUT).then(log.arguments(), log.listener("timeout"));
		latch.Await(TIMEOUT).then(log.arguments());
		afterStall(() => {
			signal.Fire(1);
			latch.Resolve(2);
		});
		expect(log.take()).to.equal("1 (1) (2)");
	});

	itOnStandIn("cancels a delayed fire until it has come, and fires overdue ones in the order of their times", () => {
		const [signal, queue, log] = [new Signal1<number>(), new FireQueue(), new Log()];
		signal.Connect(log.arguments());
		const [, cancel] = [3, 2, 1].map((value) => queue.Delay(value * TIMEOUT, signal, value));
		afterStall(cancel);
		expect(log.take()).to.equal("(1) (3)");
	});
};
