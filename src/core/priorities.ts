//!native
//!optimize 2
import type { Link } from "./link";

/** Highest priority first, ties in their given order. Only the distinct priorities are compared. */
export function sortByPriority(links: Link[]): Link[] {
	const groups = new Map<number, Link[]>();
	const priorities: number[] = [];
	for (const link of links) {
		const group = groups.get(link.priority);
		if (group) {
			group.push(link);
		} else {
			groups.set(link.priority, [link]);
			priorities.push(link.priority);
		}
	}
	table.sort(priorities);

	const sorted = new Array<Link>(links.size());
	for (const rank of $range(priorities.size(), 1, -1)) {
		for (const link of groups.get(priorities[rank - 1])!) sorted.push(link);
	}
	return sorted;
}
