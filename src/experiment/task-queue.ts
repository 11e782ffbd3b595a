/** Hands out tasks, drawing on its source only as needed, and takes back those that were not run. */
export class TaskQueue<Item> {
  private readonly source: Iterator<Item>;
  private readonly returned: Item[] = [];
  private readonly sleepers: (() => void)[] = [];
  /** Handed out, and neither finished nor given back. */
  private outstanding = 0;
  private closed = false;

  constructor(items: Iterable<Item>) {
    this.source = items[Symbol.iterator]();
  }

  /** Up to `count` tasks. Waits while some may yet be given back, so none means that all is done. */
  async take(count: number): Promise<Item[]> {
    while (!this.closed) {
      const items = this.returned.splice(0, count);
      while (items.length < count) {
        const next = this.source.next();
        if (next.done) break;
        items.push(next.value);
      }
      this.outstanding += items.length;
      if (items.length > 0 || this.outstanding === 0) return items;
      await new Promise<void>((wake) => this.sleepers.push(wake));
    }
    return [];
  }

  /** Its follow-ups are handed out before any new task, which keeps their number small. */
  finishOne(followUps: readonly Item[]): void {
    this.returned.unshift(...followUps);
    if (--this.outstanding === 0 || followUps.length > 0) this.wakeAll();
  }

  giveBack(items: readonly Item[]): void {
    this.returned.unshift(...items);
    this.outstanding -= items.length;
    this.wakeAll();
  }

  /** Hands out nothing more. */
  close(): void {
    this.closed = true;
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const wake of this.sleepers.splice(0)) wake();
  }
}
