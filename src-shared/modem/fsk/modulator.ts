import { UsageError } from '../../base/errors'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import type { FskMode } from './mode'
import { AudioWaveform, CARRIER_OFF, IqWaveform, type Waveform } from './waveform'

export { CARRIER_OFF }

const LOWEST_RATES_HZ = { audio: 8000, iq: 25_000 }

export interface ModulatorOptions {
  format: SignalFormat
  mode: FskMode
  /** A level, 0 being the lowest frequency, or `CARRIER_OFF`. First called by `render`. */
  nextSymbol(): number
  /** How far into the symbols the first sample lies. */
  startSeconds?: number
}

/**
 * Continuous-phase FSK through the shaping filter: I/Q of amplitude 1, or the frequency as audio with the
 * outer levels at ±1 (edges overshoot that). The filter's delay is taken out by reading ahead,
 * so symbol k is centred on k + ½ symbol times.
 */
export class Modulator {
  /** The filter's delay: a symbol is fetched this long before its time. */
  readonly lookAheadSeconds: number
  private readonly waveform: Waveform
  /** Since the last symbol was fetched, in symbols times the rate: whole rates never drift. */
  private elapsed: number

  constructor(private readonly options: ModulatorOptions) {
    const { mode } = options
    const { kind, rateHz } = options.format
    if (!(rateHz >= LOWEST_RATES_HZ[kind] && Number.isFinite(rateHz))) {
      const name = kind === 'iq' ? 'I/Q' : 'audio'
      throw new UsageError(
        `FSK ${name} needs at least ${LOWEST_RATES_HZ[kind]} samples a second, not ${rateHz}`,
      )
    }
    this.waveform = kind === 'iq' ? new IqWaveform(mode, rateHz) : new AudioWaveform(mode, rateHz)
    this.lookAheadSeconds = this.waveform.delaySeconds
    const startSymbols = ((options.startSeconds ?? 0) + this.lookAheadSeconds) * mode.symbolRateHz
    // A whole number adds up exactly, however the output is cut.
    this.elapsed = Math.round((startSymbols + 1) * rateHz)
  }

  render(output: Float32Array): void {
    const { waveform, options } = this
    const { rateHz } = options.format
    const { symbolRateHz } = options.mode
    const width = frameWidth(options.format)
    let { elapsed } = this
    for (let at = 0; at < output.length;) {
      for (; elapsed >= rateHz; elapsed -= rateHz) waveform.advance(options.nextSymbol())
      const framesInSymbol = Math.ceil((rateHz - elapsed) / symbolRateHz)
      const end = Math.min(output.length, at + width * framesInSymbol)
      waveform.write(output, at, end, elapsed)
      elapsed += ((end - at) / width) * symbolRateHz
      at = end
    }
    this.elapsed = elapsed
  }
}

/** The whole signal of some symbols. There is no carrier before or after them. */
export function modulate(
  symbols: ArrayLike<number>,
  format: SignalFormat,
  mode: FskMode,
): Float32Array {
  let next = 0
  const nextSymbol = () => (next < symbols.length ? symbols[next++] : CARRIER_OFF)
  const modulator = new Modulator({ format, mode, nextSymbol })
  const frames = Math.ceil((symbols.length * format.rateHz) / mode.symbolRateHz)
  const output = new Float32Array(frames * frameWidth(format))
  modulator.render(output)
  return output
}

/**
 * Symbols of a slower or two-level mode, as those of `faster` that make the very same signal. So one
 * modulator can change between modes with continuous phase.
 */
export function asSymbolsOf(
  faster: FskMode,
  symbols: ArrayLike<number>,
  mode: FskMode,
): Uint8Array {
  const repeats = faster.symbolRateHz / mode.symbolRateHz
  const levelStep = (faster.levels - 1) / (mode.levels - 1)
  if (!Number.isInteger(repeats) || !Number.isInteger(levelStep)) {
    throw new RangeError(`Mode ${faster.name} cannot carry the symbols of ${mode.name}`)
  }
  return new Uint8Array(symbols.length * repeats).map((_, at) => {
    const symbol = symbols[Math.floor(at / repeats)]
    return symbol === CARRIER_OFF ? symbol : symbol * levelStep
  })
}
