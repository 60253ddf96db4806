import { Signal1 } from "../core/arity-signals";
import { rejectArgument } from "../core/checks";
import { checkLatchOptions, Latch, LatchOptions } from "./latch";

type Order<T> = (latch: Latch<T>) => void;

class Member<T> extends Latch<T> {
	public readonly membership: RBXScriptConnection & { readonly Signal: unknown };

	constructor(orders: Signal1<Order<T>>, options: LatchOptions<T>) {
		super(options);
		this.membership = orders.Connect((order) => order(this));
	}

	public override Destroy(): void {
		this.membership.Disconnect();
		super.Destroy();
	}
}

/**
 * Makes latches and settles them together, oldest first. A latch stays in the group until it is destroyed.
 *
 * @example
 * const replies = new LatchGroup<string>({ timeout: 5 });
 * replies.Create().Await().then(print, warn);
 * replies.Reject("the server is closing");
 */
export class LatchGroup<T = void> {
	/** The latches listen to a signal, which is safe to change in mid-order and shields each from the others. */
	private readonly orders = new Signal1<Order<T>>();
	private readonly timeout: number | undefined;

	/** `timeout` is the default of every latch that is not given its own. */
	constructor(options?: { readonly timeout?: number }) {
		checkLatchOptions("LatchGroup", options);
		this.timeout = options?.timeout;
	}

	/** A new pending latch in the group. */
	public Create(options?: LatchOptions<T>): Latch<T> {
		checkLatchOptions("Create", options);
		return new Member(this.orders, { timeout: this.timeout, ...options });
	}

	/** `Resolve` on every latch. */
	public Resolve(value: T): void {
		this.orders.Fire((latch) => latch.Resolve(value));
	}

	/** `Reject` on every latch. */
	public Reject(reason: unknown): void {
		this.orders.Fire((latch) => latch.Reject(reason));
	}

	/** `Reset` on every latch. */
	public Reset(): void {
		this.orders.Fire((latch) => latch.Reset());
	}

	/** Destroys the given latches, or all without an argument. The group stays usable. */
	public Destroy(latches?: ReadonlyArray<Latch<T>>): void {
		if (latches === undefined) return this.orders.Fire((latch) => latch.Destroy());

		const expected = "an array of this group's latches";
		if (!typeIs(latches, "table") || latches instanceof Latch) rejectArgument("Destroy", expected, latches);
		for (const latch of latches) {
			if (!(latch instanceof Member) || latch.membership.Signal !== this.orders)
				rejectArgument("Destroy", expected, latch);
		}
		for (const latch of [...latches]) latch.Destroy();
	}
}
