export { Signal0, Signal1, Signal2, Signal3 } from "./core/arity-signals";
export { Connection } from "./core/connection";
export { Signal } from "./core/signal";
export type {
	SignalCallback,
	SignalParams,
	SignalView,
	SignalView0,
	SignalView1,
	SignalView2,
	SignalView3,
	SignalWait,
} from "./core/types";

export { Latch } from "./async/latch";
export { LatchGroup } from "./async/latch-group";
export { SignalStream } from "./async/signal-stream";
export { toPromise } from "./async/to-promise";
export { ConnectionGroup } from "./cleanup/connection-group";
export { AtomicSignal } from "./ordering/atomic-signal";
export { FireQueue } from "./ordering/fire-queue";
export { Query } from "./variants/query";
export type { QueryView } from "./variants/query";
export { ReplaySignal } from "./variants/replay-signal";
export { SignalMap } from "./variants/signal-map";
export type { SignalMapView } from "./variants/signal-map";
export { filter, forward, map, merge } from "./views/operators";
