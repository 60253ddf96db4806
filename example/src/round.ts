import { compute, Cooldown, observeKeys, Scope, Signal1, SignalView1, Value } from "@rbxts/arity-signal";
import { Arena } from "./arena";
import { Fighter } from "./fighter";
import { PartWatch } from "./zones";

const ROUND_SECONDS = 30;
const HOLD_SECONDS = 2;
const BURN_SECONDS = 0.6;
const BURN_DAMAGE = 25;
const SECONDS_BETWEEN_CRIES = 1;

const at = (x: number, z: number): Vector3 => new Vector3(x, 1, z);

const ENTRANTS = [
	{ name: "Red", color: new Color3(1, 0, 0), route: [at(0, -30), at(0, 24)] },
	{ name: "Blue", color: new Color3(0, 0.4, 1), route: [at(12, -30), at(12, 4), at(0, 8), at(0, 24)] },
	{
		name: "Green",
		color: new Color3(0, 0.8, 0),
		route: [at(26, -36), at(19, -16), at(13, -12), at(13, 24), at(4, 24)],
	},
];

function burnInLava(fighter: Fighter, lava: PartWatch): void {
	lava.Entered.Connect(() => {
		fighter.SetState("burning");
		// A listener may yield: Fire carries on with the others.
		while (fighter.IsAlive()) {
			fighter.Damage(BURN_DAMAGE);
			const [escaped] = lava.Left.WaitFor(BURN_SECONDS);
			if (escaped) return fighter.SetState("walking");
		}
	});
}

function contestHill(fighter: Fighter, hill: PartWatch, won: Signal1<Fighter>): void {
	hill.NextEntry().catch(() => print(`${fighter.name} never reached the hill`));
	hill.Entered.Connect(() => {
		fighter.SetState("holding");
		const [left] = hill.Left.WaitFor(HOLD_SECONDS);
		if (left) fighter.SetState("walking");
		else if (fighter.IsAlive()) won.Fire(fighter);
	});
}

/** The first to stay on the hill for two seconds wins. Yields until the round is over. */
export function playRound(arena: Arena, stepped: SignalView1<number>): void {
	print("The round begins");
	const won = new Signal1<Fighter>().SetName("Round.Won");
	const round = new Scope();
	// One Cooldown serves all the fighters, and each has a time of its own in it.
	const cries = new Cooldown<Fighter>(SECONDS_BETWEEN_CRIES);

	const fighters = round.Add(new Value(new Map<string, Fighter>(), () => false).SetName("Round.Fighters"));
	// This follows the map, and the state of each fighter who is in it.
	const leaders = compute(() =>
		[...fighters.Get()]
			.filter(([, fighter]) => fighter.State.Get() === "holding")
			.map(([name]) => name)
			.sort()
			.join(" and "),
	);
	round.Connect(leaders.Changed, (names) => names !== "" && print(`On the hill: ${names}`));

	observeKeys(fighters, (name, entry, scope) => {
		// A fighter who is taken out of the map is destroyed, and that ends the listeners of its values.
		const fighter = scope.Add(entry.Get());
		fighter.Status.Observe((status) => print(`${name}: ${status}`));
		fighter.Health.Changed.Connect(() => cries.Try(fighter) && print(`${name} cries for help`));
		burnInLava(fighter, new PartWatch(arena.lava, fighter.body));
		contestHill(fighter, new PartWatch(arena.hill, fighter.body), won);

		// Each call has a thread of its own, so it may wait.
		if (!fighter.State.WaitUntil((state) => state === "out")) return;
		print(`${name} is out`);
		fighters.Get().delete(name);
		fighters.Set(fighters.Get());
	});
	for (const { name, color, route } of ENTRANTS)
		fighters.Set(fighters.Get().set(name, new Fighter(name, color, route, stepped)));

	const [decided, winner] = won.WaitFor(ROUND_SECONDS);
	print(decided ? `${winner.name} holds the hill and wins` : "Time is up");
	round.Destroy();
}
