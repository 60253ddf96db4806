import type { LinkedSignal } from "../foreign/event-link";

/**
 * Stands for `connection`, and also reads as disconnected once the event behind `source` has cut us
 * off. Nothing tells us when that happens, so `Connected` is worked out at each read.
 */
export function followLink(connection: RBXScriptConnection, source: LinkedSignal): RBXScriptConnection {
	const disconnect = (): void => connection.Disconnect();
	const read = (_: unknown, key: unknown): boolean | undefined =>
		key === "Connected" ? connection.Connected && !source._link!.wasCutOff() : undefined;
	return setmetatable({ Disconnect: disconnect, Destroy: disconnect }, { __index: read }) as never;
}
