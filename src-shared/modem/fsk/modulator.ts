import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { UsageError } from '../../base/errors'
import { SYMBOL_RATE_HZ } from '../../systems/ermes/constants'
import {
  AudioWaveform,
  CARRIER_OFF,
  IqWaveform,
  type Waveform,
} from '../../systems/ermes/transmitter/waveform'

export { CARRIER_OFF }

const LOWEST_RATES_HZ = { audio: 8000, iq: 25_000 }

export interface ModulatorOptions {
  format: SignalFormat
  /** A level from 0 (lowest frequency) to 3, or `CARRIER_OFF`. First called by `render`. */
  nextSymbol(): number
  /** How far into the symbols the first sample lies. */
  startSeconds?: number
}

/**
 * 4-PAM/FM through the shaping filter: I/Q of amplitude 1, or the frequency as audio with the
 * outer levels at ±1 (edges overshoot that). The filter's delay is taken out by reading ahead,
 * so symbol k is centred on (k + ½) / 3125 s.
 */
export class Modulator {
  /** The filter's delay: a symbol is fetched this long before its time. */
  readonly lookAheadSeconds: number
  private readonly waveform: Waveform
  /** Since the last symbol was fetched, in symbols times the rate: whole rates never drift. */
  private elapsed: number

  constructor(private readonly options: ModulatorOptions) {
    const { kind, rateHz } = options.format
    if (!(rateHz >= LOWEST_RATES_HZ[kind] && Number.isFinite(rateHz))) {
      const name = kind === 'iq' ? 'I/Q' : 'audio'
      throw new UsageError(
        `ERMES ${name} needs at least ${LOWEST_RATES_HZ[kind]} samples a second, not ${rateHz}`,
      )
    }
    this.waveform = kind === 'iq' ? new IqWaveform(rateHz) : new AudioWaveform(rateHz)
    this.lookAheadSeconds = this.waveform.delaySeconds
    const startSymbols = ((options.startSeconds ?? 0) + this.lookAheadSeconds) * SYMBOL_RATE_HZ
    // A whole number adds up exactly, however the output is cut.
    this.elapsed = Math.round((startSymbols + 1) * rateHz)
  }

  render(output: Float32Array): void {
    const { waveform, options } = this
    const { rateHz } = options.format
    const width = frameWidth(options.format)
    let { elapsed } = this
    for (let at = 0; at < output.length;) {
      for (; elapsed >= rateHz; elapsed -= rateHz) waveform.advance(options.nextSymbol())
      const framesInSymbol = Math.ceil((rateHz - elapsed) / SYMBOL_RATE_HZ)
      const end = Math.min(output.length, at + width * framesInSymbol)
      waveform.write(output, at, end, elapsed)
      elapsed += ((end - at) / width) * SYMBOL_RATE_HZ
      at = end
    }
    this.elapsed = elapsed
  }
}

/** The whole signal of some symbols. There is no carrier before or after them. */
export function modulate(symbols: ArrayLike<number>, format: SignalFormat): Float32Array {
  let next = 0
  const nextSymbol = () => (next < symbols.length ? symbols[next++] : CARRIER_OFF)
  const modulator = new Modulator({ format, nextSymbol })
  const frames = Math.ceil((symbols.length * format.rateHz) / SYMBOL_RATE_HZ)
  const output = new Float32Array(frames * frameWidth(format))
  modulator.render(output)
  return output
}
