// Each meter's scale, target and advice.
import { LEVEL_OFFSETS_HZ, SYMBOL_RATE_HZ } from '../../systems/ermes/constants'
import { AM_DEPTH } from '../../systems/eurosignal/tone-plan'
import { fixed, signed as withSign } from '../../base/number-text'
import { LEVEL_METERS, type MeterId, type MeterReading, type Verdict } from './readings'
import type { TunedSystem } from './tuned-system'

/** What was measured for a meter, or why nothing was. `doubt` withholds the verdict. */
export type Figure = { value: number; detail?: string; doubt?: string } | { missing: string }
export type Figures = Partial<Record<MeterId, Figure>>

interface Meter extends Pick<MeterReading, 'label' | 'unit' | 'scale' | 'goodRange' | 'target'> {
  show(value: number): string
  low?: string
  high?: string
  /** For a meter without a direction. */
  wrong?: string
}

const DEVIATION_TOLERANCE = 0.05
const LEVEL_TOLERANCE_HZ = 300
const DRIVE = {
  low: 'Turn up the audio level into the radio, or its deviation.',
  high: 'Turn down the audio level into the radio, or its deviation.',
}
const CLOCK = 'The sound card’s clock is off, or something resamples wrongly. Try another rate.'
const OVERDRIVEN =
  'A stage is overdriven. Lower the sound card’s level, make up for it in the radio, and switch off any compressor.'

const plain = (decimals: number) => (value: number) => fixed(value, decimals)
const signed = (decimals: number) => (value: number) => withSign(value, decimals)

/** The range, scale and wording of a target with a tolerance on either side. */
function around(centre: number, tolerance: number, reach: number, unit: string) {
  const centreText = String(centre).replace('-', '−')
  return {
    unit,
    goodRange: [centre - tolerance, centre + tolerance],
    scale: [centre - reach, centre + reach],
    target: `${centreText} ± ${Number(tolerance.toPrecision(3))} ${unit}`,
  } satisfies Partial<Meter>
}

function atMost(limit: number, scale: Meter['scale'], unit: string) {
  const target = `at most ${plain(0)(limit)} ${unit}`
  return { unit, scale, goodRange: [scale[0], limit], target } satisfies Partial<Meter>
}

function levelMeter(level: number): Meter {
  const offsetHz = LEVEL_OFFSETS_HZ[level]
  const advice = 'Set the carrier, then the deviation. If it is still off, see spacing and droop.'
  return {
    label: `Level ${['00', '01', '11', '10'][level]}`,
    ...around(offsetHz, LEVEL_TOLERANCE_HZ, 5 * LEVEL_TOLERANCE_HZ, 'Hz'),
    show: signed(0),
    low: advice,
    high: advice,
  }
}

function defineMeters({ modulation, deviationHz }: TunedSystem): Record<MeterId, Meter> {
  return {
    carrier: {
      label: 'Carrier error',
      ...around(0, 200, 1000, 'Hz'),
      show: signed(0),
      low: 'Raise the transmitter’s frequency, or trim its reference.',
      high: 'Lower the transmitter’s frequency, or trim its reference.',
    },
    depth: {
      label: 'AM depth',
      ...around(100 * AM_DEPTH, 3, 30, '%'),
      show: plain(1),
      low: 'Turn up the audio level into the radio.',
      high: 'Turn down the audio level into the radio. Past 100 % the carrier is cut off.',
    },
    deviation: {
      label: 'Deviation',
      ...around(deviationHz, DEVIATION_TOLERANCE * deviationHz, 0.4 * deviationHz, 'Hz'),
      show: plain(0),
      ...DRIVE,
    },
    besselNull: {
      label: 'Carrier line',
      ...atMost(-25, [-50, 0], 'dBc'),
      show: plain(1),
      high: 'Raise the audio level from nothing until the carrier first vanishes.',
    },
    pitch: {
      label: 'Tone error',
      ...around(0, 0.3, 2, '%'),
      show: signed(2),
      low: CLOCK,
      high: CLOCK,
    },
    distortion: {
      label: 'Distortion',
      ...atMost(3, [0, 15], '%'),
      show: plain(1),
      high: OVERDRIVEN,
    },
    balance: {
      label: 'Tone balance',
      ...around(0, 1, 6, 'dB'),
      show: signed(1),
      low: 'High tones are weak. Bypass the radio’s speech filter, or use its data input.',
      high: 'Low tones are weak. Switch off pre-emphasis, or use a larger coupling capacitor.',
    },
    level0: levelMeter(0),
    level1: levelMeter(1),
    level2: levelMeter(2),
    level3: levelMeter(3),
    spacing: {
      label: 'Inner to outer level',
      ...around(33.3, 3, 15, '%'),
      show: plain(1),
      low: 'The modulator is not linear near its centre. Check its bias.',
      high: OVERDRIVEN,
    },
    polarity: {
      label: 'Polarity',
      unit: '',
      scale: [-2, 2],
      goodRange: [0, 2],
      target: 'normal',
      show: (value) => (value > 0 ? 'Normal' : 'Inverted'),
      wrong: 'Change “Invert audio”. With an SDR, check that I and Q are not swapped.',
    },
    symbolRate: {
      label: 'Symbol rate error',
      ...around(0, 50, 300, 'ppm'),
      target: `${SYMBOL_RATE_HZ} Bd ± 50 ppm`,
      show: signed(0),
      low: CLOCK,
      high: CLOCK,
    },
    eye: {
      label: 'Eye opening',
      unit: '%',
      scale: [0, 100],
      goodRange: [70, 100],
      target: 'at least 70 %',
      show: plain(0),
      low: 'Cure droop and level spacing first. Then widen the audio path: use the 9600 baud input.',
    },
    droop: {
      label: 'Droop in 8.3 ms',
      ...atMost(10, [0, 100], '%'),
      show: plain(0),
      high: 'The audio path loses low frequencies. Couple it directly, or by a larger capacitor.',
    },
    bandwidth: {
      label: 'Occupied bandwidth',
      ...(modulation === 'am' ? atMost(7, [0, 14], 'kHz') : atMost(16, [0, 25], 'kHz')),
      show: plain(1),
      high: 'The signal is too wide. Turn down the audio level into the radio.',
    },
  }
}

function meterIdsOf({ name, modulation }: TunedSystem): MeterId[] {
  if (name === 'ermes') {
    const ofSymbols = ['spacing', 'polarity', 'symbolRate', 'eye', 'droop'] as const
    const ofTones = ['besselNull', 'distortion'] as const
    return ['carrier', 'deviation', ...LEVEL_METERS, ...ofSymbols, ...ofTones, 'bandwidth']
  }
  const ofModulation: MeterId[] = modulation === 'am' ? ['depth'] : ['deviation', 'besselNull']
  return ['carrier', ...ofModulation, 'pitch', 'distortion', 'balance', 'bandwidth']
}

/** A reading for each of the system's meters; `otherwise` says why one has no figure. */
export function judge(
  system: TunedSystem,
  figures: Figures,
  otherwise: (id: MeterId) => string,
): MeterReading[] {
  const meters = defineMeters(system)
  return meterIdsOf(system).map((id) => {
    const meter = meters[id]
    const { label, unit, scale, goodRange, target } = meter
    const face = { id, label, unit, scale, goodRange, target }
    const figure = figures[id] ?? { missing: otherwise(id) }
    if ('missing' in figure || !Number.isFinite(figure.value)) {
      const advice = 'missing' in figure ? figure.missing : otherwise(id)
      return { ...face, text: '—', verdict: 'missing', advice }
    }
    const { value, detail, doubt } = figure
    const shown = { ...face, value, detail, text: meter.show(value) }
    return { ...shown, ...(doubt ? { verdict: 'unjudged', advice: doubt } : rate(meter, value)) }
  })
}

function rate(meter: Meter, value: number): { verdict: Verdict; advice: string } {
  const [least, most] = meter.goodRange
  if (value < least && meter.wrong) return { verdict: 'wrong', advice: meter.wrong }
  if (value < least && meter.low) return { verdict: 'low', advice: meter.low }
  if (value > most && meter.high) return { verdict: 'high', advice: meter.high }
  return { verdict: 'good', advice: '' }
}
