// Each condition here is always true, since roblox-ts makes a table of the tuple. test/full/lint-rule.test.mjs checks
// that the lint rule flags every one.
/* eslint-disable roblox-ts/misleading-lua-tuple-checks */
import ListenerSignal, { merge, Query, Signal, Signal0, Signal1, SignalStream, throttle } from "@rbxts/arity-signal";
import type { Received, SignalView } from "@rbxts/arity-signal";

declare const none: Signal0;
declare const one: Signal1<number>;
declare const two: Signal<[string, number]>;
declare const view: SignalView<number>;
declare const query: Query<number, boolean>;
declare const dropIn: ListenerSignal<(count: number) => void>;
declare const stream: SignalStream<number>;

export function testsTheTuple() {
	if (none.WaitFor(5)) print("fired");
	if (one.WaitFor(5)) print("fired");
	if (two.WaitFor(5)) print("fired");
	if (view.WaitFor(5)) print("fired");
	if (query.WaitFor(5)) print("fired");
	if (dropIn.WaitFor(5)) print("fired");
	if (throttle(one, 1).WaitFor(5)) print("fired");
	if (merge(one, none).WaitFor(5)) print("fired");
	while (stream.Next()) print("open");
}

export function stillFitsReceived(): [Received<[number]>, Received<[number]>] {
	return [one.WaitFor(5), stream.Next()];
}
