//!native
//!optimize 2
import { Cascade, extendCascade } from "./cascade";
import { nextMoment } from "./link";
import type { ListenerList } from "./listener-list";
import { followLinks, Roster } from "./snapshot";

let delivering: Cascade | undefined;

/** `FireDeferred`: notes who is connected now, and hands them to `deliver` after one `task.defer`. */
export function deferDispatch(list: ListenerList, deliver: (recipients: Roster) => void): void {
	if (list._count === 0) return;
	const cascade = extendCascade("FireDeferred", delivering);
	if (!cascade) return;

	const links = list._getLinks();
	const recipients: Roster = { _count: links.size(), _links: links, _calls: followLinks([], links, true) };
	const deferredAt = nextMoment();
	list._deferredAt = deferredAt;

	task.defer(() => {
		delivering = cascade;
		deliver(recipients);
		delivering = undefined;
		if (list._deferredAt === deferredAt) list._deferredAt = undefined;
	});
}
