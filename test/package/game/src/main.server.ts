import { map, Signal, Signal1, SignalView1, toPromise } from "@rbxts/arity-signal";

const scored = new Signal1<number>();
const view: SignalView1<number> = scored;
const said = new Signal<[text: string, missing: undefined, count: number]>();

said.Connect((text, missing, count) => print(`${text} ${missing} ${count}`));
map(view, (points) => points * 2).Connect((points) => said.Fire("doubled", undefined, points));
const promise = toPromise(view);
scored.FireDeferred(21);
print(`awaited ${promise.expect()}`);
