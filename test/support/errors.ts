// The engine does not say how soon an error reaches `ScriptContext.Error`. So to know that all have arrived, this
// module throws a marker of its own and waits for that one.

const MARKER = "Not a failure: the specs throw this to learn that the errors before it have arrived.";
const MAX_SECONDS_TO_ARRIVE = 5;

const unexpected: string[] = [];
let sink = unexpected;
let hasMarkerArrived = false;

const watching = game.GetService("ScriptContext").Error.Connect((message) => {
	if (contains(message, MARKER)) hasMarkerArrived = true;
	else sink.push(message);
});

function letErrorsArrive() {
	// What was deferred, or delayed until the next frame, may throw too.
	task.wait();
	hasMarkerArrived = false;
	task.defer(error, MARKER);
	const start = os.clock();
	while (!hasMarkerArrived && os.clock() - start < MAX_SECONDS_TO_ARRIVE) task.wait();
}

/** Runs `action` and returns what reached the error output meanwhile. Any error outside it fails the run. */
export function captureErrors(action: () => void) {
	letErrorsArrive();
	const captured: string[] = [];
	sink = captured;
	const [ok, thrown] = pcall(action);
	letErrorsArrive();
	sink = unexpected;
	if (!ok) error(thrown, 0);
	return captured;
}

export function stopWatchingErrors() {
	letErrorsArrive();
	watching.Disconnect();
	return unexpected;
}

export function contains(text: unknown, part: string) {
	return tostring(text).find(part, 1, true)[0] !== undefined;
}
