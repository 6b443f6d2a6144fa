import { messageOf } from '@shared/base/errors'
import * as z from 'zod'
import { StoredDocument } from '../files/store/document'
import type { FrequencyPlan } from './frequency-plan'

/** What transmitters must know across restarts, such as each pager's message number. */
export class TransmitterMemory {
  private readonly document: StoredDocument<Record<string, unknown>>
  private unsaved: Record<string, unknown> = {}
  private saving?: NodeJS.Immediate

  constructor(private readonly onProblem: (message: string) => void) {
    this.document = new StoredDocument({
      name: 'transmitter-memory',
      version: 1,
      schema: z.record(z.string(), z.unknown()),
      fallback: {},
      onProblem,
    })
  }

  recall(): Record<string, unknown> {
    return { ...this.document.read(), ...this.unsaved }
  }

  remember(key: string, memory: unknown): void {
    this.unsaved[key] = memory
    this.saving ??= setImmediate(() => this.flush())
  }

  flush(): void {
    clearImmediate(this.saving)
    this.saving = undefined
    if (Object.keys(this.unsaved).length === 0) return
    try {
      this.document.update((stored) => ({ ...stored, ...this.unsaved }))
      this.unsaved = {}
    } catch (error) {
      this.onProblem(`Message numbers cannot be saved: ${messageOf(error)}`)
    }
  }
}

/** The main channel's memory follows the station from channel to channel. */
export function memoryKey({ system, channels }: FrequencyPlan, channel: string): string {
  return channel === channels[0].name ? system : `${system}/${channel}`
}
