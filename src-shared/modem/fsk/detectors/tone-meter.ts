// What the two halves of a symbol say of its tone. With P the matched filter's output and D that of
// the first half less the second, |D|² is noise alone, |P|² − |D|² is the signal's power, and the
// phase step between the halves, π·Δf·T, has the tangent 2·Im(P·D*) / (|P|² − |D|²).
import { powerToDb } from '../../../dsp/decibels'
import { LEVELS, type SymbolTrack, type ToneTuning } from './detector'
import { ToneBank } from './tone-bank'
import { TONE_VALUES, toneEnergy } from './tone-filters'
import { bitsPerSymbol, levelOffsetsHz, type FskMode } from '../mode'
import type { SignalQuality } from '../modem'

const MOST_SYMBOLS = 400
/** With fewer steady symbols than this, the others are measured too. */
const LEAST_STEADY_SYMBOLS = 8
/** A tone that is a few hertz off leaks into D, so no higher Eb/N0 can be told apart. */
const MOST_SNR = 1e4
/** How far a tone is expected to lie from its filter, in symbol rates. */
const TUNING_SPREAD = 0.12

/** Sums over the symbols of one level. */
interface ToneSums {
  count: number
  signal: number
  noise: number
  quadrature: number
  squaredEnergy: number
}

/** Symbols with their levels, decided or known. A level beyond the mode's leaves its symbol out. */
export interface KnownSymbols {
  iq: Float32Array
  mode: FskMode
  track: SymbolTrack
  levels: ArrayLike<number>
}

export class ToneMeter {
  private readonly whole = new ToneBank()
  private readonly halves = new ToneBank('halves')
  private readonly starts = new Float64Array(MOST_SYMBOLS)
  private readonly levels = new Uint8Array(MOST_SYMBOLS)

  measure(symbols: KnownSymbols): SignalQuality {
    const tones = this.sumTones(symbols, 'steady')
    const count = Math.max(1, total(tones, 'count'))
    const signal = total(tones, 'signal') / count
    const noise = total(tones, 'noise') / count
    const variance = total(tones, 'squaredEnergy') / count - (signal + noise) ** 2
    return {
      levelDb: powerToDb(signal),
      snrDb: powerToDb(Math.min(MOST_SNR, signal / noise / bitsPerSymbol(symbols.mode))),
      fadingDepth: Math.sqrt(Math.max(0, variance - noise * (2 * signal + noise))) / signal || 0,
    }
  }

  /** Carrier and deviation, by weighted least squares over the tones' frequency errors. */
  retune(symbols: KnownSymbols, which: 'steady' | 'all'): ToneTuning {
    const { mode, track } = symbols
    const tones = this.sumTones(symbols, which)
    const noise = total(tones, 'noise') / total(tones, 'count')
    const offsetsHz = levelOffsetsHz(mode)
    let [weights, moment, inertia, errors, torque] = [0, 0, 0, 0, 0]
    tones.forEach(({ signal, quadrature }, level) => {
      // The phase step's variance is 2 / (Es/N0) for each symbol.
      const precision = Math.max(0, Math.min(MOST_SNR, signal / noise || 0)) / 2
      const weight = precision + 1 / (Math.PI * TUNING_SPREAD) ** 2
      const errorHz = (Math.atan2(quadrature, signal) * mode.symbolRateHz) / Math.PI
      weights += weight
      moment += weight * offsetsHz[level]
      inertia += weight * offsetsHz[level] ** 2
      errors += precision * errorHz
      torque += precision * errorHz * offsetsHz[level]
    })
    const deviationError = (weights * torque - moment * errors) / (weights * inertia - moment ** 2)
    return {
      carrierHz: track.carrierHz + (errors - moment * deviationError) / weights,
      deviation: track.deviation + deviationError,
    }
  }

  /** A symbol between its equals is steady: no shaping or short echo bends its tone. */
  private choose({ mode, track, levels }: KnownSymbols, which: 'steady' | 'all'): number {
    let count = 0
    for (let n = 0; n < levels.length && count < MOST_SYMBOLS; n++) {
      const isSteady = levels[n - 1] === levels[n] && levels[n + 1] === levels[n]
      if (levels[n] >= mode.levels || (which === 'steady' && !isSteady)) continue
      this.starts[count] = track.starts[n]
      this.levels[count++] = levels[n]
    }
    return count
  }

  private sumTones(symbols: KnownSymbols, which: 'steady' | 'all'): ToneSums[] {
    const { iq, mode, track } = symbols
    let count = this.choose(symbols, which)
    if (count < LEAST_STEADY_SYMBOLS) count = this.choose(symbols, 'all')
    const starts = this.starts.subarray(0, count)
    const whole = this.whole.tune(mode, track).correlate(iq, starts)
    const halves = this.halves.tune(mode, track).correlate(iq, starts)
    const tones = Array.from({ length: mode.levels }, () => {
      return { count: 0, signal: 0, noise: 0, quadrature: 0, squaredEnergy: 0 }
    })
    for (let n = 0; n < count; n++) {
      const level = this.levels[n]
      const at = n * TONE_VALUES + level
      const energy = toneEnergy(whole, n, level)
      const noise = toneEnergy(halves, n, level)
      const sums = tones[level]
      sums.count++
      sums.signal += energy - noise
      sums.noise += noise
      sums.quadrature += 2 * (whole[at + LEVELS] * halves[at] - whole[at] * halves[at + LEVELS])
      sums.squaredEnergy += energy * energy
    }
    return tones
  }
}

const total = (tones: ToneSums[], field: keyof ToneSums) =>
  tones.reduce((sum, tone) => sum + tone[field], 0)
