//!native
//!optimize 2
import { recycleStore, takeStore, unpackAll } from "../support/arguments";
import { createWeakMap } from "../support/weak-map";
import { attach, clock, DerivedState, detach, Edge, isDerived, isSame, Tick, ValueState, write } from "./state";
import { Failure, isInJob, runOnWorker, runOutsideWorker, workers } from "./worker";

// Brings a derived value up to date. It refreshes the inputs in order, and runs the function if one of them has changed.
// The hot loops compare `_checkedAt` with `Tick.Always` themselves, because a call of `isDerived` is measurably slower.

/** Stands in for the result until the function has first returned. No user sees it. */
export const NO_RESULT = {};

const CYCLE = "Get: the function of a compute or a createValue reads its own result, directly or through others.";
const YIELDED = "The function of a compute or a createValue yielded. Wait elsewhere, and put the outcome in a Value.";

/** The tick of the running pull, and its `since`. */
let pullTick = 0;
let readSince = 0;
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
	const { _function: call, _listedCount: count, _edges: edges, _value: old, _isEqual: isEqual } = value;
	let result: unknown;
	// Up to two inputs are passed directly, because a table is measurably slower.
	if (count === 0) result = call();
	else if (count === 1) result = call(edges[0].input._value);
	else if (count === 2) result = call(edges[0].input._value, edges[1].input._value);
	else result = callWithMany(value);

	if (isEqual) {
		// What `isEqual` reads is not followed.
		workers.current.reader = false;
		if (old !== NO_RESULT && isEqual(old, result)) return;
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
	const { _edges: edges, _listedCount: listedCount } = value;
	runCount += 1;
	value._run = runCount;
	value._readCount = listedCount;
	if (value._failure) setFailure(value, false);
	// The function does not run beside a listed input that failed, since it would see that one's old value.
	let failure = hasFailedInput && findInputFailure(value, listedCount, false);
	failure ||= runOnWorker(evaluate, value, value, YIELDED);
	while (edges.size() > value._readCount) drop(edges.pop()!);
	value._ranAt = clock.now;
	if (failure) setFailure(value, findInputFailure(value, value._readCount, failure));
}

/** Whether a value needs no refresh. A `createValue` needs one unless it has been read since the tick `since`. */
export function isCurrent(value: DerivedState, since: number): boolean {
	const checkedAt = value._checkedAt;
	if (checkedAt < value._markedAt && checkedAt < clock.lastChange) return false;
	return checkedAt >= since || !value._readsOutside;
}

function refresh(value: DerivedState): void {
	const { _checkedAt: checkedAt, _isOutside: isOutside } = value;
	if (isCurrent(value, readSince) || checkedAt === -pullTick) return;
	const startedAt = clock.now;
	value._checkedAt = -pullTick;
	let mustRun = checkedAt < 0 || (isOutside && checkedAt < readSince);
	let readsOutside = isOutside;
	let hasFailedInput = false;
	let listedLeft = value._listedCount;
	for (const edge of value._edges) {
		// After a change the function may not make its later reads again, so those are not refreshed.
		if (mustRun && listedLeft <= 0) break;
		listedLeft -= 1;
		const input = edge.input as DerivedState;
		if (input._checkedAt !== Tick.Always) {
			refresh(input);
			const isCycle = input._checkedAt < 0;
			if (isCycle) mustRun = true;
			if (isCycle || input._failure) hasFailedInput = true;
			if (input._readsOutside) readsOutside = true;
		}
		const version = input._version;
		if (edge.version !== version) {
			edge.version = version;
			mustRun = true;
		}
	}
	value._readsOutside = readsOutside;
	const oldVersion = isOutside && value._version;
	if (mustRun) run(value, hasFailedInput);
	if (isOutside && value._version !== oldVersion) value._foundAt = clock.now;
	value._checkedAt = startedAt;
}

/** Brings a derived value up to date. Call it between the announcer's `enter` and `leave`. */
export function pull(value: DerivedState, since: number): void {
	// Code that a function has started on another thread is part of the running pull.
	if (workers.current.reader && isInJob()) return refresh(value);
	pullTick = clock.now + 1;
	clock.now = pullTick;
	readSince = since < pullTick ? since : pullTick;
	refresh(value);
	while (dropped.size() > 0) dropped.pop()!._unlinkIfUnused();
}

/** Called for each `Get` of a running function, on its thread. It notes the read, and brings the input up to date. */
export function follow(reader: DerivedState, input: ValueState): void {
	const { _run: runNumber, _readCount: readCount, _edges: edges } = reader;
	if (lastRuns.get(input) === runNumber) return;
	if (input === reader) error(CYCLE, 0);
	let edge = edges[readCount] as Edge | undefined;
	reader._readCount = readCount + 1;
	if (!edge || edge.input !== input) {
		if (edge) drop(edge);
		edge ??= { reader, input, version: Tick.Never, index: false };
		edge.input = input;
		edges[readCount] = edge;
		if (reader._markedAt !== Tick.Always) {
			attach(edge);
			if (isDerived(input)) input._link(pullTick);
		}
	}
	if (input._checkedAt !== Tick.Always) {
		const derived = input as DerivedState;
		if (!isCurrent(derived, readSince)) runOutsideWorker(refresh, derived);
		if (derived._readsOutside) reader._readsOutside = true;
		if (derived._checkedAt < 0) error(CYCLE, 0);
	}
	edge.version = input._version;
	lastRuns.set(input, runNumber);
}
