import { Signal } from "@rbxts/arity-signal";
import { CLASSES } from "../../support/cases";
import { contains } from "../../support/errors";

const NAN = 0 / 0;

export = () => {
	for (const { name, create } of CLASSES) {
		describe(name, () => {
			for (const method of ["Connect", "Once", "on", "once", "off"] as const) {
				it(`rejects a listener that is no function in ${method}`, () => {
					const signal = create();
					const expected = `${method}: expected a function as the listener, got`;
					expect(() => signal[method](undefined as never)).to.throw(`${expected} nil`);
					expect(() => signal[method]("jump" as never)).to.throw(`${expected} "jump" (string)`);
					expect(() => signal[method]({} as never)).to.throw(`${expected} table`);
					expect(signal.HasConnections()).to.equal(false);
				});
			}

			for (const method of ["Connect", "Once"] as const) {
				it(`rejects a priority that is no number in ${method}`, () => {
					const signal = create();
					for (const priority of [NAN, "1", false]) {
						expect(() => signal[method](() => {}, priority as never)).to.throw(
							`${method}: expected a number as the priority, got ${priority === "1" ? '"1"' : priority}`,
						);
					}
					expect(signal.HasConnections()).to.equal(false);
				});
			}

			it("rejects a time that is negative, NaN or missing", () => {
				const signal = create();
				const expected = "WaitFor: expected a time of 0 seconds or more, got";
				expect(() => signal.WaitFor(-1)).to.throw(`${expected} -1`);
				expect(() => signal.WaitFor(NAN)).to.throw(`${expected} ${NAN}`);
				expect(() => signal.WaitFor(undefined as never)).to.throw(`${expected} nil`);
				expect(signal.HasConnections()).to.equal(false);
			});

			it("rejects a bad error handler and keeps the one it has", () => {
				const signal = create();
				let handled = 0;
				signal.SetErrorHandler(() => (handled += 1));
				expect(() => signal.SetErrorHandler(5 as never)).to.throw("SetErrorHandler: expected a function");
				signal.Connect(() => error("boom"));
				signal.Fire();
				expect(handled).to.equal(1);
			});

			it("blames the caller's line", () => {
				const [, message] = pcall(() => create().Connect(() => {}, NAN));
				expect(contains(message, "bad-input.spec:")).to.equal(true);
			});
		});
	}

	it("rejects wrapping what is no event", () => {
		expect(() => Signal.Wrap({} as never)).to.throw("Signal.Wrap: expected an event or a signal, got table");
	});
};
