//!native
//!optimize 2
import { recycleStore, takeStore, unpackAll } from "../support/arguments";
import { createWeakMap } from "../support/weak-map";
import { attach, clock, DerivedState, detach, Edge, isDerived, isSame, Tick, ValueState, write } from "./state";
import { callUnfollowed, Failure, runOnWorker, runOutsideWorker } from "./worker";

// Brings a derived value up to date. It refreshes the inputs in order, and runs the function if one of them has changed.
// The hot loops compare `_checkedAt` with `Tick.Always` themselves, because a call of `isDerived` is measurably slower.

/** Stands in for the result until the function has first returned. No user sees it. */
export const NO_RESULT = {};

export const CYCLE =
	"Get: the function of a compute or a createValue reads its own result, directly or through others.";
const YIELDED = "The function of a compute or a createValue yielded. Wait elsewhere, and put the outcome in a Value.";

/** The tick of the running pull, and its `readSince`. */
let pullTick = 0;
let pullReadSince = 0;
let runCount = 0;
/** The run that last read each value, so that many reads of a value in one run make one edge. */
const lastRuns = createWeakMap<ValueState, number>();
/** The derived values that a function has stopped reading. They are let go after the pull, which may read them again. */
const dropped: DerivedState[] = [];

function drop(edge: Edge): void {
	detach(edge);
	if (isDerived(edge.input)) dropped.push(edge.input);
}

function callWithMany({ _function: call, _listedCount: count, _edges: edges }: DerivedState): unknown {
	const stored = takeStore();
	stored.n = count;
	for (const position of $range(1, count)) stored[position] = edges[position - 1].input._value;
	const result: unknown = call(unpackAll(stored));
	recycleStore(stored);
	return result;
}

function hasInputChangedInPlace({ _edges: edges, _readCount: readCount, _ranAt: ranAt }: DerivedState): boolean {
	for (const index of $range(0, readCount - 1)) if ((edges[index].input._changedInPlaceAt ?? 0) > ranAt) return true;
	return false;
}

/** A worker's job: runs the function, and keeps its result if that counts as a change. */
function evaluate(value: DerivedState): void {
	const call = value._function;
	const count = value._listedCount;
	const edges = value._edges;
	let result: unknown;
	// Up to two inputs are passed directly, because a table is measurably slower.
	if (count === 0) result = call();
	else if (count === 1) result = call(edges[0].input._value);
	else if (count === 2) result = call(edges[0].input._value, edges[1].input._value);
	else result = callWithMany(value);

	const old = value._value;
	const isEqual = value._isEqual;
	if (isEqual) {
		if (old !== NO_RESULT && (callUnfollowed(isEqual, old, result) as boolean)) return;
	} else if (result === old || (result !== result && isSame(old, result))) {
		if (!typeIs(result, "table") || !hasInputChangedInPlace(value)) return;
		value._changedInPlaceAt = clock.now;
	}
	write(value, result, value.Changed._listeners !== false);
}

/** The error of a listed input, or of one that the function let through. Sharing that record reports it only once. */
function findInputFailure({ _edges: edges }: DerivedState, count: number, own: Failure | false): Failure | false {
	for (const index of $range(0, count - 1)) {
		const input = edges[index].input;
		if (!isDerived(input)) continue;
		if (input._checkedAt < 0 && !own) return { thrown: CYCLE, traceback: "" };
		if (input._failure && (!own || own.thrown === input._failure.thrown)) return input._failure;
	}
	return own;
}

/** To a dependent, a failure and the end of one are changes. So each gets a version of its own. */
function setFailure(value: DerivedState, failure: Failure | false): void {
	value._failure = failure;
	value._version = clock.now;
	value._previousVersion = Tick.Never;
	clock.now += 1;
}

function run(value: DerivedState, hasFailedInput: boolean): void {
	const listedCount = value._listedCount;
	value._readCount = listedCount;
	value._notedCount = 0;
	if (value._failure) setFailure(value, false);
	// The function does not run beside a listed input that failed, since it would see that one's old value.
	const failure =
		(hasFailedInput && findInputFailure(value, listedCount, false)) || runOnWorker(evaluate, value, value, YIELDED);
	const edges = value._edges;
	while (edges.size() > value._readCount) drop(edges.pop()!);
	value._ranAt = clock.now;
	if (failure) setFailure(value, findInputFailure(value, value._readCount, failure));
}

/** Whether a value needs no refresh. A `createValue` needs one unless it has been read since the tick `readSince`. */
export function isCurrent(value: DerivedState, readSince: number): boolean {
	const checkedAt = value._checkedAt;
	if (checkedAt < value._markedAt && checkedAt < clock.lastChange) return false;
	return checkedAt >= readSince || !value._readsOutside;
}

/** One step of the running pull. */
export function refresh(value: DerivedState): void {
	const checkedAt = value._checkedAt;
	if (checkedAt < 0 ? checkedAt === -pullTick : isCurrent(value, pullReadSince)) return;
	const isOutside = value._isOutside;
	const startedAt = clock.now;
	value._checkedAt = -pullTick;
	value._readsOutside = isOutside;
	let mustRun = checkedAt < 0 || (isOutside && checkedAt < pullReadSince);
	let hasFailedInput = false;
	for (const edge of value._edges) {
		// After a change the function may not make its later reads again, so those are not refreshed.
		if (mustRun && !edge.isListed) break;
		const input = edge.input as DerivedState;
		if (input._checkedAt !== Tick.Always) {
			refresh(input);
			const isCycle = input._checkedAt < 0;
			if (isCycle) mustRun = true;
			if (isCycle || input._failure) hasFailedInput = true;
			if (input._readsOutside) value._readsOutside = true;
		}
		const version = input._version;
		if (edge.version !== version) {
			edge.version = version;
			mustRun = true;
		}
	}
	if (mustRun) {
		const oldVersion = value._version;
		run(value, hasFailedInput);
		if (isOutside && value._version !== oldVersion) value._foundAt = clock.now;
	}
	value._checkedAt = startedAt;
}

/**
 * Brings a derived value up to date. Call it between the announcer's `enter` and `leave`, and never inside another pull.
 *
 * A `createValue` can change unseen, so those that have not been read since the tick `readSince` are read again.
 * `Tick.Always` asks that of them all, `Tick.Start` of none, and the tick of a change asks it once for that change.
 */
export function pull(value: DerivedState, readSince: number): void {
	const tick = clock.now + 1;
	clock.now = tick;
	pullTick = tick;
	pullReadSince = readSince < tick ? readSince : tick;
	refresh(value);
	while (dropped.size() > 0) dropped.pop()!._unlinkIfUnused();
}

/** Whether the running function has read a value already. Only a read that differs from the last run's pays for this. */
function hasRead(reader: DerivedState, input: ValueState): boolean {
	if (reader._notedCount === 0) reader._run = runCount += 1;
	for (const index of $range(reader._notedCount, reader._readCount - 1))
		lastRuns.set(reader._edges[index].input, reader._run);
	reader._notedCount = reader._readCount;
	return lastRuns.get(input) === reader._run;
}

/** Called for each `Get` of a running function, on its thread. It notes the read, and brings the input up to date. */
export function follow(reader: DerivedState, input: ValueState): void {
	const readCount = reader._readCount;
	const edges = reader._edges;
	let edge = edges[readCount] as Edge | undefined;
	if (!edge || edge.input !== input) {
		if (hasRead(reader, input)) return;
		if (input === reader) error(CYCLE, 0);
		if (edge) drop(edge);
		edge ??= { reader, input, version: Tick.Never, index: false, isListed: false };
		edge.input = input;
		edges[readCount] = edge;
		if (reader._markedAt !== Tick.Always) attach(edge);
	}
	reader._readCount = readCount + 1;
	if (input._checkedAt !== Tick.Always) {
		const derived = input as DerivedState;
		if (edge.index !== false && derived._markedAt === Tick.Always) derived._link(pullTick);
		if (!isCurrent(derived, pullReadSince)) runOutsideWorker(refresh, derived);
		if (derived._readsOutside) reader._readsOutside = true;
		if (derived._checkedAt < 0) error(CYCLE, 0);
	}
	edge.version = input._version;
}
