/** Lost time is only made up in a pause this long, so that a planned pause stays one. */
const IDLE_BEFORE_CATCHING_UP_SECONDS = 1

export interface GatedBlock {
  /** Whether any of it needs a keyed transmitter. */
  isSignal: boolean
}

export interface BurstGateOptions<Block> {
  blockSeconds: number
  /** How long before its turn a block is made, so that a radio can be keyed in time. */
  noticeSeconds: number
  /** Whether each burst must wait for a `clear`. */
  waits: boolean
  make(): Block
  /** For a block that `next` will not return. */
  skip(block: Block): void
  onBurstDue(): void
}

/**
 * Holds back the start of each burst until the radio is keyed. What follows is delayed as much,
 * until a pause has made up for it.
 */
export class BurstGate<Block extends GatedBlock> {
  private readonly waiting: Block[] = []
  private madeCount = 0
  private delayCount = 0
  private idleCount = Infinity
  private clearances = 0
  private hasMadeSignal = false

  constructor(private readonly options: BurstGateOptions<Block>) {}

  get madeSeconds(): number {
    return this.madeCount * this.options.blockSeconds
  }

  /** How much later than planned the latest block went out. */
  get delaySeconds(): number {
    return this.delayCount * this.options.blockSeconds
  }

  /** Lets one burst pass. */
  clear(): void {
    this.clearances++
  }

  /** Undefined means that silence must be sent in its place. */
  next(): Block | undefined {
    this.catchUp()
    const { isSignal } = this.first()
    if (isSignal && this.idleCount > 0 && this.options.waits) {
      if (this.clearances === 0) return void this.delayCount++
      this.clearances--
    }
    this.idleCount = isSignal ? 0 : this.idleCount + 1
    return this.waiting.shift()
  }

  private catchUp(): void {
    if (this.idleCount * this.options.blockSeconds < IDLE_BEFORE_CATCHING_UP_SECONDS) return
    for (; this.delayCount > 0 && !this.first().isSignal; this.delayCount--) {
      this.options.skip(this.first())
      this.waiting.shift()
    }
  }

  private first(): Block {
    const { blockSeconds, noticeSeconds, waits, make, onBurstDue } = this.options
    while (this.waiting.length * blockSeconds <= noticeSeconds) {
      const block = make()
      if (waits && block.isSignal && !this.hasMadeSignal) onBurstDue()
      this.hasMadeSignal = block.isSignal
      this.madeCount++
      this.waiting.push(block)
    }
    return this.waiting[0]
  }
}
