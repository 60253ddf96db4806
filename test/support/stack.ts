/** Resumes threads until Luau's C stack is full, and then calls `action` at each level, the deepest first. */
export function atEachStackLevel(action: () => void) {
	coroutine.resume(coroutine.create(atEachStackLevel), action);
	action();
}
