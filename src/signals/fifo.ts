interface Node<Item> {
	readonly item: Item;
	behind: Node<Item> | false;
}

/** A queue of linked nodes. A table with a moving window of keys can rehash on every push. */
export class Fifo<Item extends defined> {
	public length = 0;
	private first: Node<Item> | false = false;
	private last: Node<Item> | false = false;

	public add(item: Item): void {
		const node: Node<Item> = { item, behind: false };
		if (this.last) this.last.behind = node;
		else this.first = node;
		this.last = node;
		this.length += 1;
	}

	public take(): Item | undefined {
		const node = this.first;
		if (!node) return undefined;
		this.first = node.behind;
		if (!node.behind) this.last = false;
		this.length -= 1;
		return node.item;
	}

	public empty(): void {
		this.first = false;
		this.last = false;
		this.length = 0;
	}
}
