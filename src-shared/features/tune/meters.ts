// Each meter's scale, target and advice.
import type { FskMode } from '../../modem/fsk/mode'
import {
  around,
  atMost,
  CLOCK_ADVICE,
  RESPONSE_ADVICE,
  showPlain,
  showSigned,
  type Meter,
  type Meters,
} from '../../paging/offers/tune-meter'
import { findSystem } from '../../systems'
import { levelMeterOf } from './readings'
import { targetOffsetsHz, type TunedSystem } from './target'

const DEVIATION_TOLERANCE = 0.05
/** Of the deviation: 300 Hz of 4.7 kHz. */
const LEVEL_TOLERANCE = 0.064
/** So that no tone can read too low while data reads too high: they differ by less than 10 %. */
const RESPONSE_TOLERANCE_DB = 0.5
/** Of the channel's width: 16 kHz of 25. */
const FM_BANDWIDTH_SHARE = 0.64
/**
 * By the number of levels: the run of equal symbols over which droop is given, and how much of it
 * leaves the eye open.
 */
export const DROOP_RULES = {
  2: { runSymbols: 16, mostPercent: 25 },
  4: { runSymbols: 26, mostPercent: 10 },
}

export const DEVIATION_ADVICE = {
  low: 'Turn up the audio level into the radio, or its deviation.',
  high: 'Turn down the audio level into the radio, or its deviation.',
}
const NEEDS_DATA = 'Needs the pseudo-random pattern, or traffic.'
const NEEDS_TONE = 'Needs a tone.'
const OVERDRIVEN =
  'A stage is overdriven. Lower the sound card’s level, make up for it in the radio, and switch off any compressor.'

const CARRIER: Meter = {
  label: 'Carrier error',
  ...around(0, 200, 1000, 'Hz'),
  show: showSigned(0),
  low: 'Raise the transmitter’s frequency, or trim its reference.',
  high: 'Lower the transmitter’s frequency, or trim its reference.',
  needs: 'Needs a carrier, a tone or data.',
}
const BESSEL_NULL: Meter = {
  label: 'Carrier line',
  ...atMost(-25, [-50, 0], 'dBc'),
  show: showPlain(1),
  high: 'Trim the audio level into the radio, a little either way, until the carrier vanishes.',
  needs: 'Needs the Bessel-null tone.',
}
const DISTORTION: Meter = {
  label: 'Distortion',
  ...atMost(3, [0, 15], '%'),
  show: showPlain(1),
  high: OVERDRIVEN,
  needs: NEEDS_TONE,
}
const RESPONSE: Meter = {
  label: 'Response',
  ...around(0, RESPONSE_TOLERANCE_DB, 3, 'dB'),
  show: showSigned(2),
  ...RESPONSE_ADVICE,
  needs: 'Needs the tone ladder.',
  falsifiesLevel: true,
}
const SPACING: Meter = {
  label: 'Inner to outer level',
  ...around(33.3, 3, 15, '%'),
  show: showPlain(1),
  low: 'The modulator is not linear near its centre. Check its bias.',
  high: OVERDRIVEN,
  needs: 'Needs the pseudo-random pattern, or traffic that uses all four levels.',
}
const EYE: Meter = {
  label: 'Eye opening',
  unit: '%',
  scale: [0, 100],
  goodRange: [70, 100],
  target: 'at least 70 %',
  show: showPlain(0),
  low: 'The audio path is too narrow. Bypass the speech filter: use the radio’s 9600 baud input.',
  needs: NEEDS_DATA,
  falsifiesLevel: true,
}

/** The system's meters, in the order in which they are listed. */
export function metersOf(system: TunedSystem): Meters {
  const { fsk, modulation } = system
  const { tune } = findSystem(system.name)
  return {
    carrier: CARRIER,
    ...(modulation === 'am'
      ? { depth: depthMeter(system) }
      : { deviation: deviationMeter(system) }),
    ...(fsk && symbolMeters(system, fsk.mode)),
    ...(modulation === 'fm' && { besselNull: BESSEL_NULL }),
    ...(tune?.kind === 'tones' && tune.meters),
    distortion: DISTORTION,
    bandwidth: bandwidthMeter(system),
  }
}

function depthMeter({ depth }: TunedSystem): Meter {
  return {
    label: 'AM depth',
    ...around(100 * depth, 3, 30, '%'),
    show: showPlain(1),
    low: 'Turn up the audio level into the radio.',
    high: 'Turn down the audio level into the radio. Past 100 % the carrier is cut off.',
    needs: NEEDS_TONE,
  }
}

function deviationMeter({ deviationHz, fsk }: TunedSystem): Meter {
  return {
    label: 'Deviation',
    ...around(deviationHz, DEVIATION_TOLERANCE * deviationHz, 0.4 * deviationHz, 'Hz'),
    show: showPlain(0),
    ...DEVIATION_ADVICE,
    needs: fsk ? 'Needs a tone or data.' : NEEDS_TONE,
  }
}

function bandwidthMeter({ modulation, channelWidthHz, deviationHz, fsk }: TunedSystem): Meter {
  const carsonHz = fsk ? 2 * (deviationHz + fsk.mode.symbolRateHz) : 0
  const mostKhz = Math.round(Math.max(carsonHz, FM_BANDWIDTH_SHARE * channelWidthHz) / 1000)
  return {
    label: 'Occupied bandwidth',
    ...(modulation === 'am' ? atMost(7, [0, 14], 'kHz') : atMost(mostKhz, [0, 25], 'kHz')),
    show: showPlain(1),
    high: 'The signal is too wide. Look for an overdriven stage, or for another signal in the channel.',
  }
}

function symbolMeters(system: TunedSystem, { levels, symbolRateHz }: FskMode): Meters {
  const { runSymbols, mostPercent } = DROOP_RULES[levels]
  return {
    ...levelMeters(system),
    ...(levels > 2 && { spacing: SPACING }),
    polarity: polarityMeter(system),
    symbolRate: {
      label: 'Symbol rate error',
      ...around(0, 50, 300, 'ppm'),
      target: `${symbolRateHz} Bd ± 50 ppm`,
      show: showSigned(0),
      low: CLOCK_ADVICE,
      high: CLOCK_ADVICE,
      needs: 'Needs the 1010 pattern, or other data.',
    },
    eye: EYE,
    droop: {
      label: `Droop in ${((1000 * runSymbols) / symbolRateHz).toFixed(1)} ms`,
      ...atMost(mostPercent, [0, 100], '%'),
      show: showPlain(0),
      high: 'The audio path loses low frequencies. Couple it directly, or by a larger capacitor.',
      needs: NEEDS_DATA,
    },
    response: RESPONSE,
  }
}

function levelMeters(system: TunedSystem): Meters {
  const offsetsHz = targetOffsetsHz(system)
  const labels =
    offsetsHz.length > 2
      ? ['Level 00', 'Level 01', 'Level 11', 'Level 10']
      : ['Lower level', 'Upper level']
  const toleranceHz = 10 * Math.round((LEVEL_TOLERANCE * system.deviationHz) / 10)
  const advice = 'Set the carrier first. If it is still off, the modulator is not linear.'
  return Object.fromEntries(
    offsetsHz.map((offsetHz, level) => [
      levelMeterOf(level),
      {
        label: labels[level],
        ...around(offsetHz, toleranceHz, 5 * toleranceHz, 'Hz'),
        show: showSigned(0),
        low: advice,
        high: advice,
        needs: NEEDS_DATA,
      },
    ]),
  )
}

function polarityMeter({ inversionLabel, invertsIq }: TunedSystem): Meter {
  const cure = !inversionLabel
    ? 'Invert the audio on its way to the radio.'
    : invertsIq
      ? `Switch off “${inversionLabel}”, unless the pager is programmed for this polarity.`
      : `Change “${inversionLabel}”.`
  return {
    label: 'Polarity',
    unit: '',
    scale: [-2, 2],
    goodRange: [0, 2],
    target: 'normal',
    show: (value) => (value > 0 ? 'Normal' : 'Inverted'),
    wrong: `${cure} With an SDR, check that I and Q are not swapped.`,
    needs: NEEDS_DATA,
  }
}
