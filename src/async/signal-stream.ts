//!native
//!optimize 2
import { makeConnection, subscribe } from "../core/connection";
import type { ConnectionState } from "../core/state";
import { keepPruning, PRUNE_THRESHOLD } from "../scheduling/cancelled-threads";
import { Fifo } from "../support/fifo";
import { INTERNAL_CONNECTION } from "../core/internal-connection";
import { wake } from "../scheduling/waiting";
import { checkCount, checkFunction, checkYieldable } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";
import type { Connectable, ReceivedValues, SignalCallback, SignalParams, Source } from "../types";
import { toUpstream } from "../views/upstream";
import { FireBuffer } from "./fire-buffer";

const checkStream = createSelfCheck("stream", "_buffered");

/** A thread that waits in `Next`. `thread` is cleared once anything resumes it. */
interface Reader {
	thread: thread | undefined;
}

/** Drops the readers that were cancelled or woken by other code, and returns how many are left. */
function pruneReaders(readers: Fifo<Reader>): number {
	for (const _ of $range(1, readers.length)) {
		const reader = readers.take()!;
		if (reader.thread && coroutine.status(reader.thread) !== "dead") readers.add(reader);
	}
	return readers.length;
}

/**
 * Buffers fires so that a slow reader misses none. It listens from its creation until it is closed or its
 * signal is cleared, so close it, or give it a capacity, if the reader may stop.
 *
 * `SignalStream<Player[]>` means any number of players. For one array, write `SignalStream<[Player[]]>`.
 *
 * @example
 * const stream = new SignalStream(purchased, 100);
 * while (true) {
 * 	const [open, item] = stream.Next();
 * 	if (!open) break;
 * 	save(item);
 * }
 */
export class SignalStream<T = void> {
	/** How many fires were dropped, oldest first, to keep within the capacity. */
	public readonly Dropped: number = 0;

	private readonly _buffered = new FireBuffer();
	private readonly _readers = new Fifo<Reader>();
	private readonly _connection: ConnectionState;
	private readonly _capacity: number;
	private _isClosed = false;

	// The first overload infers `T` as the source's whole list. Through `SignalParams`, an `undefined` in it would mislead that.
	constructor(source: Connectable<[T] extends [unknown[]] ? T : never>, capacity?: number);
	constructor(source: Source<SignalParams<T>>, capacity?: number);
	constructor(...args: unknown[]) {
		const [source, capacity = math.huge] = withoutClass(SignalStream, ...args) as LuaTuple<[unknown, number?]>;
		const upstream = toUpstream("SignalStream", source);
		checkCount("SignalStream", "the capacity", capacity);
		this._capacity = capacity;
		const listener = (...args: unknown[]): void => this._receive(...args);
		// `Close` disconnects, which comes here too. A subclass's `Close` must not run a second time for that.
		const onEnd = (): unknown => this._isClosed || this.Close();
		const fields = { Connected: true, Callback: listener, Signal: upstream, _onEnd: onEnd };
		this._connection = makeConnection(fields, INTERNAL_CONNECTION);
		subscribe(this._connection, listener, 0);
	}

	/**
	 * Returns `true` and the oldest fire's arguments, yielding until there is one, or `false` once the stream
	 * is closed and empty. With several readers, each fire goes to one.
	 */
	public Next(): LuaTuple<ReceivedValues<SignalParams<T>>> {
		checkStream(this, "Next");
		while (this._buffered.size() === 0) {
			if (this._isClosed) return false as never;
			checkYieldable("Next");
			const reader: Reader = { thread: coroutine.running() };
			this._readers.add(reader);
			if (this._readers.length >= PRUNE_THRESHOLD) keepPruning(this._readers, pruneReaders);
			coroutine.yield();
			reader.thread = undefined;
		}
		return select(1, true, this._buffered.take()) as never;
	}

	/**
	 * Calls `handler` with each fire that is buffered now, oldest first, and returns how many. It does not wait for a
	 * fire, so it suits a system that runs once a frame. The calls are plain ones on your thread: an error reaches
	 * you, and the later fires stay buffered.
	 *
	 * @example
	 * const hits = new SignalStream<number>(damaged);
	 * RunService.Heartbeat.Connect(() => hits.Drain((amount) => (health -= amount)));
	 */
	public Drain(handler: SignalCallback<T>): number {
		checkStream(this, "Drain");
		checkFunction("Drain", "handler", handler);
		const buffered = this._buffered;
		// The handler may add fires or take some, so the end is a position in the buffer and not a number of calls.
		const last = buffered.addedCount;
		let count = 0;
		while (buffered.takenCount < last) {
			(handler as Callback)(buffered.take());
			count += 1;
		}
		return count;
	}

	/** Stops listening. What is buffered can still be read, and waiting readers get `false`. */
	public Close(): void {
		checkStream(this, "Close");
		this._isClosed = true;
		this._connection.Disconnect();
		this._wakeReaders();
	}

	/** `Close`, and drops what is buffered. */
	public Destroy(): void {
		checkStream(this, "Destroy");
		this._buffered.clear();
		this.Close();
	}

	private _receive(...args: unknown[]): void {
		if (this._buffered.size() === this._capacity) {
			this._buffered.take();
			(this as { Dropped: number }).Dropped += 1;
		}
		this._buffered.add(...args);
		if (this._readers.length > 0) this._wakeReaders();
	}

	/** Wakes readers while there is something to tell them. A cancelled reader takes no fire, so the next reader gets it. */
	private _wakeReaders(): void {
		while (this._readers.length > 0 && (this._isClosed || this._buffered.size() > 0)) {
			const thread = this._readers.take()!.thread;
			if (thread) wake(thread, !this._isClosed);
		}
	}
}
