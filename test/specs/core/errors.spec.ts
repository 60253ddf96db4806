import { Connection } from "@rbxts/arity-signal";
import { CLASSES, SHIELDED_CASES } from "../../support/cases";
import { captureErrors, contains } from "../../support/errors";
import { Log } from "../../support/log";

// In a table, so that the compiler cannot inline it out of the stack.
const helpers = {
	explodeInHelper() {
		error("boom");
	},
};

export = () => {
	for (const { name, create, fire } of SHIELDED_CASES) {
		describe(name, () => {
			it("starts every listener, whichever throw or yield", () => {
				const [signal, log] = [create(), new Log()];
				signal.SetErrorHandler((thrown) => log.add(thrown));
				signal.Connect(() => error("thrown", 0));
				signal.Connect(() => {
					log.add("yields");
					coroutine.yield();
				});
				signal.Connect(log.listener("third"));
				fire(signal);
				fire(signal);
				expect(log.take()).to.equal("thrown yields third thrown yields third");
			});

			it("does not repeat later listeners when a yielded one returns", () => {
				const [signal, log] = [create(), new Log()];
				let parked: thread | undefined;
				signal.Connect(() => {
					parked = coroutine.running();
					coroutine.yield();
					log.add("back");
				});
				signal.Connect(() => task.spawn(parked!));
				signal.Connect(log.listener("last"));
				fire(signal);
				expect(log.take()).to.equal("back last");
			});

			for (const yields of [false, true]) {
				const when = yields ? "after a yield" : "at once";

				it(`reports one error ${when}, with the listener's own stack`, () => {
					const [signal, log] = [create(), new Log()];
					signal.Connect(() => {
						log.add("ran");
						if (yields) task.wait();
						helpers.explodeInHelper();
					});
					const errors = captureErrors(() => {
						fire(signal);
						task.wait();
					});
					expect(log.take()).to.equal("ran");
					expect(errors.size()).to.equal(1);
					expect(contains(errors[0], "boom") && contains(errors[0], "explodeInHelper")).to.equal(true);
				});

				it(`hands the handler the value thrown ${when}, and the connection that left`, () => {
					const [signal, other, thrown] = [create(), create(), { code: 7 }];
					const reports: Array<{ value: unknown; traceback: string; connection: Connection }> = [];
					signal.SetErrorHandler((value, traceback, connection) =>
						reports.push({ value, traceback, connection }),
					);
					other.Connect(() => {});
					signal.Connect(() => {});
					const culprit = signal.Once(() => {
						other.Fire();
						if (yields) task.wait();
						error(thrown);
					});
					signal.Connect(() => {});
					fire(signal);
					task.wait();
					expect(reports.size()).to.equal(1);
					expect(reports[0].value).to.equal(thrown);
					expect(reports[0].connection).to.equal(culprit);
					expect(contains(reports[0].traceback, "errors.spec")).to.equal(true);
				});
			}

			it("carries on when the handler throws or yields, and when it is removed", () => {
				const [signal, log] = [create(), new Log()];
				signal.Connect(() => error(undefined));
				signal.Connect(log.listener("next"));
				const errors = captureErrors(() => {
					for (const handler of [() => error("handler broke"), () => coroutine.yield()]) {
						signal.SetErrorHandler(handler);
						fire(signal);
					}
					signal.SetErrorHandler();
					fire(signal);
				});
				expect(log.take()).to.equal("next next next");
				expect(errors.size()).to.equal(2);
				expect(contains(errors[0], "handler broke")).to.equal(true);
			});

			it("carries on past a listener that overflows the stack", () => {
				const [signal, log] = [create(), new Log()];
				const recurse = (): number => recurse() + 1;
				signal.SetErrorHandler((thrown) => log.add(contains(thrown, "stack overflow")));
				signal.Connect(recurse);
				signal.Connect(log.listener("next"));
				fire(signal);
				expect(log.take()).to.equal("true next");
			});
		});
	}

	for (const { name, create } of CLASSES) {
		it(`${name} throws to the caller of emit, past the handler, and is whole afterwards`, () => {
			const [signal, log, thrown] = [create(), new Log(), {}];
			signal.SetErrorHandler(log.listener("handler"));
			signal.Once(() => error(thrown));
			signal.Connect(log.listener("next"));
			expect(pcall(() => signal.emit())[1]).to.equal(thrown);
			expect(log.take()).to.equal("");
			signal.emit();
			expect(log.take()).to.equal("next");
		});
	}
};
