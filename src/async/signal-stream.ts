import { Connection, createWatch, CROWD, stopWatching, subscribe, sweepWhileCrowded, wake } from "../core/operations";
import { Fifo } from "../signals/fifo";
import { checkCount, checkYieldable, guardMethods } from "../support/checks";
import type { Received, SignalParams, Source } from "../support/types";
import { Packed, packing, prepend } from "../support/variadic";
import { toUpstream } from "../views/event-source";

/** A thread in `Next`, until something resumes it. */
interface Reader {
	thread: thread | undefined;
}

function sweepReaders(readers: Fifo<Reader>): number {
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

	private readonly _buffered = new Fifo<Packed>();
	private readonly _readers = new Fifo<Reader>();
	private readonly _watch: Connection;
	private readonly _capacity: number;
	private _closed = false;

	constructor(source: Source<SignalParams<T>>, capacity = math.huge) {
		const upstream = toUpstream("SignalStream", source);
		checkCount("SignalStream", "the capacity", capacity);
		this._capacity = capacity;
		const listener = packing((args) => this._receive(args));
		this._watch = createWatch(upstream, listener, () => this.Close());
		subscribe(this._watch, listener, 0);
	}

	/**
	 * Returns `true` and the oldest fire's arguments, yielding until there is one, or `false` once the stream
	 * is closed and empty. With several readers, each fire goes to one.
	 */
	public Next(): Received<SignalParams<T>> {
		while (this._buffered.length === 0) {
			if (this._closed) return false as never;
			checkYieldable("Next");
			const reader: Reader = { thread: coroutine.running() };
			this._readers.add(reader);
			if (this._readers.length >= CROWD) sweepWhileCrowded(this._readers, sweepReaders);
			coroutine.yield();
			reader.thread = undefined;
		}
		return prepend(true, this._buffered.take()!) as never;
	}

	/** Stops listening. What is buffered can still be read, and waiting readers get `false`. */
	public Close(): void {
		this._closed = true;
		stopWatching(this._watch);
		this._wakeReaders();
	}

	/** `Close`, and drops what is buffered. */
	public Destroy(): void {
		this._buffered.empty();
		this.Close();
	}

	private _receive(args: Packed): void {
		if (this._buffered.length === this._capacity) {
			this._buffered.take();
			(this as { Dropped: number }).Dropped += 1;
		}
		this._buffered.add(args);
		this._wakeReaders();
	}

	/** A reader that was cancelled takes nothing, and the next one is woken. */
	private _wakeReaders(): void {
		while (this._readers.length > 0 && (this._closed || this._buffered.length > 0)) {
			const thread = this._readers.take()!.thread;
			if (thread) wake(thread, !this._closed);
		}
	}
}

guardMethods(SignalStream, "stream");
