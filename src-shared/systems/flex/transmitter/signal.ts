import type { SignalFormat } from '../../../dsp/signal'
import { asSymbolsOf, CARRIER_OFF, Modulator } from '../../../modem/fsk/modulator'
import { FSK_AMPLITUDE } from '../../../paging/burst-transmitter'
import { FASTEST_MODE, SYNC_MODE } from '../protocol/modes'

/** How every frame and every resynchronisation begins. */
const BIT_SYNC = asSymbolsOf(FASTEST_MODE, [1, 0], SYNC_MODE)

/** Decoders want a few symbols after the last frame. Then the carrier falls gently. */
export const TAIL_SYMBOLS = [
  ...Array.from({ length: 16 }, () => [...BIT_SYNC]).flat(),
  CARRIER_OFF,
  CARRIER_OFF,
  CARRIER_OFF,
  CARRIER_OFF,
]

/** One unbroken carrier, which is handed its symbols a piece at a time. */
export class Signal {
  private readonly modulator: Modulator
  private symbols: readonly number[] = []
  private next = 0
  private gain = FSK_AMPLITUDE

  /** `startSeconds` is how far into the first piece it begins. */
  constructor(
    private readonly format: SignalFormat,
    startSeconds = 0,
  ) {
    const nextSymbol = () => this.nextSymbol()
    this.modulator = new Modulator({ format, mode: FASTEST_MODE, startSeconds, nextSymbol })
  }

  /** To be called when the last piece has been rendered to its end. */
  goOn(symbols: readonly number[], { inverted }: { inverted: boolean }): this {
    this.next -= this.symbols.length
    this.symbols = symbols
    this.gain = inverted && this.format.kind === 'audio' ? -FSK_AMPLITUDE : FSK_AMPLITUDE
    return this
  }

  render(output: Float32Array): void {
    this.modulator.render(output)
    for (let at = 0; at < output.length; at++) output[at] *= this.gain
  }

  /** The shaping filter reads ahead into the next piece, whose first symbols are always the same. */
  private nextSymbol(): number {
    const { symbols } = this
    const at = this.next++
    if (at < symbols.length) return symbols[at]
    return symbols.at(-1) === CARRIER_OFF
      ? CARRIER_OFF
      : BIT_SYNC[(at - symbols.length) % BIT_SYNC.length]
  }
}
