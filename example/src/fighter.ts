import { compute, Scope, SignalView1, Value, ValueView } from "@rbxts/arity-signal";
import { addPart } from "./arena";

const STUDS_PER_SECOND = 8;
const FULL_HEALTH = 100;

export type FighterState = "walking" | "burning" | "holding" | "out";

/** A bot that walks a route. Its values are private, so others can read and observe them but only it can set them. */
export class Fighter {
	/** Owns all that ends with the fighter, and ends when its body leaves the game. */
	private readonly scope = new Scope();

	private readonly health = this.scope.Add(new Value(FULL_HEALTH).SetName("Fighter.Health"));
	private readonly state = this.scope.Add(new Value<FighterState>("walking").SetName("Fighter.State"));

	public readonly Health: ValueView<number> = this.health;
	public readonly State: ValueView<FighterState> = this.state;
	/** What a name tag would show. */
	public readonly Status = compute(() => `${this.state.Get()}, ${this.health.Get()} health`);
	public readonly body: Part;

	private readonly route: Vector3[];

	constructor(
		public readonly name: string,
		color: Color3,
		route: readonly Vector3[],
		stepped: SignalView1<number>,
	) {
		this.route = [...route];
		this.body = this.scope.Add(addPart(name, new CFrame(route[0]), new Vector3(2, 2, 2), color));
		this.scope.Connect(stepped, (seconds) => this.walk(seconds));
		this.scope.DestroyWhenRemoved(this.body);
	}

	public IsAlive(): boolean {
		return this.scope.IsActive();
	}

	public SetState(state: FighterState): void {
		if (this.IsAlive()) this.state.Set(state);
	}

	public Damage(amount: number): void {
		if (!this.IsAlive()) return;
		this.health.Set(math.max(this.health.Get() - amount, 0));
		if (this.health.Get() > 0) return;
		this.state.Set("out");
		this.Destroy();
	}

	public Destroy(): void {
		this.scope.Destroy();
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
