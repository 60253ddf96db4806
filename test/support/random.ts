/** A seeded generator (Park and Miller's) that gives the same numbers in Roblox and on Lune. */
export function createRandom(seed: number) {
	let state = (seed * 7919 + 104729) % 2147483647;
	return (bound: number) => {
		state = (state * 48271) % 2147483647;
		return state % bound;
	};
}
