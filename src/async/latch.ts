import { Signal1 } from "../core/arity-signals";
import { checkFunction, checkOptions, checkSeconds } from "../core/checks";
import type { SignalView1 } from "../core/types";
import { watchOnce } from "../core/waiting";

export interface LatchOptions<T> {
	/** The seconds that `Await` allows when it is given none. */
	readonly timeout?: number;
	/** `Resolve` is ignored unless this accepts the value. */
	readonly constraint?: (value: T) => boolean;
}

type Outcome<T> =
	{ readonly status: "resolved"; readonly value: T } | { readonly status: "rejected"; readonly error: unknown };

/** @internal */
export function checkLatchOptions<T>(method: string, options: LatchOptions<T> | undefined): void {
	checkOptions(method, options);
	if (options?.timeout !== undefined) checkSeconds(method, options.timeout);
	if (options?.constraint !== undefined) checkFunction(method, "constraint", options.constraint);
}

/**
 * A one-shot result that can be reset and used again. Only the first `Resolve` or `Reject` counts.
 *
 * @example
 * const loaded = new Latch<Model>();
 * loaded.Await(10, "too slow").then(show, warn);
 * loaded.Resolve(arena);
 */
export class Latch<T = void> {
	/** The error that `Destroy` rejects with. */
	public static readonly Destroyed = "Latch: destroyed before it was resolved.";

	private readonly settled = new Signal1<Outcome<T>>();
	/** Fires with `{ status, value }` or `{ status, error }` at each settling. Its listeners outlive `Reset`. */
	public readonly Settled: SignalView1<Outcome<T>> = this.settled;

	/** Replaced at each settling, so that an `Await` made by a listener waits for the next one. */
	private awaiting = new Signal1<Outcome<T>>();
	private outcome: Outcome<T> | undefined;
	private readonly options: LatchOptions<T>;

	constructor(options?: LatchOptions<T>) {
		checkLatchOptions("Latch", options);
		this.options = { ...options };
	}

	/** Settles with a value, unless it is settled already or the constraint refuses. */
	public Resolve(value: T): void {
		const constraint = this.options.constraint;
		if (!this.outcome && (!constraint || constraint(value))) this.settle({ status: "resolved", value });
	}

	/** Settles with an error, unless it is settled already. */
	public Reject(reason: unknown): void {
		this.settle({ status: "rejected", error: reason });
	}

	/** Makes it pending again and drops its result. Those who are waiting go on waiting. */
	public Reset(): void {
		this.outcome = undefined;
	}

	/** Rejects with `Latch.Destroyed`, in place of any result, and disconnects `Settled`. `Reset` revives it. */
	public Destroy(): void {
		const destroyed: Outcome<T> = { status: "rejected", error: Latch.Destroyed };
		if (this.outcome) this.outcome = destroyed;
		else this.settle(destroyed);
		this.settled.Destroy();
	}

	/** Whether it has settled since its creation or the last `Reset`, and how. */
	public GetStatus(): "pending" | "resolved" | "rejected" {
		return this.outcome?.status ?? "pending";
	}

	/** A Promise of the result, which resolves empty on a timeout. The latch itself stays pending then. */
	public Await(timeout?: number): Promise<T | undefined>;
	/** A Promise of the result, which rejects with `timeoutError` on a timeout. */
	public Await(timeout: number | undefined, timeoutError: defined): Promise<T>;
	public Await(timeout = this.options.timeout, timeoutError?: defined): Promise<T | undefined> {
		if (timeout !== undefined) checkSeconds("Await", timeout);
		return new Promise((resolve, reject, onCancel) => {
			const answer = (outcome: Outcome<T>): void =>
				outcome.status === "resolved" ? resolve(outcome.value) : reject(outcome.error);
			if (this.outcome) return answer(this.outcome);

			const watcher = watchOnce(
				this.awaiting,
				(args) => answer(args[0] as Outcome<T>),
				() => (timeoutError === undefined ? resolve(undefined) : reject(timeoutError)),
			);
			onCancel(() => watcher.stop());
			watcher.start(timeout);
		});
	}

	private settle(outcome: Outcome<T>): void {
		if (this.outcome) return;
		const awaiting = this.awaiting;
		this.outcome = table.freeze(outcome);
		this.awaiting = new Signal1();
		this.settled.Fire(outcome);
		awaiting.Fire(outcome);
	}
}
