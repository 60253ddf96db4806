import { Connection, Signal, SignalCallback, SignalParams, SignalWait } from "@rbxts/arity-signal";

// The two files in this folder differ in their first line alone, and a check keeps them so.

type Chat = [text: string, count: number];

class Channel<T> {
	public readonly signal = new Signal<T>();
	private readonly connections: Array<Connection<T>> = [];

	public listen(callback: SignalCallback<T>) {
		const connection = this.signal.Connect(callback);
		this.connections.push(connection);
		return connection;
	}

	public send(...args: SignalParams<T>) {
		this.signal.Fire(...args);
	}

	public receive(): SignalWait<T> {
		return this.signal.Wait();
	}
}

export function runProgram(note: (text: string) => void) {
	const chat = new Channel<Chat>();
	const connection = chat.listen((text, count) => note(text.rep(count)));
	chat.send("a", 2);
	connection.Disconnect();
	chat.send("unheard", 1);
	note(`connected=${connection.Connected}`);

	task.spawn(() => {
		const [text, count] = chat.signal.Wait();
		note(`${text}${count}`);
	});
	chat.send("b", 3);

	const scores = new Channel<number>();
	task.spawn(() => note(`score=${scores.receive() + 1}`));
	scores.send(9);
	scores.signal.Once((score) => note(`once=${score}`));
	scores.signal.FireDeferred(4);
	note("queued");
	task.wait();
	scores.send(5);

	const ended = new Signal<void>();
	ended.Connect(() => note("ended")).Destroy();
	ended.Connect(() => note("ended"));
	ended.Fire();
	const waiter = task.spawn(() => ended.Wait());
	ended.DisconnectAll();
	ended.Fire();
	ended.Destroy();
	note(coroutine.status(waiter));
}
