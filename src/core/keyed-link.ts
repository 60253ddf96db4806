//!native
//!optimize 2
import { flatten } from "./classes";
import { Link } from "./link";

/** A link from `on` or `once`. While connected, it is the only one in its signal's index for its function. */
export class KeyedLink extends Link {
	public override Disconnect(): void {
		if (this.Connected) this.Signal._keyed!.delete(this.Callback);
		super.Disconnect();
	}

	public override Reconnect(): void {
		const keyed = (this.Signal._keyed ??= new Map());
		if (keyed.has(this.Callback)) return;
		keyed.set(this.Callback, this);
		super.Reconnect();
	}
}

flatten(KeyedLink);
