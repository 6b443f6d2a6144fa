import type { HeardTone } from '../../../paging/offers/tune'
import { RESPONSE_ADVICE, type Figures } from '../../../paging/offers/tune-meter'
import { findSystem } from '../../../systems'
import { ladderTonesHz, type TunedSystem } from '../target'
import { toneHzOf, type TestSignal } from '../test-signal-schema'
import type { Content } from './content'
import { weightedMean } from './statistics'
import { distortionOf, groupTones, tonePeak } from './tone-figures'
import type { ToneFit } from './tone-fit'

/** Within this share, the mean of all tones stands for the first of the ladder, with less noise. */
const SAME_PEAK_SHARE = 0.02
/** So it does within three standard deviations of one tone's peak, to which three harmonics add noise. */
const SAME_PEAK_SPREADS = 3 * Math.sqrt(3)
/** Of the ladder's highest tone, beyond which nothing has checked the audio path. */
const CHECKED_BAND_SHARE = 1.05
const ABOVE_THE_BAND =
  'This tone lies above the band that pages need, so a filter may weaken it and do no harm.'

export function readTones(fits: ToneFit[], system: TunedSystem, signal?: TestSignal): Content {
  const ladderHz = ladderTonesHz(system)
  const sentHz = signal && toneHzOf(signal)
  const pitchHz = weightedMean(fits, ({ frequencyHz }) => frequencyHz)
  const isOfLadder = system.plan !== undefined || signal?.kind === 'ladder'
  const tones = groupTones(fits, sentHz ? [sentHz] : isOfLadder ? ladderHz : [pitchHz])
  const { peak, peakSpread } = tonePeak(fits)
  // One tone decides the level, or an uneven response would make signals disagree about it.
  const first = tones.find(({ nominalHz }) => nominalHz === ladderHz[0])?.amplitude ?? peak
  const sameShare = Math.max(
    SAME_PEAK_SHARE,
    SAME_PEAK_SPREADS * peakSpread * Math.sqrt(fits.length),
  )
  return {
    kind: 'tones',
    heard: tones.length > 1 ? `${tones.length} tones` : `A tone of ${pitchHz.toFixed(1)} Hz`,
    centre: weightedMean(fits, ({ centre }) => centre),
    peak: Math.abs(first / peak - 1) < sameShare ? peak : first,
    peakSpread,
    peakDoubt: pitchHz > CHECKED_BAND_SHARE * Math.max(...ladderHz) ? ABOVE_THE_BAND : undefined,
    figures: { distortion: distortionOf(fits), ...figuresOf(tones, system, signal) },
    tones: system.plan ? tones : [],
  }
}

function figuresOf(tones: HeardTone[], system: TunedSystem, signal?: TestSignal): Figures {
  const { tune } = findSystem(system.name)
  if (tune?.kind === 'tones') return tune.figuresOf(tones)
  if (signal?.kind !== 'ladder') return {}
  const [low, high] = tones
  if (tones.length < 2) {
    const verdict = low.nominalHz === ladderTonesHz(system)[0] ? 'low' : 'high'
    return { response: { missing: `Only one tone arrives. ${RESPONSE_ADVICE[verdict]}` } }
  }
  const detail = `${high.nominalHz} over ${low.nominalHz} Hz`
  return { response: { value: 20 * Math.log10(high.amplitude / low.amplitude), detail } }
}
