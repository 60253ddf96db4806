interface Node<Item> {
	readonly item: Item;
	behind: Node<Item> | false;
}

/** A first-in, first-out queue. Its nodes are linked, since a table with a moving range of keys can be resized at every push. */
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

	public clear(): void {
		this.first = false;
		this.last = false;
		this.length = 0;
	}
}
