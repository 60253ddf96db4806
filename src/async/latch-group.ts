import { SerialQueue } from "../scheduling/serial-queue";
import { rejectArgument } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";
import { spawnOnLibraryThread } from "../support/threads";
import { checkLatch, checkLatchOptions, Latch, LatchOptions, SETTLING_COST } from "./latch";

const checkGroup = createSelfCheck("group", "_operations");

/** A group operation that is nested deeper than this returns at once and runs later, which spares the C stack. */
const MAX_NESTED_OPERATIONS = 8;

/** A latch that leaves its group when it is destroyed. */
class Member<T> extends Latch<T> {
	constructor(
		/** The group's latches that are not destroyed, each with its place in the order. */
		public readonly _groupMembers: Map<Latch<T>, number>,
		options: LatchOptions<T>,
	) {
		super(options);
	}

	public override Destroy(): void {
		checkLatch(this, "Destroy");
		this._groupMembers.delete(this);
		super.Destroy();
	}
}

/**
 * Makes latches and settles them together, oldest first. An operation reaches every latch before the next
 * begins. A latch stays in the group until it is destroyed.
 *
 * Unlike a signal's, its `T` is always one value: the latches of a `LatchGroup<Player[]>` resolve with one array.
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
	constructor(options?: { readonly timeout?: number });
	constructor(...args: unknown[]) {
		const [options] = withoutClass(LatchGroup, ...args) as LuaTuple<[{ timeout?: number }?]>;
		checkLatchOptions("LatchGroup", options);
		this._timeout = options?.timeout;
	}

	/** A new pending latch in the group. */
	public Create(options?: LatchOptions<T>): Latch<T> {
		checkGroup(this, "Create");
		checkLatchOptions("Create", options);
		const latch = new Member(this._members, { timeout: this._timeout, ...options });
		this._created += 1;
		this._members.set(latch, this._created);
		return latch;
	}

	/** `Resolve` on every latch. */
	public Resolve(value: T): void {
		checkGroup(this, "Resolve");
		this._operate("Resolve", (latch) => latch.Resolve(value));
	}

	/** `Reject` on every latch. */
	public Reject(reason: unknown): void {
		checkGroup(this, "Reject");
		this._operate("Reject", (latch) => latch.Reject(reason));
	}

	/** `Reset` on every latch. */
	public Reset(): void {
		checkGroup(this, "Reset");
		this._operate("Reset", (latch) => latch.Reset());
	}

	/** Destroys the given latches, or all without an argument. The group stays usable. */
	public Destroy(latches?: ReadonlyArray<Latch<T>>): void {
		checkGroup(this, "Destroy");
		if (latches === undefined) return this._operate("Destroy", (latch) => latch.Destroy());

		const expected = "an array of this group's latches";
		if (!typeIs(latches, "table") || latches instanceof Latch) rejectArgument("Destroy", expected, latches);
		for (const latch of latches) {
			if (!(latch instanceof Member) || latch._groupMembers !== this._members)
				rejectArgument("Destroy", expected, latch);
		}
		this._operate("Destroy", (latch) => latch.Destroy(), latches);
	}

	/** Applies `act` to the chosen latches, or to all. From a latch's listener, it first finishes the running operation. */
	private _operate(method: string, act: (latch: Latch<T>) => void, chosen?: ReadonlyArray<Latch<T>>): void {
		for (const latch of chosen ?? this._getOldestFirst()) {
			this._operations.add(method, () => {
				const hasLeft = chosen === undefined && !this._members.has(latch);
				// Each latch gets a thread of its own, because its constraint may throw or yield.
				if (!hasLeft) spawnOnLibraryThread(act, latch);
			});
		}
		this._operations.runQueued(undefined, MAX_NESTED_OPERATIONS);
	}

	private _getOldestFirst(): Array<Latch<T>> {
		const entries = [...this._members].sort(([, first], [, second]) => first < second);
		return entries.map(([latch]) => latch);
	}
}
