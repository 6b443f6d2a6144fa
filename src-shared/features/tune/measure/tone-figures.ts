import type { HeardTone } from '../../../paging/offers/tune'
import type { Figure } from '../../../paging/offers/tune-meter'
import { TOO_NOISY } from '../readings'
import { totalSeconds, weightedMean } from './statistics'
import type { ToneFit } from './tone-fit'

/** The distortion is withheld if noise alone would move it by more than this share. */
const MOST_DISTORTION_SPREAD = 0.02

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

/** Sorts tones by the nearest of those expected. Lowest first. */
export function groupTones(tones: ToneFit[], expectedHz: number[]): HeardTone[] {
  const groups = new Map<number, ToneFit[]>()
  for (const tone of tones) {
    const nominalHz = nearestToneHz(tone.frequencyHz, expectedHz)
    groups.set(nominalHz, [...(groups.get(nominalHz) ?? []), tone])
  }
  return Array.from(groups, ([nominalHz, group]) => ({
    nominalHz,
    seconds: totalSeconds(group),
    frequencyHz: weightedMean(group, ({ frequencyHz }) => frequencyHz),
    amplitude: weightedMean(group, ({ peak }) => peak),
  })).sort((a, b) => a.nominalHz - b.nominalHz)
}

function nearestToneHz(heardHz: number, expectedHz: number[]): number {
  const distance = (toneHz: number) => Math.abs(Math.log(heardHz / toneHz))
  return expectedHz.reduce((nearest, toneHz) =>
    distance(toneHz) < distance(nearest) ? toneHz : nearest,
  )
}
