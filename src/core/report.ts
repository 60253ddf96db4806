import type { Link } from "./link";

function raise(thrown: unknown, traceback: string): void {
	error(`${thrown}\n${traceback}`, 0);
}

/**
 * Sends an error to the handler of the link's signal, or else to Roblox's error output. Either runs on
 * a new thread, so that nothing it does can reach the dispatch.
 */
export function reportError(link: Link | undefined, thrown: unknown, traceback: string): void {
	const handler = link?.Signal._errorHandler;
	if (handler) task.spawn(handler, thrown, traceback, link);
	else task.spawn(raise, thrown, traceback);
}
