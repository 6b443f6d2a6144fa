import type { HeardTone, ToneTuneOffer } from '../../paging/offers/tune'
import {
  around,
  CLOCK_ADVICE,
  RESPONSE_ADVICE,
  showSigned,
  type Figure,
  type Meters,
} from '../../paging/offers/tune-meter'
import { sum } from '../../dsp/sum'
import { toneColour, toneName } from './tone-colours'
import { AM_DEPTH, FM_DEVIATION_HZ, TONES } from './tone-plan'
import { AUDIO_AMPLITUDE, CARRIER_AMPLITUDE } from './transmitter/modulator'

/** The balance needs tones at least this far apart. */
const LEAST_BALANCE_SPAN = 1.5

const TONE_METERS: Meters = {
  pitch: {
    label: 'Tone error',
    ...around(0, 0.3, 2, '%'),
    show: showSigned(2),
    low: CLOCK_ADVICE,
    high: CLOCK_ADVICE,
    needs: 'Needs a tone.',
  },
  balance: {
    label: 'Tone balance',
    ...around(0, 1, 6, 'dB'),
    show: showSigned(1),
    ...RESPONSE_ADVICE,
    needs: 'Needs the tone ladder, or pages.',
    falsifiesLevel: true,
  },
}

export const eurosignalTune: ToneTuneOffer = {
  kind: 'tones',
  controls: [
    {
      setting: 'modulation',
      label: 'Modulation',
      choices: [
        { value: 'am', label: 'AM' },
        { value: 'fm-below', label: 'FM, below' },
        { value: 'fm-above', label: 'FM, above' },
      ],
    },
  ],
  depth: AM_DEPTH,
  deviationHz: FM_DEVIATION_HZ,
  audioAmplitude: AUDIO_AMPLITUDE,
  carrierAmplitude: CARRIER_AMPLITUDE,
  // They start with Idle and Repeat, as the idle message does, so the ladder calls no pager.
  tones: TONES.map((tone) => ({
    ...tone,
    name: toneName(tone.symbol),
    colour: toneColour(tone.symbol),
  })),
  meters: TONE_METERS,
  figuresOf: (heard) => ({ pitch: pitchOf(heard), balance: balanceOf(heard) }),
}

function pitchOf(heard: readonly HeardTone[]): Figure {
  const ends = new Set([heard[0], heard[heard.length - 1]])
  const span = [...ends].map(({ frequencyHz }) => frequencyHz.toFixed(1)).join(' to ')
  const ratio =
    sum(heard.map(({ seconds, frequencyHz, nominalHz }) => (seconds * frequencyHz) / nominalHz)) /
    sum(heard.map(({ seconds }) => seconds))
  return { value: 100 * (ratio - 1), detail: `${span} Hz` }
}

/** The highest tone over the one that differs most from it: a hump may leave the two ends level. */
function balanceOf(heard: readonly HeardTone[]): Figure | undefined {
  const highest = heard[heard.length - 1]
  if (highest.nominalHz < LEAST_BALANCE_SPAN * heard[0].nominalHz) return undefined
  const overDb = ({ amplitude }: HeardTone) => 20 * Math.log10(highest.amplitude / amplitude)
  const other = heard.reduce((most, tone) =>
    Math.abs(overDb(tone)) > Math.abs(overDb(most)) ? tone : most,
  )
  return { value: overDb(other), detail: `${highest.nominalHz} over ${other.nominalHz} Hz` }
}
