// All that the rest of the package may do to a signal besides calling its public members. Only the signal
// classes go further, where a call would show in their time.

export { createConnection, silence, subscribe, trace } from "./connection";
export { clear, deferFire, endAll, holdListeners } from "./deferred";
export { callFor, clock, skip, snapshot } from "./audience";
export { describeSignal } from "./names";
export type { Runner } from "./runner";
export { countConnections, getConnections, open } from "./list";
export type { Audience, Connection, Listeners, Roster, Tracer } from "./shapes";
export { callReporting } from "./report";
export { deliverInChain, extendChain, isUnderWay } from "./runaway";
export type { Chain, Delivery } from "./runaway";
export { endListenerWith, findRunnerOf, fireOne, firePacked, getRunningConnection } from "./runner";
export { delayOwned, hasStackRoom, spawnOwned, takeThread } from "./threads";
export { createWatch, CROWD, stopWatching, sweepWhileCrowded, wake, watchOnce } from "./waiting";
export type { Ending } from "./waiting";
