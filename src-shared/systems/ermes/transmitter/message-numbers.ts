import * as z from 'zod'
import { GROUP_POINTERS, LAST_MESSAGE_NUMBER } from '../constants'
import type { Page } from './page'

/** Past this many pagers, the one paged longest ago is forgotten and starts again at 1. */
const MOST_PAGERS = 20_000

const counterSchema = z.tuple([z.int().min(0), z.int().min(1).max(LAST_MESSAGE_NUMBER)])

// Damage to one part of a stored memory must not cost the rest, nor keep us off the air.
const memorySchema = z
  .object({
    /** Radio identity code and latest number, the most recent last. */
    numbers: z
      .array(counterSchema.nullable().catch(null))
      .transform((counters) => counters.filter((counter) => counter !== null))
      .catch([]),
    pointer: z.int().min(0).lt(GROUP_POINTERS).catch(0),
  })
  .catch({ numbers: [], pointer: 0 })

export type Memory = z.output<typeof memorySchema>

export function readMemory(stored: unknown): Memory {
  return memorySchema.parse(stored)
}

/** Each pager's counter. Pagers report gaps, so a number is drawn only as it goes on the air. */
export class MessageNumbers {
  /** Counts the numbers drawn. */
  revision = 0
  private readonly latest: Map<number, number>
  private readonly given = new WeakMap<Page, Map<number, number>>()

  constructor(counters: Memory['numbers']) {
    this.latest = new Map(counters.slice(-MOST_PAGERS))
  }

  get counters(): Memory['numbers'] {
    return [...this.latest]
  }

  /** The same for every part and every retransmission of a page. */
  numberFor(page: Page, pagerKey: number): number {
    const numbers = this.given.get(page) ?? new Map<number, number>()
    const number = numbers.get(pagerKey) ?? this.draw(pagerKey)
    this.given.set(page, numbers.set(pagerKey, number))
    return number
  }

  private draw(pagerKey: number): number {
    const { latest } = this
    const number = ((latest.get(pagerKey) ?? 0) % LAST_MESSAGE_NUMBER) + 1
    latest.delete(pagerKey)
    latest.set(pagerKey, number)
    if (latest.size > MOST_PAGERS) {
      const [oldest] = latest.keys()
      latest.delete(oldest)
    }
    this.revision++
    return number
  }
}
