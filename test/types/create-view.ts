import { ConnectionGroup, createView, map, Signal1, SignalView0, SignalView1 } from "@rbxts/arity-signal";
import { typeOfValue } from "./expect-type";

declare const damaged: Signal1<number>;
declare const part: Part;
declare const hit: { connect(listener: (amount: number) => void): RBXScriptConnection };
declare const store: { subscribe(listener: () => void): { unsubscribe(): void } };

export const views: Array<SignalView1<number>> = [
	createView<[number]>((fire) => damaged.Connect(fire)),
	createView<[number]>((fire) => hit.connect(fire)),
	createView<[number]>((fire) => fire(1)),
	createView<[number]>(() => () => print("stopped")),
	createView<[number]>(() => new ConnectionGroup()),
];

export const withoutArguments: SignalView0 = createView((fire) => store.subscribe(fire));

const touched = createView<[BasePart]>((fire) => part.Touched.Connect(fire));
typeOfValue(map(touched, (other) => other.Name).Wait()).is<string>();

// @ts-expect-error the argument has the wrong type
createView<[number]>((fire) => fire("one"));
// @ts-expect-error a thread cannot be released
createView((fire) => task.delay(1, fire));
// @ts-expect-error a Promise cannot be released
createView(async () => {});
// @ts-expect-error a cleanup is given no argument
new ConnectionGroup().AddCleanup((reason: string) => reason);
