//!native
//!optimize 2
import { CONNECTION } from "../core/connection";
import { disconnect } from "../core/list";
import { reportError } from "../core/report";
import type { Connection } from "../core/state";
import { spawnOnLibraryThread } from "../support/threads";
import { WEAK_KEYS } from "../support/weak-map";
import { ForeignMembers } from "./foreign-members";

/** The connections and cleanups in a group. Connections that disconnect by themselves do not pile up. */
export class Members {
	/** Ours are held weakly. A signal keeps a connection alive while it is connected, and so does anyone who could reconnect it. */
	private readonly ours = setmetatable(new Set<Connection>(), WEAK_KEYS);
	private foreign: ForeignMembers | false = false;
	private cleanups: Callback[] | false = false;

	public add(connection: defined): void {
		if (getmetatable(connection) === CONNECTION) this.ours.add(connection as Connection);
		else (this.foreign ||= new ForeignMembers()).add(connection);
	}

	public addCleanup(cleanup: Callback): void {
		this.cleanups ||= [];
		this.cleanups.push(cleanup);
	}

	/**
	 * Runs the cleanups, and then gives every member its turn. A member that throws is reported, and handed to `keep`
	 * if it is still connected.
	 */
	public disconnectAll(keep: (connection: defined) => void): void {
		while (this.cleanups && !this.cleanups.isEmpty()) spawnOnLibraryThread(this.cleanups.pop()!);
		for (const connection of this.ours) {
			const [ok, thrown] = pcall(disconnect, connection);
			if (ok) continue;
			reportError(false, thrown, debug.traceback());
			if (connection.Connected) keep(connection);
		}
		if (this.foreign) this.foreign.disconnectAll(keep);
	}
}
