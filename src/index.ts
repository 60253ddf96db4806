export { Signal0, Signal1, Signal2, Signal3 } from "./signals/arity-signals";
export { Connection } from "./core/connection";
export { Signal } from "./signals/signal";
export type {
	SignalCallback,
	SignalParams,
	SignalView,
	SignalView0,
	SignalView1,
	SignalView2,
	SignalView3,
	SignalWait,
} from "./support/types";

export { Latch } from "./async/latch";
export type { LatchOptions, LatchOutcome } from "./async/latch";
export { LatchGroup } from "./async/latch-group";
export { SignalStream } from "./async/signal-stream";
export { toPromise } from "./async/to-promise";
export { ConnectionGroup } from "./lifetime/connection-group";
export { AtomicSignal } from "./signals/atomic-signal";
export { FireQueue } from "./async/fire-queue";
export { Query } from "./signals/query";
export type { QueryView } from "./signals/query";
export { ReplaySignal } from "./signals/replay-signal";
export { SignalMap } from "./signals/signal-map";
export type { SignalMapView } from "./signals/signal-map";
export { filter, forward, map, merge } from "./views/operators";
export { debounce, throttle } from "./views/timed-views";
