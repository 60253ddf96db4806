import DefaultSignal, { Signal } from "@rbxts/arity-signal";
import { runProgram as runOnAritySignal } from "../../support/beacon-program/on-arity-signal";
import { runProgram as runOnBeacon } from "../../support/beacon-program/on-beacon";
import { runProgram as runListenersOnOurs } from "../../support/listener-program/on-arity-signal";
import { runProgram as runListenersOnGoodSignal } from "../../support/listener-program/on-goodsignal";
import { runProgram as runListenersOnBindable } from "../../support/listener-program/on-rbxts-signal";
import { Log } from "../../support/log";

export = () => {
	it("runs a Beacon program alike with only the import changed", () => {
		for (const run of [runOnBeacon, runOnAritySignal]) {
			const log = new Log();
			run((text) => log.add(text));
			expect(log.take()).to.equal("aa connected=false b3 score=10 queued once=4 ended dead");
		}
	});

	it("runs a program alike on @rbxts/signal, GoodSignal and the default export", () => {
		for (const run of [runListenersOnBindable, runListenersOnGoodSignal, runListenersOnOurs]) {
			const log = new Log();
			run((text) => log.add(text));
			expect(log.take()).to.equal("sword=nil shield=5 same=true closed");
		}
	});

	it("exports the class Signal as its default", () => {
		expect(DefaultSignal).to.equal(Signal);
	});
};
