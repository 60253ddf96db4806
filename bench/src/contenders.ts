import { Signal, Signal0, Signal1, Signal2, Signal3 } from "@rbxts/arity-signal";
import { Signal as Beacon } from "@rbxts/beacon";
import GoodSignal from "@rbxts/goodsignal";
import { Signal as LemonSignal } from "@rbxts/lemon-signal";

/** The methods that the workloads call. They call them directly, with no adapter between. */
export type Subject = Pick<
	Signal<unknown[]>,
	"Connect" | "Once" | "Wait" | "emit" | "Fire" | "FireDeferred" | "DisconnectAll" | "Destroy" | "WaitFor"
>;

export interface Contender {
	readonly name: string;
	/** How many arguments it is fired with. */
	readonly arity: number;
	readonly create: () => Subject;
}

/** The least that calling listeners can cost: no removal, no order, no safety. */
class PlainLoop {
	private readonly listeners: Callback[] = [];

	public Connect(listener: Callback): void {
		this.listeners.push(listener);
	}

	public emit(value: unknown): void {
		for (const listener of this.listeners) listener(value);
	}
}

function contender(name: string, arity: number, create: () => unknown): Contender {
	return { name, arity, create: create as () => Subject };
}

/** The modules that `npm run bench -- --peer <file>` has put in the place. Each returns a table with `new`. */
function findGuests(): Contender[] {
	const modules = game.GetService("ServerScriptService").FindFirstChild("Guests")?.GetChildren() ?? [];
	return modules.map((module) => {
		// eslint-disable-next-line @typescript-eslint/no-require-imports -- Roblox's own
		const library = require(module as ModuleScript) as { new?: unknown };
		const create = typeIs(library, "table") && library.new;
		assert(typeIs(create, "function"), `The peer ${module.Name} must return a table with a function called new.`);
		return contender(module.Name, 1, () => create());
	});
}

export const CONTENDERS: readonly Contender[] = [
	contender("Signal0", 0, () => new Signal0()),
	contender("Signal1", 1, () => new Signal1()),
	contender("Signal2", 2, () => new Signal2()),
	contender("Signal3", 3, () => new Signal3()),
	contender("Signal", 1, () => new Signal()),
	contender("plain loop", 1, () => new PlainLoop()),
	contender("Beacon", 1, () => new Beacon()),
	contender("LemonSignal", 1, () => new LemonSignal()),
	contender("GoodSignal", 1, () => new GoodSignal()),
	...findGuests(),
];

export function supports(candidate: Contender, method: keyof Subject): boolean {
	// GoodSignal throws on reading a member that it lacks.
	const [ok, member] = pcall(() => (candidate.create() as Record<string, unknown>)[method]);
	return ok && member !== undefined;
}
