import { messageOf } from '@shared/base/errors'
import { LONGEST_BURST_SECONDS } from '@shared/paging/burst-transmitter'
import type { RadioControl } from './radio-control'

/** For the signal that waits in the ring and in the device. */
const SPARE_SECONDS = 5

export interface BurstKeyerOptions {
  /** Without one, the signal itself is the carrier. */
  radio?: Pick<RadioControl, 'keyAgain' | 'release'>
  /** Aborted when no further burst may begin. */
  ended: AbortSignal
  /** Whether a burst may now last any time, as a test signal does. */
  isUnlimited(): boolean
  /** The lead time is over: the engine may let the burst pass. */
  onKeyed(): void
  /** The station must disarm. */
  onTrip(reason: string): void
}

/** Keys the radio for each burst and releases it after each, however closely they follow. */
export class BurstKeyer {
  /** Settles when the latest burst has got its keyed radio, or never will. */
  keying: Promise<void> = Promise.resolve()
  private dueCount = 0
  private isInBurst = false
  private limit?: NodeJS.Timeout

  constructor(private readonly options: BurstKeyerOptions) {
    options.ended.addEventListener('abort', () => clearTimeout(this.limit))
  }

  /** The engine holds a burst back. */
  onDue(): void {
    if (this.dueCount++ === 0) this.keying = this.key()
  }

  /** A burst's first sample has left the device. */
  onStart(): void {
    this.isInBurst = true
    this.restartLimit()
  }

  /** So has its last. */
  onEnd(): void {
    const { radio, ended } = this.options
    this.isInBurst = false
    this.restartLimit()
    if (!radio || ended.aborted) return
    void radio.release({ afterTail: true }).then(() => {
      if (--this.dueCount > 0) this.keying = this.key()
    })
  }

  /** By the computer's clock, so that it also ends a burst that a hanging device never finishes. */
  restartLimit(): void {
    const { ended, isUnlimited, onTrip } = this.options
    clearTimeout(this.limit)
    if (!this.isInBurst || isUnlimited() || ended.aborted) return
    const reason = `a burst lasted longer than ${LONGEST_BURST_SECONDS} s`
    this.limit = setTimeout(() => onTrip(reason), 1000 * (LONGEST_BURST_SECONDS + SPARE_SECONDS))
  }

  private async key(): Promise<void> {
    const { radio, ended, onKeyed, onTrip } = this.options
    try {
      await radio?.keyAgain(ended)
      if (ended.aborted) return
      this.onStart()
      onKeyed()
    } catch (error) {
      if (!ended.aborted) onTrip(`the radio could not be keyed: ${messageOf(error)}`)
    }
  }
}
