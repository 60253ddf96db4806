//!native
//!optimize 2
import { Cascade, extendCascade, startCascade } from "./cascade";
import { nextMoment } from "./link";
import type { ListenerList } from "./listener-list";
import { dispatch, Walk } from "./runner";
import { askLink } from "./snapshot";

/** The cascade of the delivery in progress. A first fire has none until one of its listeners defers another. */
let delivering: Cascade | "first" | undefined;

/** `FireDeferred`: notes who is connected now, and dispatches to them after one `task.defer`. */
export function deferDispatch(
	list: ListenerList,
	walk: Walk,
	a?: unknown,
	b?: unknown,
	c?: unknown,
	deliver?: typeof dispatch,
): void {
	if (list._count === 0) return;
	if (delivering === "first") delivering = startCascade();
	const cascade = delivering ? extendCascade("FireDeferred", delivering) : "first";
	if (!cascade) return;

	const calls = list._calls || list._rebuild();
	const links = table.clone(list._links);
	const deferredAt = nextMoment();
	list._deferredAt = deferredAt;

	task.defer(() => {
		// The list's own array is the quick answer, until a sweep or `Destroy` replaces it.
		const recipients = setmetatable([] as Callback[], {
			__index: (_, slot) =>
				list._calls === calls
					? calls[(slot as number) - 1]
					: askLink(links[(slot as number) - 1], deferredAt, true),
		});
		delivering = cascade;
		(deliver ?? dispatch)({ _count: links.size(), _links: links, _calls: recipients }, walk, a, b, c);
		delivering = undefined;
		if (list._deferredAt === deferredAt) list._deferredAt = undefined;
	});
}
