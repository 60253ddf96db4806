import { throwAtCaller } from "../support/callers";
import { checkBoolean, checkOptions, checkSeconds, isNumber, rejectArgument } from "../support/checks";
import type { MergedFrom, MergedView, Source, View } from "../types";
import { toUpstream } from "./upstream";
import { WindowView } from "./window-view";

/**
 * What `throttle` and `debounce` return. The source's `Destroy` delivers a held fire at once. Its `DisconnectAll` drops
 * that fire, as does the leaving of the last listener.
 */
export interface TimedView<Args extends unknown[]> extends View<Args> {
	/** Delivers the held fire now, if there is one. For `throttle`, that starts a new window. */
	Flush(): void;
	/** Drops the held fire, if there is one. The window goes on. */
	Cancel(): void;
	/** Whether a fire is being held. */
	IsPending(): boolean;
}

/** Which fires of a window `throttle` lets through. */
export interface ThrottleOptions {
	/** Whether the fire that opens a window passes at once. True by default; otherwise it is held. */
	readonly leading?: boolean;
	/** Whether the latest fire inside a window is delivered at its end. True by default; false makes a cooldown. */
	readonly trailing?: boolean;
}

/** Which fires of a burst `debounce` lets through, and how long it may hold one. */
export interface DebounceOptions {
	/** Whether the first fire of a burst passes at once. It is then not repeated. False by default. */
	readonly leading?: boolean;
	/** Whether the latest fire of a burst is delivered once the source is quiet. True by default. */
	readonly trailing?: boolean;
	/**
	 * The longest time, in seconds, for which a source that is never quiet can keep a fire held back. Without
	 * `trailing` nothing is held, and a fire passes once this time has gone by since the last that did.
	 */
	readonly maxWait?: number;
}

function createTimedView<Args extends unknown[]>(
	method: "throttle" | "debounce",
	source: Source<Args>,
	seconds: number,
	options: DebounceOptions | undefined,
): TimedView<Args> {
	const isDebounce = method === "debounce";
	const upstream = toUpstream(method, source);
	checkSeconds(method, seconds);
	checkOptions(method, options, isDebounce ? ["leading", "trailing", "maxWait"] : ["leading", "trailing"]);
	const { leading = !isDebounce, trailing = true, maxWait = math.huge } = options ?? {};
	checkBoolean(method, "leading", leading);
	checkBoolean(method, "trailing", trailing);
	if (!leading && !trailing) throwAtCaller(`${method}: leading and trailing are both false, so no fire would pass.`);
	if (!isNumber(maxWait) || maxWait < seconds)
		rejectArgument(method, `a maxWait of ${seconds} seconds or more`, maxWait);
	return new WindowView(upstream, { isDebounce, seconds, leading, trailing, maxWait });
}

/**
 * A view that fires at most once in `seconds`. A fire passes at once and opens a window. The fires inside the window
 * become one, with the latest arguments, at its end. With `{ trailing: false }` they are dropped, which is a cooldown.
 *
 * One view has one window. So a `throttle` of a remote is shared by all players, and is no rate limit for each.
 *
 * @example
 * throttle(part.Touched, 0.5, { trailing: false }).Connect(playThud);
 */
export function throttle<Args extends unknown[], Lists extends unknown[] = never>(
	source: Source<Args> & MergedFrom<Lists>,
	seconds: number,
	options?: ThrottleOptions,
): [Lists] extends [never] ? TimedView<Args> : MergedView<Lists, Args> & TimedView<Args> {
	return createTimedView("throttle", source, seconds, options) as never;
}

/**
 * A view of the latest arguments, once the source has been quiet for `seconds`. With 0, a burst becomes one fire
 * in the next frame. For what Roblox programmers often call a debounce, use `throttle` with `{ trailing: false }`.
 *
 * @example
 * debounce(searchChanged, 0.3).Connect(search);
 */
export function debounce<Args extends unknown[], Lists extends unknown[] = never>(
	source: Source<Args> & MergedFrom<Lists>,
	seconds: number,
	options?: DebounceOptions,
): [Lists] extends [never] ? TimedView<Args> : MergedView<Lists, Args> & TimedView<Args> {
	return createTimedView("debounce", source, seconds, options) as never;
}
