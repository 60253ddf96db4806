//!native
//!optimize 2
import { checkCount, checkOptions, checkSeconds, rejectArgument } from "../support/checks";
import { createSelfCheck, withoutClass } from "../support/classes";

const checkCooldown = createSelfCheck("cooldown", "_readyTimes");

/** Stands for `undefined`, which a table cannot have as a key. */
const NO_KEY = {};
/** Luau does not shrink a table as its keys go, so the table is copied after losing this many at once. */
const COPY_AFTER_DROPS = 64;
/** Takes the place of `math.huge` in a burst's arithmetic, because infinity minus infinity is NaN. */
const NEARLY_ENDLESS = 1e15;
/** A ready time within this fraction of the cooldown from now counts as now, so rounding cannot refuse a last try. */
const ROUNDING = 1e-5;

/** The options of a `Cooldown`. */
export interface CooldownOptions {
	/**
	 * How many tries a key may make at once, 1 by default. It gets one back every `seconds`. Use it for remotes, where
	 * the network bunches an honest client's calls.
	 */
	readonly burst?: number;
}

/** NaN, and a vector that holds one, differ from themselves and so cannot be looked up again. */
function toTableKey(method: string, key: unknown): defined {
	if (key !== key) rejectArgument(method, "a key that is not NaN", key);
	return key ?? NO_KEY;
}

/**
 * A rate limit for each player, part or name. Without a type argument, the methods take no key.
 *
 * It uses no timer, and you need not remove a player who leaves: a key is let go some time after its cooldown, when
 * another cooldown starts. Keys are compared by identity, so an array or a table made for each call is never limited.
 *
 * @example
 * const cooldown = new Cooldown<Player>(2);
 * remote.OnServerEvent.Connect((player) => {
 * 	if (cooldown.Try(player)) castSpell(player);
 * });
 */
export class Cooldown<Key = void> {
	/**
	 * From when each key's next try passes, by `os.clock`. The further back that is, the more tries the key has left.
	 * Keys are held strongly, since a weak table can lose a live Instance.
	 */
	private _readyTimes = new Map<defined, number>();
	private _nextSweepTime = 0;
	private readonly _seconds: number;
	/** How far back the ready time of a key lies when it has its whole burst left. */
	private readonly _burstSeconds: number;

	/** A key may pass once in `seconds`, or with `burst`, that many times at once. */
	constructor(seconds: number, options?: CooldownOptions);
	constructor(...args: unknown[]) {
		const [seconds, options] = withoutClass(Cooldown, ...args) as LuaTuple<[number, CooldownOptions?]>;
		checkSeconds("Cooldown", seconds);
		checkOptions("Cooldown", options, ["burst"]);
		const burst = options?.burst ?? 1;
		checkCount("Cooldown", "burst", burst);
		if (burst === math.huge) rejectArgument("Cooldown", "a finite burst", burst);
		this._seconds = seconds;
		this._burstSeconds = (burst - 1) * math.min(seconds, NEARLY_ENDLESS);
	}

	/** Uses up one of the key's tries and returns true, or returns false if it has none. A refusal does not extend the time. */
	public Try(key: Key): boolean {
		if (getmetatable(this) !== Cooldown) checkCooldown(this, "Try");
		const now = os.clock();
		const readyTime = this._readyTimes.get(key ?? NO_KEY);
		if (readyTime !== undefined && now < readyTime) return false;

		const tableKey = toTableKey("Try", key);
		if (now >= this._nextSweepTime) this._sweep(now);
		this._readyTimes.set(tableKey, this._burstSeconds === 0 ? now + this._seconds : this._spendTry(readyTime, now));
		return true;
	}

	/** The seconds until `Try` accepts the key again, or 0 if it does now. */
	public GetTimeLeft(key: Key): number {
		checkCooldown(this, "GetTimeLeft");
		const now = os.clock();
		const readyTime = this._readyTimes.get(toTableKey("GetTimeLeft", key)) ?? now;
		if (now >= readyTime) return 0;
		// No wait is longer than the cooldown, though rounding can suggest so, and an endless one does not count down.
		return this._seconds >= NEARLY_ENDLESS ? this._seconds : math.min(readyTime - now, this._seconds);
	}

	/** Ends the key's cooldown, and gives it its whole burst back. */
	public Reset(key: Key): void {
		checkCooldown(this, "Reset");
		this._readyTimes.delete(toTableKey("Reset", key));
	}

	/** Ends the cooldown of every key. */
	public Clear(): void {
		checkCooldown(this, "Clear");
		this._readyTimes = new Map();
	}

	/** The ready time of a key that has just used one try of its burst. */
	private _spendTry(readyTime: number | undefined, now: number): number {
		const step = math.min(this._seconds, NEARLY_ENDLESS);
		const nextReady = math.max(readyTime ?? -math.huge, now - this._burstSeconds) + step;
		return math.abs(nextReady - now) < step * ROUNDING ? now : nextReady;
	}

	/** Drops the keys that have all their tries back. Sweeps are a whole cooldown apart, so their cost follows the tries. */
	private _sweep(now: number): void {
		this._nextSweepTime = now + this._seconds;
		let dropCount = 0;
		for (const [key, readyTime] of this._readyTimes) {
			if (now < readyTime + this._burstSeconds) continue;
			this._readyTimes.delete(key);
			dropCount += 1;
		}
		if (dropCount >= COPY_AFTER_DROPS) this._readyTimes = new Map([...this._readyTimes]);
	}
}
