import { setTimeout as sleep } from 'node:timers/promises'

const TICK_MS = 10
const LONGEST_BLOCK_SECONDS = 0.1
/** After a longer stall, such as a suspended computer, the rest is not caught up. */
const LONGEST_DEBT_SECONDS = 3

export interface PacerOptions {
  rateHz: number
  /** Moves up to this many frames, and returns how many it did. The rest stays due. */
  move(frames: number): number | Promise<number>
  onError(error: Error): void
}

/** The sample clock of a device that has none: calls `move` to keep up with real time. */
export class Pacer {
  private stopped = false
  private running?: Promise<void>

  constructor(private readonly options: PacerOptions) {}

  start(): void {
    this.running = this.run().catch((error: Error) => this.options.onError(error))
  }

  async stop(): Promise<void> {
    this.stopped = true
    await this.running
  }

  private async run(): Promise<void> {
    const { rateHz, move } = this.options
    const longestBlock = Math.ceil(LONGEST_BLOCK_SECONDS * rateHz)
    let dueFrames = 0
    let lastMs = performance.now()
    while (!this.stopped) {
      const nowMs = performance.now()
      dueFrames += ((nowMs - lastMs) * rateHz) / 1000
      dueFrames = Math.min(dueFrames, LONGEST_DEBT_SECONDS * rateHz)
      lastMs = nowMs
      dueFrames -= await move(Math.min(Math.floor(dueFrames), longestBlock))
      await sleep(TICK_MS)
    }
  }
}
