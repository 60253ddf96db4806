import { Link } from "./link";
import type { SignalConnection, SignalParams } from "./types";

/**
 * What every subscription returns. `Connection<T>` belongs to a `Signal<T>`, and a bare `Connection`
 * holds one from any signal.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any, roblox-ts/no-any -- only `any` takes them all
export type Connection<T = any> = SignalConnection<SignalParams<T>>;

/** For `instanceof`. Connections come from a signal, never from `new`. */
export const Connection = Link as unknown as abstract new () => Connection;
