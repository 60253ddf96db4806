import fs from "node:fs";
import path from "node:path";
import { fromRoot } from "./paths.mjs";

// A library that was built with `declaration: true` names our files in its own typings. So a file of a release
// that held a public type stays, and forwards to where the type is now.

/** @type {Record<string, string>} */
const FORWARDS = {
	"cleanup/connection-group": 'export * from "../lifetime/connection-group";',
	"core/arity-signals": 'export * from "../signals/arity-signals";',
	"core/base-signal": 'export * from "../signals/base-signal";',
	"core/listenable": 'export { BaseSignal as Listenable } from "../signals/base-signal";',
	"core/signal": 'export * from "../signals/signal";',
	"core/types": 'export * from "../types";',
	"ordering/atomic-signal": 'export * from "../signals/atomic-signal";',
	"ordering/fire-queue": 'export * from "../async/fire-queue";',
	"support/types": 'export * from "../types";',
	"variants/query": 'export * from "../signals/query";',
	"variants/replay-signal": 'export * from "../signals/replay-signal";',
	"variants/signal-map": 'export * from "../signals/signal-map";',
};

/**
 * roblox-ts removes these files whenever it starts. One that is there is not written, so a watcher comes to rest.
 * @returns {void}
 */
export function writeMovedTypings() {
	for (const [name, forward] of Object.entries(FORWARDS)) {
		const file = fromRoot("out", `${name}.d.ts`);
		if (fs.existsSync(file)) continue;
		fs.mkdirSync(path.dirname(file), { recursive: true });
		fs.writeFileSync(file, `${forward}\n`);
	}
}
