// All that the rest of the package may do to a signal besides calling its public members. Only the signal
// classes go further, where a call would show in their time.

export type { Audience, Connection, Listeners, Roster, Tracer } from "./shapes";

// Who listens, and who among them hears a fire.
export { callFor, clock, skip, snapshot } from "./audience";
export { createConnection, silence, subscribe } from "./connection";
export { clear, endAll, holdListeners } from "./deferred";
export { countConnections, getConnections, open } from "./list";

// Firing.
export { deferFire } from "./deferred";
export { callReporting } from "./report";
export { endListenerWith, fireOne, firePacked, getRunningConnection } from "./runner";

// Subscriptions of the library's own, and the threads that wait on them.
export { createWatch, CROWD, stopWatching, sweepWhileCrowded, wake, watchOnce } from "./waiting";
export type { Ending } from "./waiting";

// The budget of queued fires.
export { deliverInChain, extendChain, isUnderWay } from "./runaway";
export type { Chain, Delivery } from "./runaway";

// For the monitor.
export { trace } from "./connection";
export { describeSignal } from "./names";
export { findRunnerOf } from "./runner";
export type { Runner } from "./runner";
