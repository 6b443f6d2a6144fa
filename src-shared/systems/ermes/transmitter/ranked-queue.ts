import type { Page } from './page'

/** A page and how far it has got. Never changed, so that a forecast can share it. */
export interface Job {
  readonly page: Page
  /** Transmissions done. */
  readonly sent: number
  /** The last batch in which a retransmission may start. */
  readonly repeatUntil: number
}

/** Jobs in the order of their pages' ranks. */
export class RankedQueue<Item extends Job> {
  constructor(private items: Item[] = []) {}

  get inOrder(): readonly Item[] {
    return this.items
  }

  add(item: Item): void {
    this.items.splice(this.placeOf(item.page), 0, item)
  }

  remove(page: Page): void {
    const place = this.placeOf(page)
    if (this.items[place]?.page === page) this.items.splice(place, 1)
  }

  clone(): RankedQueue<Item> {
    return new RankedQueue(this.items.slice())
  }

  private placeOf(page: Page): number {
    let low = 0
    for (let high = this.items.length; low < high;) {
      const middle = (low + high) >> 1
      if (this.items[middle].page.rank < page.rank) low = middle + 1
      else high = middle
    }
    return low
  }
}
