import { runInActor } from "../../support/scripts";

// The engine refuses to connect and to disconnect in the parallel phase. support/phases.server.ts has the scenes.

const play = (scene: string) => runInActor(scene, "phases");

export = () => {
	it("disconnects a group's members by the next serial phase", () => {
		expect(play("a group's member")).to.equal("parallel false, false");
	});

	for (const scene of ["a group's trigger", "a wrapped event", "a view"]) {
		it(`releases the engine's connection of ${scene} by the next serial phase`, () => {
			expect(play(scene)).to.equal("parallel false");
		});
	}

	it("connects a view to an engine event in the next serial phase, unless its listener has left", () => {
		expect(play("joining a view")).to.equal("parallel (1)");
		expect(play("joining and leaving a view")).to.equal("parallel false");
	});

	it("lets one who joins a view in the parallel phase hear the next fire of its engine event", () => {
		expect(play("joining a view that has a listener")).to.equal("old new");
	});

	it("keeps a deferred fire for its own signal, though one from the other phase overtakes it", () => {
		expect(play("deferring in both phases").split(" ").sort().join()).to.equal("other:serial, parallel, serial");
	});

	for (const name of ["throttle", "debounce"]) {
		it(`delivers a serial fire in the serial phase, though a parallel one opened the window of ${name}`, () => {
			expect(play(name)).to.equal("parallel serial2");
		});
	}

	it("calls a parallel listener of a signal or a view after Fire and Destroy", () => {
		expect(play("Destroy")).to.equal("parallel then parallel then");
	});

	for (const scene of ["DisconnectAll", "Destroy and Disconnect"]) {
		it(`drops that call on ${scene}`, () => {
			expect(play(scene)).to.equal("then then");
		});
	}
};
