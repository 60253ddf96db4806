import { makeConnection, subscribe } from "../core/connection";
import type { Connection } from "../core/state";
import { keepPruning, PRUNE_THRESHOLD } from "../scheduling/cancelled-threads";
import { Fifo } from "../scheduling/fifo";
import { INTERNAL_CONNECTION } from "../scheduling/internal-connection";
import { wake } from "../scheduling/waiting";
import { pack, StoredArguments, unpackAll } from "../support/arguments";
import { checkCount, checkYieldable } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";
import type { Received, SignalParams, Source } from "../types";
import { toUpstream } from "../views/upstream";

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

	private readonly _buffered = new Fifo<StoredArguments>();
	private readonly _readers = new Fifo<Reader>();
	private readonly _connection: Connection;
	private readonly _capacity: number;
	private _isClosed = false;

	constructor(source: Source<SignalParams<T>>, capacity?: number);
	constructor(...args: unknown[]) {
		const [source, capacity = math.huge] = withoutClass(SignalStream, ...args) as LuaTuple<[unknown, number?]>;
		const upstream = toUpstream("SignalStream", source);
		checkCount("SignalStream", "the capacity", capacity);
		this._capacity = capacity;
		const listener = (...args: unknown[]): void => this._receive(pack(...args));
		const fields = { Connected: true, Callback: listener, Signal: upstream, _onEnd: () => this.Close() };
		this._connection = makeConnection(fields, INTERNAL_CONNECTION);
		subscribe(this._connection, listener, 0);
	}

	/**
	 * Returns `true` and the oldest fire's arguments, yielding until there is one, or `false` once the stream
	 * is closed and empty. With several readers, each fire goes to one.
	 */
	public Next(): Received<SignalParams<T>> {
		checkStream(this, "Next");
		while (this._buffered.length === 0) {
			if (this._isClosed) return false as never;
			checkYieldable("Next");
			const reader: Reader = { thread: coroutine.running() };
			this._readers.add(reader);
			if (this._readers.length >= PRUNE_THRESHOLD) keepPruning(this._readers, pruneReaders);
			coroutine.yield();
			reader.thread = undefined;
		}
		return select(1, true, unpackAll(this._buffered.take()!)) as never;
	}

	/** Stops listening. What is buffered can still be read, and waiting readers get `false`. */
	public Close(): void {
		checkStream(this, "Close");
		const wasOpen = !this._isClosed;
		this._isClosed = true;
		// Disconnecting calls this method again, through `_onEnd`.
		if (wasOpen) this._connection.Disconnect();
		this._wakeReaders();
	}

	/** `Close`, and drops what is buffered. */
	public Destroy(): void {
		checkStream(this, "Destroy");
		this._buffered.clear();
		this.Close();
	}

	private _receive(stored: StoredArguments): void {
		if (this._buffered.length === this._capacity) {
			this._buffered.take();
			(this as { Dropped: number }).Dropped += 1;
		}
		this._buffered.add(stored);
		this._wakeReaders();
	}

	/** Wakes readers while there is something to tell them. A cancelled reader takes no fire, so the next reader gets it. */
	private _wakeReaders(): void {
		while (this._readers.length > 0 && (this._isClosed || this._buffered.length > 0)) {
			const thread = this._readers.take()!.thread;
			if (thread) wake(thread, !this._isClosed);
		}
	}
}
