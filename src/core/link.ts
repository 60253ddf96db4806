//!native
//!optimize 2
import { throwAtCaller } from "./checks";
import { setDefaults } from "./classes";
import type { ListenerList } from "./listener-list";
import { after } from "./variadic";

/** The values of `slot` off the list. */
export const enum Unlisted {
	Disconnected = 0,
	/** Removed by the signal's `Destroy`: deferred fires already queued still reach it. */
	Destroyed = -1,
}

/** Stands in for a listener that is gone or paused, so that the hot loops need no test. */
export function skip(): void {}

let clock = 0;

/** A moment later than all before it, to tell which of a subscription and a snapshot came first. */
export function nextMoment(): number {
	clock += 1;
	return clock;
}

/**
 * A `Connection` from the inside. Links are made from table literals: the first four fields fill
 * Luau's 176-byte table, and the rest are class defaults until they differ.
 */
export class Link {
	declare public Connected: boolean;
	declare public readonly Callback: Callback;
	declare public readonly Signal: ListenerList;
	/** Its place in the list, from 1. */
	declare public slot: number;

	declare public Paused: boolean;
	declare public priority: number;
	declare public once: boolean;
	/** When it last subscribed. Only a link that may join after a snapshot which matters to it sets this. */
	declare public since: number;

	public Disconnect(): void {
		if (this.Connected) this.Signal._detach(this);
		else this.slot = Unlisted.Disconnected;
	}

	public Destroy(): void {
		this.Disconnect();
	}

	public Reconnect(): void {
		if (this.Connected) return;
		this.Connected = true;
		this.since = nextMoment();
		this.Signal._attach(this, this.createCall(), this.priority);
	}

	public Pause(): void {
		this.setPaused("Pause", true);
	}

	public Resume(): void {
		this.setPaused("Resume", false);
	}

	/** What a dispatch calls for this link as it is now. */
	public createCall(): Callback {
		if (this.Paused) return skip;
		return this.once ? after(disconnect, this, this.Callback) : this.Callback;
	}

	/** Runs after the signal cleared this link, along with all the others. */
	public onCleared(): void {}

	private setPaused(method: string, paused: boolean): void {
		if (!this.Connected) throwAtCaller(`${method}: the connection is disconnected. Call Reconnect first.`);
		this.Paused = paused;
		const calls = this.Signal._calls;
		if (calls) calls[this.slot - 1] = this.createCall();
	}
}

setDefaults(Link, { Paused: false, priority: 0, once: false, since: 0 });

function disconnect(link: Link): void {
	link.Disconnect();
}
