// The rules of docs/semantics.md in their plainest form: a copy of the list for each fire, a
// thread for each listener, and no care for speed.

type Listener = (value: unknown) => void;

export interface Turn {
	connection: ReferenceConnection;
	subscription: number;
}

class ReferenceConnection {
	public Connected = false;
	public Paused = false;
	public subscription = 0;
	public destroyed = false;
	public release?: () => void;

	constructor(
		private signal: ReferenceSignal,
		public Callback: Listener,
		public priority: number,
		public once: boolean,
		public keyed: boolean,
	) {}

	public Disconnect() {
		this.signal.list = this.signal.list.filter((other) => other !== this);
		this.Connected = this.Paused = this.destroyed = false;
	}

	public Reconnect() {
		if (this.Connected || (this.keyed && this.signal.findKeyed(this.Callback))) return;
		this.Connected = true;
		this.destroyed = false;
		this.subscription += 1;
		const ahead = this.signal.list.filter((other) => other.priority >= this.priority);
		this.signal.list.insert(ahead.size(), this);
	}

	public Pause() {
		assert(this.Connected);
		this.Paused = true;
	}

	public Resume() {
		assert(this.Connected);
		this.Paused = false;
	}
}

export class ReferenceSignal {
	public list: ReferenceConnection[] = [];
	protected queued: Turn[][] = [];
	private handler?: (thrown: unknown, traceback: string, connection: ReferenceConnection) => void;

	/** `carries` is false for the model of a `Signal0`. */
	constructor(private carries: boolean) {}

	public findKeyed(listener: Listener) {
		return this.list.find((connection) => connection.keyed && connection.Callback === listener);
	}

	public Connect(listener: Listener, priority = 0) {
		return this.add(listener, priority, false, false);
	}

	public Once(listener: Listener, priority = 0) {
		return this.add(listener, priority, true, false);
	}

	public on(listener: Listener) {
		return this.findKeyed(listener) ?? this.add(listener, 0, false, true);
	}

	public once(listener: Listener) {
		return this.findKeyed(listener) ?? this.add(listener, 0, true, true);
	}

	public off(listener: Listener) {
		this.findKeyed(listener)?.Disconnect();
		for (const connection of this.findDestroyed()) {
			if (connection.keyed && connection.Callback === listener) connection.Disconnect();
		}
	}

	public Wait() {
		return this.suspend((thread) => task.cancel(thread)).value;
	}

	public WaitFor() {
		const { fired, value } = this.suspend((thread) => task.spawn(thread));
		return $tuple(fired, value);
	}

	public GetConnectionCount() {
		return this.list.size();
	}

	public GetConnections() {
		return [...this.list];
	}

	public SetErrorHandler(handler: typeof this.handler) {
		this.handler = handler;
	}

	public emit(value: unknown) {
		for (const turn of this.takeTurns()) this.play(turn, value, false);
	}

	public Fire(value: unknown) {
		this.playShielded(this.takeTurns(), value, false);
	}

	public FireDeferred(value: unknown) {
		const turns = this.takeTurns();
		if (turns.isEmpty()) return;
		this.queued.push(turns);
		task.defer(() => {
			this.deliver(() => this.playShielded(turns, value, true));
			this.queued.remove(this.queued.indexOf(turns));
		});
	}

	public DisconnectAll() {
		this.clear(false);
	}

	public Destroy() {
		this.clear(true);
	}

	protected deliver(play: () => void) {
		play();
	}

	private add(listener: Listener, priority: number, once: boolean, keyed: boolean) {
		const connection = new ReferenceConnection(this, listener, priority, once, keyed);
		connection.Reconnect();
		return connection;
	}

	private suspend(release: (thread: thread) => void) {
		const thread = coroutine.running();
		const outcome = { fired: false, value: undefined as unknown };
		const connection = this.Once((value) => {
			outcome.fired = true;
			outcome.value = value;
			if (coroutine.status(thread) === "suspended") task.spawn(thread);
		});
		connection.release = () => coroutine.status(thread) === "suspended" && release(thread);
		coroutine.yield();
		connection.release = undefined;
		connection.Disconnect();
		return outcome;
	}

	private findDestroyed() {
		const destroyed: ReferenceConnection[] = [];
		for (const turns of this.queued) {
			for (const { connection } of turns) {
				if (connection.destroyed && !destroyed.includes(connection)) destroyed.push(connection);
			}
		}
		return destroyed;
	}

	protected takeTurns() {
		return this.list.map((connection) => ({ connection, subscription: connection.subscription }));
	}

	protected play({ connection, subscription }: Turn, value: unknown, deferred: boolean) {
		if (connection.subscription !== subscription || connection.Paused) return;
		if (!connection.Connected && !(deferred && connection.destroyed)) return;
		if (connection.once) connection.Disconnect();
		connection.Callback(this.carries ? value : undefined);
	}

	protected playShielded(turns: Turn[], value: unknown, deferred: boolean) {
		for (const turn of turns) {
			task.spawn(() => {
				const [ok, thrown] = pcall(() => this.play(turn, value, deferred));
				if (!ok) this.handler!(thrown, "", turn.connection);
			});
		}
	}

	private clear(destroying: boolean) {
		const cleared = this.list;
		for (const connection of cleared) {
			const destroyed = destroying && !connection.Paused;
			connection.Disconnect();
			connection.destroyed = destroyed;
		}
		for (const connection of cleared) {
			const isLingering = this.queued.some((turns) => turns.some((turn) => turn.connection === connection));
			if (!(destroying && isLingering)) connection.release?.();
		}
	}
}
