import { runProgram as runOnAritySignal } from "../../support/beacon-program/on-arity-signal";
import { runProgram as runOnBeacon } from "../../support/beacon-program/on-beacon";
import { Log } from "../../support/log";

export = () => {
	it("runs a Beacon program alike with only the import changed", () => {
		for (const run of [runOnBeacon, runOnAritySignal]) {
			const log = new Log();
			run((text) => log.add(text));
			expect(log.take()).to.equal("aa connected=false b3 score=10 queued once=4 ended dead");
		}
	});
};
