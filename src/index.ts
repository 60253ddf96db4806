export { Connection } from "./core/connection";
export type {
	AnySource,
	ArgsByPosition,
	Connectable,
	ErrorHandler,
	Fireable,
	GivenArgs,
	MergedArgs,
	MergedFrom,
	MergedView,
	MergedWait,
	Received,
	ReceivedValues,
	SignalCallback,
	SignalConnection,
	SignalParams,
	SignalView,
	SignalView0,
	SignalView1,
	SignalView2,
	SignalView3,
	SignalWait,
	Source,
	SourceArgs,
	View,
	Waited,
} from "./types";

export { Signal0, Signal1, Signal2, Signal3 } from "./signals/arity-signals";
export { AtomicSignal } from "./signals/atomic-signal";
export type { BaseSignal, Firing } from "./signals/base-signal";
export { ListenerSignal as default } from "./signals/listener-signal";
export type { ListenerOf } from "./signals/listener-signal";
export { Query } from "./signals/query";
export type { QueryView } from "./signals/query";
export { ReplaySignal } from "./signals/replay-signal";
export { Signal } from "./signals/signal";
export { SignalMap } from "./signals/signal-map";
export type { SignalMapErrorHandler, SignalMapEvents, SignalMapView } from "./signals/signal-map";

export { createView } from "./views/create-view";
export { filter, forward, map, merge } from "./views/operators";
export { debounce, throttle } from "./views/timed-views";
export type { DebounceOptions, ThrottleOptions, TimedView } from "./views/timed-views";

export { Cooldown } from "./limits/cooldown";
export type { CooldownOptions } from "./limits/cooldown";
export { FireQueue } from "./async/fire-queue";
export { Latch } from "./async/latch";
export type { LatchOptions, LatchOutcome } from "./async/latch";
export { LatchGroup } from "./async/latch-group";
export { SignalStream } from "./async/signal-stream";
export { toPromise } from "./async/to-promise";
export type { Payload } from "./async/to-promise";

export { ConnectionGroup } from "./lifetime/connection-group";
export { observeEach } from "./lifetime/observe-each";
export { Scope } from "./lifetime/scope";
export type { ScopeMember } from "./lifetime/scope";

export type { MonitorRow } from "./monitor/rows";
export { SignalMonitor } from "./monitor/signal-monitor";
export type { MonitorOptions } from "./monitor/signal-monitor";

export { batch } from "./values/batch";
export { compute } from "./values/compute";
export { createValue } from "./values/create-value";
export { observeKeys } from "./values/observe-keys";
export type { ValueView } from "./values/types";
export { Value } from "./values/value";
