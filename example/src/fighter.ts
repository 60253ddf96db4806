import { ConnectionGroup, Signal0, Signal2, SignalView0, SignalView1, SignalView2 } from "@rbxts/arity-signal";
import { addPart } from "./arena";

const STUDS_PER_SECOND = 8;

/** A bot that walks a route. Its signals are private, so others can listen but only it can fire. */
export class Fighter {
	private readonly damaged = new Signal2<number, number>().SetName("Fighter.Damaged");
	private readonly died = new Signal0().SetName("Fighter.Died");

	/** Fires with the damage and the health that is left. */
	public readonly Damaged: SignalView2<number, number> = this.damaged;
	public readonly Died: SignalView0 = this.died;
	public readonly body: Part;

	private health = 100;
	private readonly route: Vector3[];

	constructor(
		public readonly name: string,
		color: Color3,
		route: readonly Vector3[],
		stepped: SignalView1<number>,
	) {
		this.route = [...route];
		this.body = addPart(name, new CFrame(route[0]), new Vector3(2, 2, 2), color);

		const connections = new ConnectionGroup();
		connections.Add(stepped.Connect((seconds) => this.walk(seconds)));
		connections.DisconnectWhenRemoved(this.body);
	}

	public IsAlive(): boolean {
		return this.health > 0;
	}

	public Damage(amount: number): void {
		if (!this.IsAlive()) return;
		this.health = math.max(this.health - amount, 0);
		this.damaged.Fire(amount, this.health);
		if (this.IsAlive()) return;
		// Deferred, so that whoever dealt the blow finishes first. It is still delivered after Destroy.
		this.died.FireDeferred();
		this.Destroy();
	}

	public Destroy(): void {
		this.health = 0;
		this.body.Destroy();
		this.damaged.Destroy();
		this.died.Destroy();
	}

	private walk(seconds: number): void {
		if (this.route.isEmpty()) return;
		const position = this.body.CFrame.Position;
		const [offset, stride] = [this.route[0].sub(position), STUDS_PER_SECOND * seconds];
		this.body.CFrame = new CFrame(
			offset.Magnitude <= stride ? this.route.shift()! : position.add(offset.Unit.mul(stride)),
		);
	}
}
