import { describing } from "./arguments";

/** Records what happens, so that a spec can compare the order in one string. */
export class Log {
	private entries: string[] = [];

	public add(entry: unknown) {
		this.entries.push(tostring(entry));
	}

	/** A new listener that records its name. */
	public listener(name: unknown) {
		return () => this.add(name);
	}

	/** A new listener that records its exact arguments, as `(1,nil)`. */
	public arguments() {
		return describing((text) => this.add(text));
	}

	/** The entries since the last `take`, joined by spaces. */
	public take() {
		const text = this.entries.join(" ");
		this.entries = [];
		return text;
	}
}

/** A log, and `named`, which makes listeners that record their name and their value, as `old1`. */
export function createLog() {
	const log = new Log();
	return { log, named: (name: string) => (value: number) => log.add(`${name}${value}`) };
}
