import { ladderTonesHz, type FskTarget, type TunedSystem } from '../target'
import type { TestSignal } from '../test-signal-schema'
import { WAVEFORM_RATE_HZ } from './channel-window'
import type { Content } from './content'
import { alternationsAmong, readAlternation, readData } from './read-data'
import { readTones } from './read-tones'
import { totalSeconds, weightedMean } from './statistics'
import { SymbolSampler } from './symbol-sampler'
import { ToneFinder } from './tone-finder'
import type { ToneFit } from './tone-fit'

/** Data can pass for a tone, so where it may be heard, a tone must be purer. */
const LEAST_PURITY = { expected: 0.25, amongData: 0.8 }
const LADDER_PITCH_RANGE = 0.02
const LEAST_TONE_COVERAGE = 0.4
/** With less other data than this leaves, the channel's response cannot be told from its gain. */
const MOST_ALTERNATION_COVERAGE = 0.85
/** A shaped square wave has 20 % of harmonics or more, which tells it from a sine. */
const LEAST_SQUARE_HARMONICS = 0.12 ** 2
const TONE_SIGNALS: TestSignal['kind'][] = ['tone', 'ladder', 'bessel-null']

/** Tells tones from data, and measures whichever it finds. */
export class WaveformReader {
  private readonly toneFinder = new ToneFinder()
  private sampler?: SymbolSampler

  constructor(private readonly system: TunedSystem) {}

  read(waveform: Float32Array, signal: TestSignal | undefined): Content | undefined {
    const { system } = this
    const { fsk } = system
    const seconds = waveform.length / WAVEFORM_RATE_HZ
    const coverageOf = (tones: ToneFit[]) => totalSeconds(tones) / seconds
    const tones = this.findTones(waveform, signal)
    const hasTones = coverageOf(tones) > LEAST_TONE_COVERAGE
    if (!fsk) return hasTones ? readTones(tones, system, signal) : undefined

    const alternations = alternationsAmong(tones, fsk.mode)
    const isAlternating = coverageOf(alternations) > LEAST_TONE_COVERAGE && isSquare(tones, signal)
    if (hasTones && !isAlternating) return readTones(tones, system, signal)
    const isOnlyThat = signal !== undefined || coverageOf(alternations) > MOST_ALTERNATION_COVERAGE
    const data = isAlternating && isOnlyThat ? undefined : this.readData(waveform, fsk)
    if (!isAlternating || data?.kind === 'symbols') return data
    return readAlternation(alternations, fsk.mode)
  }

  private findTones(waveform: Float32Array, signal: TestSignal | undefined): ToneFit[] {
    if (signal?.kind === 'random') return []
    const isExpected = !this.system.fsk || signal?.kind === 'preamble' || isTone(signal)
    const least = isExpected ? LEAST_PURITY.expected : LEAST_PURITY.amongData
    const tones = this.toneFinder.find(waveform)
    const pure = tones.filter(({ purity }) => purity > least)
    if (signal?.kind !== 'ladder' || pure.length === 0) return pure
    // A filter may have sunk a tone of the ladder in the noise, which is just what must be found.
    const ladderHz = ladderTonesHz(this.system)
    const isOnPitch = ({ frequencyHz }: ToneFit) =>
      ladderHz.some((toneHz) => Math.abs(frequencyHz / toneHz - 1) < LADDER_PITCH_RANGE)
    return tones.filter((tone) => pure.includes(tone) || isOnPitch(tone))
  }

  private readData(waveform: Float32Array, fsk: FskTarget): Content | undefined {
    const sampler = (this.sampler ??= new SymbolSampler(fsk.mode.symbolRateHz))
    return sampler.lock(waveform) ? readData(sampler, fsk) : undefined
  }
}

function isTone(signal: TestSignal | undefined): boolean {
  return signal !== undefined && TONE_SIGNALS.includes(signal.kind)
}

function isSquare(tones: ToneFit[], signal: TestSignal | undefined): boolean {
  if (signal) return signal.kind === 'preamble'
  return weightedMean(tones, ({ harmonicPower }) => harmonicPower) > LEAST_SQUARE_HARMONICS
}
