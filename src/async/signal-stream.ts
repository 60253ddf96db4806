import { Signal0 } from "../core/arity-signals";
import { checkYieldable, rejectArgument } from "../core/checks";
import { listBehind } from "../core/listenable";
import type { Received, SignalParams, View } from "../core/types";
import { Packed, packing, prepend } from "../core/variadic";
import { Watcher } from "../core/watcher";
import { Fifo } from "../ordering/fifo";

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

	private readonly buffered = new Fifo<Packed>();
	/** A signal for each waiting reader, so that a fire wakes one of them and not all. */
	private readonly readers = new Fifo<Signal0>();
	private readonly watcher: Watcher;
	private closed = false;

	constructor(
		view: View<SignalParams<T>>,
		private readonly capacity = math.huge,
	) {
		const source = listBehind("SignalStream", view);
		if (!typeIs(capacity, "number") || capacity < 1 || capacity !== math.floor(capacity)) {
			rejectArgument("SignalStream", "a whole number of 1 or more as the capacity", capacity);
		}
		this.watcher = Watcher.create(
			source,
			packing((args) => this.receive(args)),
			() => this.Close(),
		);
		this.watcher.start();
	}

	/**
	 * Returns `true` and the oldest fire's arguments, yielding until there is one, or `false` once the stream
	 * is closed and empty. With several readers, each fire goes to one.
	 */
	public Next(): Received<SignalParams<T>> {
		while (this.buffered.length === 0) {
			if (this.closed) return false as never;
			checkYieldable("Next");
			const turn = new Signal0();
			this.readers.add(turn);
			turn.Wait();
		}
		return prepend(true, this.buffered.take()!) as never;
	}

	/** Stops listening. What is buffered can still be read, and waiting readers get `false`. */
	public Close(): void {
		this.closed = true;
		this.watcher.stop();
		this.wakeReaders();
	}

	/** `Close`, and drops what is buffered. */
	public Destroy(): void {
		this.buffered.empty();
		this.Close();
	}

	private receive(args: Packed): void {
		if (this.buffered.length === this.capacity) {
			this.buffered.take();
			(this as { Dropped: number }).Dropped += 1;
		}
		this.buffered.add(args);
		this.wakeReaders();
	}

	/** A reader that was cancelled takes nothing, and the next one is woken. */
	private wakeReaders(): void {
		while (this.readers.length > 0 && (this.closed || this.buffered.length > 0)) this.readers.take()!.emit();
	}
}
