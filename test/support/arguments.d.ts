/** A listener that hands `receive` its exact arguments, as `(1,nil)`. */
export function describing(receive: (text: string) => void): (...args: unknown[]) => undefined;

/** The exact results of `callback`, as `(1,nil)`. */
export function describeResults(callback: () => unknown): string;
