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
