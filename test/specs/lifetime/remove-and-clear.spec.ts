import { Scope, Signal0 } from "@rbxts/arity-signal";
import { waitFrames } from "../../support/frames";
import { Log } from "../../support/log";
import { isCollected } from "../../support/memory";
import { createRandom } from "../../support/random";
import { settings } from "../../support/settings";

const MANY = settings.full ? 100_000 : 10_000;

export = () => {
	describe("Remove", () => {
		it("ends one member now, keeps the others in order, and leaves a stranger alone", () => {
			const [scope, log] = [new Scope(), new Log()];
			const members = ["a", "b", "c"].map((name) => scope.Add(log.listener(name)));
			const child = scope.Add(new Scope());
			for (const item of [members[1], members[1], child, log.listener("stranger")]) log.add(scope.Remove(item));
			scope.Add(log.listener("d"));
			scope.Destroy();
			log.add(scope.Remove(members[0]));
			expect(`${log.take()} ${child.IsActive()}`).to.equal("b true false true false d c a false false");
		});

		it("ends a member once that was added twice", () => {
			const [scope, log] = [new Scope(), new Log()];
			scope.Remove(scope.Add(scope.Add(log.listener("twice"))));
			scope.Destroy();
			expect(log.take()).to.equal("twice");
		});

		it("knows a member that finished long ago, and then no longer ends it if it reconnects", () => {
			const [scope, signal] = [new Scope(), new Signal0()];
			const connection = scope.Add(signal.Connect(print));
			connection.Disconnect();
			for (const _ of $range(1, 40)) scope.Add(new Scope()).Destroy();
			waitFrames(2);
			expect(scope.Remove(connection)).to.equal(true);
			connection.Reconnect();
			scope.Destroy();
			expect(connection.Connected).to.equal(true);
		});

		it("lets go of the member", () => {
			const [scope, log] = [new Scope(), new Log()];
			for (const _ of $range(1, 5)) scope.Add(print);
			const addAndRemove = () => {
				const member = scope.Add(log.listener("ended"));
				scope.Remove(member);
				return member;
			};
			expect(isCollected(addAndRemove)).to.equal(true);
			expect(scope.IsActive()).to.equal(true);
		});

		for (const order of ["oldest first", "newest first", "at random"]) {
			it(`removes ${MANY} members ${order}`, () => {
				const [scope, signal, random] = [new Scope(), new Signal0(), createRandom(1)];
				const left = table.create(MANY, 0).map(() => scope.Add(signal.Connect(print)));
				for (const index of $range(0, MANY - 1)) {
					if (order === "oldest first") scope.Remove(left[index]);
					else
						scope.Remove(
							order === "newest first" ? left.pop()! : left.unorderedRemove(random(left.size()))!,
						);
				}
				expect(signal.HasConnections()).to.equal(false);
			});
		}

		it("rejects what could be no member", () => {
			expect(() => new Scope().Remove(undefined as never)).to.throw("Remove: expected a function, a thread");
		});
	});

	describe("Clear", () => {
		it("ends the members newest first, and keeps what is added meanwhile or later", () => {
			const [scope, log] = [new Scope(), new Log()];
			scope.Add(log.listener("oldest"));
			scope.Add(() => {
				log.add(scope.IsActive());
				scope.Add(log.listener("meanwhile"));
			});
			scope.Clear();
			expect(log.take()).to.equal("true oldest");
			scope.Add(log.listener("later"));
			scope.Destroy();
			scope.Clear();
			expect(`${log.take()} ${scope.IsActive()}`).to.equal("later meanwhile false");
		});

		it("leaves DestroyWhenRemoved armed", () => {
			const [scope, part] = [new Scope(), new Instance("Folder")];
			const trigger = scope.DestroyWhenRemoved(part);
			scope.Clear();
			expect(trigger.Connected).to.equal(true);
			part.Destroy();
			task.wait();
			expect(`${scope.IsActive()} ${trigger.Connected}`).to.equal("false false");
		});
	});
};
