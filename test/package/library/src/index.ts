import Listened, {
	debounce,
	filter,
	Latch,
	LatchGroup,
	map,
	merge,
	Query,
	Signal,
	Signal0,
	Signal1,
	SignalMap,
	SignalMonitor,
	SignalStream,
	toPromise,
} from "@rbxts/arity-signal";

// No annotations: the compiler must find a name for each of these types.

export const scored = new Signal1<number>().SetName("Scored");
export const said = new Signal<[text: string, count: number]>();
export const closed = new Listened<(reason: string) => void>();
export const doubled = map(scored, (points) => points * 2);
export const anything = debounce(
	merge(
		filter(scored, (points) => points > 0),
		said,
		new Signal0(),
	),
	1,
);
export const connections = [scored.Connect(print), doubled.Once(print), closed.Connect(print)] as const;
export const ownerOfFirst = connections[0].Signal;
export const latch = new Latch<string>();
export const settled = latch.Settled;
export const member = new LatchGroup<number>().Create();
export const mayEnter = new Query<Player, boolean>();
export const refusal = (player: Player) => mayEnter.Until((allowed) => !allowed, player);
export const event = new SignalMap<{ ended: () => void }>().Get("ended");
export const report = () => SignalMonitor.Start().GetReport();
export const either = (first: boolean) => (first ? scored : mayEnter);

export const waitOn = <T>(signal: Signal<T>) => signal.WaitFor(1);
export const promiseOf = <T>(signal: Signal<T>) => toPromise(signal);
export const streamOf = <T>(signal: Signal1<T>) => new SignalStream(signal);
export const mergeOf = <T>(signal: Signal1<T>) => merge(signal, scored);
