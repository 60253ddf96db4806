//!native
//!optimize 2
import { checkSeconds, rejectArgument } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";

const checkCooldown = createSelfCheck("cooldown", "_endTimes");

/** Stands for `undefined`, which a table cannot have as a key. */
const NO_KEY = {};
/** Luau does not shrink a table as its keys go, so the table is copied after losing this many at once. */
const COPY_AFTER_DROPS = 64;

/** NaN, and a vector that holds one, differ from themselves and so cannot be looked up again. */
function toTableKey(method: string, key: unknown): defined {
	if (key !== key) rejectArgument(method, "a key that is not NaN", key);
	return key ?? NO_KEY;
}

/**
 * A rate limit for each player, part or name. Without a type argument, the methods take no key.
 *
 * It uses no timer, and you need not remove a player who leaves: a key is let go some time after its cooldown, when
 * another cooldown starts.
 *
 * @example
 * const cooldown = new Cooldown<Player>(2);
 * remote.OnServerEvent.Connect((player) => {
 * 	if (cooldown.Try(player)) castSpell(player);
 * });
 */
export class Cooldown<Key = void> {
	/** When each key's cooldown ends, by `os.clock`. Keys are held strongly, since a weak table can lose a live Instance. */
	private _endTimes = new Map<defined, number>();
	private _nextSweepTime = 0;
	private readonly _seconds: number;

	constructor(seconds: number);
	constructor(...args: unknown[]) {
		const [seconds] = withoutClass(Cooldown, ...args);
		checkSeconds("Cooldown", seconds);
		this._seconds = seconds as number;
	}

	/** Starts the key's cooldown and returns true, unless it is cooling down already. A refusal does not extend the time. */
	public Try(key: Key): boolean {
		if (getmetatable(this) !== Cooldown) checkCooldown(this, "Try");
		const now = os.clock();
		const endTime = this._endTimes.get(key ?? NO_KEY);
		if (endTime !== undefined && now < endTime) return false;

		const tableKey = toTableKey("Try", key);
		if (now >= this._nextSweepTime) this._sweep(now);
		this._endTimes.set(tableKey, now + this._seconds);
		return true;
	}

	/** The seconds until `Try` accepts the key again, or 0 if it does now. */
	public GetTimeLeft(key: Key): number {
		checkCooldown(this, "GetTimeLeft");
		const endTime = this._endTimes.get(toTableKey("GetTimeLeft", key));
		return endTime === undefined ? 0 : math.clamp(endTime - os.clock(), 0, this._seconds);
	}

	/** Ends the key's cooldown. */
	public Reset(key: Key): void {
		checkCooldown(this, "Reset");
		this._endTimes.delete(toTableKey("Reset", key));
	}

	/** Ends the cooldown of every key. */
	public Clear(): void {
		checkCooldown(this, "Clear");
		this._endTimes = new Map();
	}

	/** Drops the expired keys. Sweeps are a whole cooldown apart, so no key is looked at more than twice. */
	private _sweep(now: number): void {
		this._nextSweepTime = now + this._seconds;
		let dropCount = 0;
		for (const [key, endTime] of this._endTimes) {
			if (now < endTime) continue;
			this._endTimes.delete(key);
			dropCount += 1;
		}
		if (dropCount >= COPY_AFTER_DROPS) this._endTimes = new Map([...this._endTimes]);
	}
}
