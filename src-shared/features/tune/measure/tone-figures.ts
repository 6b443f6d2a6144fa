import { TONES } from '../../../systems/eurosignal/tone-plan'
import type { Figure, Figures } from '../meters'
import type { HeardTone } from '../readings'
import { totalSeconds, weightedMean } from './statistics'
import type { ToneFit } from './tone-fit'

export const TOO_NOISY = 'The signal is too noisy for this. Bring the receiver closer.'

/** The distortion is withheld if noise alone would move it by more than this share. */
const MOST_DISTORTION_SPREAD = 0.02
/** The balance needs tones at least this far apart. */
const LEAST_BALANCE_SPAN = 1.5

/** The mean peak of the tones, and by what share noise alone would move it. */
export function tonePeak(tones: ToneFit[]): { peak: number; peakSpread: number } {
  const noise = weightedMean(tones, ({ noisePower }) => noisePower.fundamental)
  const peakSpread = Math.sqrt(noise / 2 / tones.length)
  return { peak: weightedMean(tones, ({ peak }) => peak), peakSpread }
}

export function distortionOf(tones: ToneFit[]): Figure {
  const power = weightedMean(tones, ({ harmonicPower }) => harmonicPower)
  const noise = weightedMean(tones, ({ noisePower }) => noisePower.harmonics)
  const spread = Math.sqrt(noise / Math.sqrt(2 * tones.length))
  const distortion = Math.sqrt(Math.max(0, power))
  const isBlurred = spread > Math.max(MOST_DISTORTION_SPREAD, distortion / 2)
  return isBlurred ? { missing: TOO_NOISY } : { value: 100 * distortion }
}

/** Sorts tones by the nearest of the plan, or all under the one that is being sent. Lowest first. */
export function groupTones(tones: ToneFit[], sentHz?: number): (HeardTone & { seconds: number })[] {
  const groups = new Map<number, ToneFit[]>()
  for (const tone of tones) {
    const nominalHz = sentHz ?? nearestToneHz(tone.frequencyHz)
    groups.set(nominalHz, [...(groups.get(nominalHz) ?? []), tone])
  }
  return Array.from(groups, ([nominalHz, group]) => ({
    nominalHz,
    seconds: totalSeconds(group),
    frequencyHz: weightedMean(group, ({ frequencyHz }) => frequencyHz),
    amplitude: weightedMean(group, ({ peak }) => peak),
  })).sort((a, b) => a.nominalHz - b.nominalHz)
}

export function tonePlanFigures(heard: ReturnType<typeof groupTones>): Figures {
  const [lowest, highest] = [heard[0], heard[heard.length - 1]]
  const hertz = ({ frequencyHz }: HeardTone) => frequencyHz.toFixed(1)
  const span = lowest === highest ? hertz(lowest) : `${hertz(lowest)} to ${hertz(highest)}`
  const error = weightedMean(heard, ({ frequencyHz, nominalHz }) => frequencyHz / nominalHz - 1)
  const figures: Figures = { pitch: { value: 100 * error, detail: `${span} Hz` } }
  if (highest.nominalHz >= LEAST_BALANCE_SPAN * lowest.nominalHz) {
    const detail = `${highest.nominalHz} over ${lowest.nominalHz} Hz`
    figures.balance = { value: 20 * Math.log10(highest.amplitude / lowest.amplitude), detail }
  }
  return figures
}

function nearestToneHz(heardHz: number): number {
  const distance = (toneHz: number) => Math.abs(Math.log(heardHz / toneHz))
  return TONES.map(({ frequencyHz }) => frequencyHz).reduce((nearest, toneHz) =>
    distance(toneHz) < distance(nearest) ? toneHz : nearest,
  )
}
