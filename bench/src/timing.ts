import { merge, Signal1 } from "@rbxts/arity-signal";
import { createRandom } from "../../test/support/random";
import { Contender, CONTENDERS, Subject, supports } from "./contenders";
import { countCalls, listener } from "./listeners";

/** Passes over all the workloads, so that a busy moment on the machine reaches few of a row's samples. */
const PASSES = 3;
const ROUNDS_PER_PASS = 7;
const SAMPLE_SECONDS = 0.006;

/** A figure for each contender that took part, by name. */
export type Row = Map<string, number>;

/** Does the operation `times` times, and returns how many listener calls that must have made. */
export type Trial = (times: number) => number;

export interface Workload {
	readonly name: string;
	/** A contender takes part if it has these. */
	readonly needs: ReadonlyArray<keyof Subject>;
	readonly prepare: (contender: Contender) => Trial;
}

/** Some ways to do one operation, which are timed side by side. */
export interface Race {
	readonly name: string;
	readonly entrants: ReadonlyArray<{ readonly name: string; readonly prepare: () => Trial }>;
}

export function raceContenders({ name, needs, prepare }: Workload): Race {
	const able = CONTENDERS.filter((contender) => needs.every((method) => supports(contender, method)));
	return { name, entrants: able.map((contender) => ({ name: contender.name, prepare: () => prepare(contender) })) };
}

function timeTrial(label: string, trial: Trial, times: number): number {
	const callsBefore = countCalls();
	const start = os.clock();
	const expected = trial(times);
	const seconds = os.clock() - start;
	const made = countCalls() - callsBefore;
	if (made !== expected) error(`${label}: ${made} listener calls, where ${expected} were due`);
	return seconds;
}

/** How many operations fill a sample. Finding out also warms the contender up. */
function calibrate(label: string, trial: Trial): number {
	timeTrial(label, trial, 1);
	for (let times = 1; ; times *= 2) {
		const seconds = timeTrial(label, trial, times);
		if (seconds >= SAMPLE_SECONDS / 2) return math.ceil((times * SAMPLE_SECONDS) / seconds);
	}
}

/** Other work on the machine only ever adds time, so a low sample is nearer the truth than the median. */
function lowerQuartile(samples: number[]): number {
	table.sort(samples);
	return samples[samples.size().idiv(4)];
}

/** Each round times every entrant once, and a different one goes first. */
function addSamples(race: Race, samplesByName: Map<string, number[]>): void {
	const entrants = race.entrants.map(({ name, prepare }) => {
		task.wait();
		const [label, trial] = [`${race.name} on ${name}`, prepare()];
		const samples = samplesByName.get(name) ?? [];
		samplesByName.set(name, samples);
		return { label, trial, times: calibrate(label, trial), samples };
	});
	for (const round of $range(1, ROUNDS_PER_PASS)) {
		// Lets Studio draw, and ends the chain of deferred calls before the engine's limit.
		task.wait();
		for (const turn of $range(1, entrants.size())) {
			const { label, trial, times, samples } = entrants[(round + turn) % entrants.size()];
			samples.push((timeTrial(label, trial, times) / times) * 1e9);
		}
	}
}

/** Nanoseconds per operation, a row for each race. */
export function timeRaces(races: readonly Race[]): Row[] {
	const samples = races.map(() => new Map<string, number[]>());
	for (const pass of $range(1, PASSES)) {
		races.forEach((race, index) => {
			if (index % 6 === 0) print(`Pass ${pass} of ${PASSES}, workload ${index + 1} of ${races.size()}`);
			addSamples(race, samples[index]);
		});
	}
	return samples.map((byName) => new Map([...byName].map(([name, figures]) => [name, lowerQuartile(figures)])));
}

/** Connects listeners with mixed priorities, fires them and removes them. */
function fillAndDrain(listeners: number): number {
	const [signal, random] = [new Signal1<number>(), createRandom(1)];
	const connections = new Array<RBXScriptConnection>(listeners);
	for (const _ of $range(1, listeners)) connections.push(signal.Connect(listener, random(100)));
	signal.Fire(1);
	for (const connection of connections) connection.Disconnect();
	signal.Fire(2);
	return listeners;
}

function mergeAndDestroy(count: number): number {
	const sources = table.create(count, 0).map(() => new Signal1<number>());
	merge(...sources).Connect(listener);
	for (const source of sources) source.Destroy();
	return 0;
}

/** How many times as long a trial takes at ten times the size. */
function timeGrowth(label: string, trial: Trial, size: number): number {
	const [small, large] = [new Array<number>(), new Array<number>()];
	for (const _ of $range(1, 9)) {
		task.wait();
		small.push(timeTrial(label, trial, size));
		large.push(timeTrial(label, trial, size * 10));
	}
	return lowerQuartile(large) / lowerQuartile(small);
}

/** Ratios that are near 10 if the time is linear, and near 100 if it is quadratic. */
export function timeScaling(): Array<[name: string, ratio: number]> {
	return [
		["100,000 listeners / 10,000", timeGrowth("listeners", fillAndDrain, 10_000)],
		["a merge of 5,000 sources / 500", timeGrowth("merge", mergeAndDestroy, 500)],
	];
}
