/** A Promise's state as text, read without waiting: `pending`, `resolved 1`, `rejected boom` or `cancelled`. */
export function describePromise(promise: Promise<unknown>) {
	const status = promise.getStatus();
	if (status === Promise.Status.Started) return "pending";
	if (status === Promise.Status.Cancelled) return "cancelled";
	const [, value] = promise.await();
	return `${status.lower()} ${Promise.Error.is(value) ? value.kind : value}`;
}

/** Marks a rejection as expected, so that the Promise does not warn of it. */
export function quiet<T>(promise: Promise<T>) {
	promise.catch(() => {});
	return promise;
}
