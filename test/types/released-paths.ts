// What libraries that were built on a release with `declaration: true` name in their own typings.

import type * as Now from "@rbxts/arity-signal";
import type { Latch, LatchOptions } from "@rbxts/arity-signal/out/async/latch";
import type { ConnectionGroup } from "@rbxts/arity-signal/out/cleanup/connection-group";
import type { Signal1 } from "@rbxts/arity-signal/out/core/arity-signals";
import type { BaseSignal, Firing } from "@rbxts/arity-signal/out/core/base-signal";
import type { Connection } from "@rbxts/arity-signal/out/core/connection";
import type { Listenable } from "@rbxts/arity-signal/out/core/listenable";
import type { Signal } from "@rbxts/arity-signal/out/core/signal";
import type {
	ErrorHandler,
	Fireable,
	Received,
	SignalConnection,
	View,
	Waited,
} from "@rbxts/arity-signal/out/core/types";
import type { AtomicSignal } from "@rbxts/arity-signal/out/ordering/atomic-signal";
import type { FireQueue } from "@rbxts/arity-signal/out/ordering/fire-queue";
import type { SignalView, Source } from "@rbxts/arity-signal/out/support/types";
import type { Query, QueryView } from "@rbxts/arity-signal/out/variants/query";
import type { ReplaySignal } from "@rbxts/arity-signal/out/variants/replay-signal";
import type { SignalMap, SignalMapView } from "@rbxts/arity-signal/out/variants/signal-map";
import { typeOfValue } from "./expect-type";

type Events = { ended: () => void };

declare const classes: [
	Signal1<1>,
	Signal,
	AtomicSignal,
	ReplaySignal,
	Query<1, 2>,
	SignalMap<Events>,
	Latch,
	FireQueue,
	ConnectionGroup,
];
declare const bases: [
	BaseSignal<[]>,
	Listenable<[]>,
	Firing<[]>,
	LatchOptions<1>,
	QueryView<1, 2>,
	SignalMapView<Events>,
];
declare const types: [
	Connection,
	SignalConnection<[]>,
	View<[]>,
	Fireable<[]>,
	ErrorHandler<[]>,
	Received<[1]>,
	Waited<[1]>,
	SignalView<1>,
	Source<[]>,
];

typeOfValue(classes).is<
	[
		Now.Signal1<1>,
		Now.Signal,
		Now.AtomicSignal,
		Now.ReplaySignal,
		Now.Query<1, 2>,
		Now.SignalMap<Events>,
		Now.Latch,
		Now.FireQueue,
		Now.ConnectionGroup,
	]
>();
typeOfValue(bases).is<
	[
		Now.BaseSignal<[]>,
		Now.BaseSignal<[]>,
		Now.Firing<[]>,
		Now.LatchOptions<1>,
		Now.QueryView<1, 2>,
		Now.SignalMapView<Events>,
	]
>();
typeOfValue(types).is<
	[
		Now.Connection,
		Now.SignalConnection<[]>,
		Now.View<[]>,
		Now.Fireable<[]>,
		Now.ErrorHandler<[]>,
		Now.Received<[1]>,
		Now.Waited<[1]>,
		Now.SignalView<1>,
		Now.Source<[]>,
	]
>();
