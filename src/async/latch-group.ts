import { SerialQueue } from "../signals/serial-queue";
import { guardMethods, rejectArgument } from "../support/checks";
import { spawnOwned } from "../support/threads";
import { checkLatchOptions, Latch, LatchOptions, SETTLING_COST } from "./latch";

/** Deeper than this an operation returns at once and waits its turn, which spares the C stack. */
const MAX_NESTED_OPERATIONS = 8;

class Member<T> extends Latch<T> {
	constructor(
		/** The group's latches that are not destroyed, each with its place in the order. */
		public readonly _fellows: Map<Latch<T>, number>,
		options: LatchOptions<T>,
	) {
		super(options);
	}

	public override Destroy(): void {
		this._fellows.delete(this);
		super.Destroy();
	}
}

/**
 * Makes latches and settles them together, oldest first. An operation reaches every latch before the next
 * begins. A latch stays in the group until it is destroyed.
 *
 * @example
 * const replies = new LatchGroup<string>({ timeout: 5 });
 * replies.Create().Await().then(print, warn);
 * replies.Reject("the server is closing");
 */
export class LatchGroup<T = void> {
	private readonly _members = new Map<Latch<T>, number>();
	private readonly _operations = new SerialQueue(SETTLING_COST);
	private _created = 0;
	private readonly _timeout: number | undefined;

	/** `timeout` is the default of every latch that is not given its own. */
	constructor(options?: { readonly timeout?: number }) {
		checkLatchOptions("LatchGroup", options);
		this._timeout = options?.timeout;
	}

	/** A new pending latch in the group. */
	public Create(options?: LatchOptions<T>): Latch<T> {
		checkLatchOptions("Create", options);
		const latch = new Member(this._members, { timeout: this._timeout, ...options });
		this._members.set(latch, ++this._created);
		return latch;
	}

	/** `Resolve` on every latch. */
	public Resolve(value: T): void {
		this._operate("Resolve", (latch) => latch.Resolve(value));
	}

	/** `Reject` on every latch. */
	public Reject(reason: unknown): void {
		this._operate("Reject", (latch) => latch.Reject(reason));
	}

	/** `Reset` on every latch. */
	public Reset(): void {
		this._operate("Reset", (latch) => latch.Reset());
	}

	/** Destroys the given latches, or all without an argument. The group stays usable. */
	public Destroy(latches?: ReadonlyArray<Latch<T>>): void {
		if (latches === undefined) return this._operate("Destroy", (latch) => latch.Destroy());

		const expected = "an array of this group's latches";
		if (!typeIs(latches, "table") || latches instanceof Latch) rejectArgument("Destroy", expected, latches);
		for (const latch of latches) {
			if (!(latch instanceof Member) || latch._fellows !== this._members)
				rejectArgument("Destroy", expected, latch);
		}
		this._operate("Destroy", (latch) => latch.Destroy(), latches);
	}

	/** Called from a latch's listener, this first finishes the operation that is under way. */
	private _operate(method: string, act: (latch: Latch<T>) => void, chosen?: ReadonlyArray<Latch<T>>): void {
		const [members, operations] = [this._members, this._operations];
		const latches = chosen ?? [...members].sort((a, b) => a[1] < b[1]).map(([latch]) => latch);
		for (const latch of latches) {
			// On a thread of its own, since a constraint may throw or yield.
			operations.add(method, () => (chosen !== undefined || members.has(latch)) && spawnOwned(act, latch));
		}
		operations.drain(undefined, MAX_NESTED_OPERATIONS);
	}
}

guardMethods(Member, "latch");
guardMethods(LatchGroup, "group");
