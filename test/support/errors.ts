const unexpected: string[] = [];
let sink = unexpected;

const watching = game.GetService("ScriptContext").Error.Connect((message) => {
	sink.push(message);
});

function letErrorsArrive() {
	task.wait();
	task.wait();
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
