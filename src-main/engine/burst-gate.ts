/** Lost time is only made up in a pause this long, so that a planned pause stays one. */
const IDLE_BEFORE_CATCHING_UP_SECONDS = 1

export interface GatedBlock {
  /** Whether any of it needs a keyed transmitter. */
  isSignal: boolean
}

export interface BurstGateOptions<Block> {
  blockSeconds: number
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
  private waiting?: Block
  private madeCount = 0
  private delayCount = 0
  private idleCount = Infinity
  private isHolding = false

  constructor(private readonly options: BurstGateOptions<Block>) {}

  get madeSeconds(): number {
    return this.madeCount * this.options.blockSeconds
  }

  /** How much later than planned the latest block went out. */
  get delaySeconds(): number {
    return this.delayCount * this.options.blockSeconds
  }

  /** Lets the burst pass that is due. */
  clear(): void {
    this.isHolding = false
  }

  /** Undefined means that silence must be sent in its place. */
  next(): Block | undefined {
    const block = (this.waiting ??= this.make())
    if (this.isHolding) return void this.delayCount++
    this.waiting = undefined
    this.idleCount = block.isSignal ? 0 : this.idleCount + 1
    return block
  }

  private make(): Block {
    const { blockSeconds, waits, make, skip, onBurstDue } = this.options
    const mayCatchUp = this.idleCount * blockSeconds >= IDLE_BEFORE_CATCHING_UP_SECONDS
    let block = make()
    this.madeCount++
    for (; mayCatchUp && this.delayCount > 0 && !block.isSignal; this.delayCount--) {
      skip(block)
      block = make()
      this.madeCount++
    }
    this.isHolding = waits && block.isSignal && this.idleCount > 0
    if (this.isHolding) onBurstDue()
    return block
  }
}
