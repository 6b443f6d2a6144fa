// How each field of a set-up is named, and when it matters.
import type { SignalFormat } from '../../dsp/signal'
import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import { DEFAULT_SETUP, PARAMETER_NAMES } from '../../paging/offers/lab/setup'
import type { ParameterName, Setup } from '../../paging/offers/lab/setup'
import {
  FSK_SYSTEMS,
  linkOf,
  modesOf,
  pageTrialOf,
  systemOfMeasure,
  type Measure,
} from './measures'

export const GROUPS = ['Signal', 'Detector', 'Air', 'Front end', 'Pages'] as const

/** The station's air says what it carries. In the Lab, that follows from the trial. */
type AnySetup = Setup & { signal?: SignalFormat['kind'] }

export interface Parameter {
  group: (typeof GROUPS)[number]
  label: string
  unit?: string
  options?: { value: string; label: string }[]
  /** Whether it has any effect. Always, unless given. */
  applies?(setup: AnySetup, measure: Measure): boolean
}

type Condition = NonNullable<Parameter['applies']>

const isFsk: Condition = (setup, measure) => linkOf(setup, measure).mode !== undefined
const hasModes: Condition = (setup, measure) => modesOf(linkOf(setup, measure).system).length > 1
const inTrial =
  (name: ParameterName): Condition =>
  (setup, measure) =>
    measure !== 'bits' && pageTrialOf(linkOf(setup, measure).system).uses.includes(name)
const isSound: Condition = (setup, measure) =>
  setup.signal === 'audio' ||
  (inTrial('modulation')(setup, measure) && setup.modulation === 'audio')
const hasCarrier: Condition = (setup, measure) => !isSound(setup, measure)
const hasRoom: Condition = (setup, measure) => isSound(setup, measure) && setup.room
const hasClicks: Condition = (setup) => setup.clicksPerSecond > 0
const hasFrontEnd: Condition = (setup, measure) => isFsk(setup, measure) && setup.frontEnd
const hasSimulcast: Condition = (setup, measure) => hasCarrier(setup, measure) && setup.simulcast
const hasAdjacent: Condition = (setup, measure) => hasCarrier(setup, measure) && setup.adjacent
const isAudio: Condition = (setup, measure) =>
  inTrial('reception')(setup, measure) && setup.reception === 'audio'
const hasDetector: Condition = (setup, measure) => isFsk(setup, measure) && !isAudio(setup, measure)
const knowsTiming: Condition = (setup, measure) =>
  measure === 'bits' || (inTrial('reception')(setup, measure) && setup.reception === 'slicer')

function uses(...detectors: Setup['detector'][]): Condition {
  return (setup, measure) => hasDetector(setup, measure) && detectors.includes(setup.detector)
}

function either(...conditions: Condition[]): Condition {
  return (setup, measure) => conditions.some((condition) => condition(setup, measure))
}

const readsFrequency = uses('dpll', 'cordic', 'discriminator')
const hasOwnDiscriminator: Condition = (setup, measure) =>
  isAudio(setup, measure) || (knowsTiming(setup, measure) && setup.detector === 'discriminator')

function inGroup(group: Parameter['group']) {
  return (label: string, unit?: string, applies?: Condition): Parameter => ({
    group,
    label,
    unit,
    applies,
  })
}

function withOptions(parameter: Parameter, labels: Record<string, string>): Parameter {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }))
  return { ...parameter, options }
}

const [signal, detector, air, frontEnd, pages] = GROUPS.map(inGroup)

export const PARAMETERS: Record<ParameterName, Parameter> = {
  system: withOptions(
    signal('System', '', (_, measure) => !systemOfMeasure(measure)),
    Object.fromEntries(FSK_SYSTEMS.map(({ name, label }) => [name, label])),
  ),
  mode: signal('Mode', '', hasModes),

  detector: withOptions(
    detector('Detector', '', hasDetector),
    Object.fromEntries(DETECTOR_NAMES.map((name) => [name, name])),
  ),
  filterHz: detector('Low-pass', 'Hz', either(readsFrequency, hasFrontEnd, isAudio)),
  boxcarSamples: detector('Boxcar', 'samples', readsFrequency),
  loopGain: detector('Loop gain K', '', uses('dpll', 'cordic')),
  iterations: detector('CORDIC iterations', '', uses('cordic')),
  wordBits: detector('Word length', 'bits', uses('cordic')),
  converterBits: detector('Converter', 'bits', either(uses('cordic'), hasFrontEnd)),
  knowsCarrier: detector('Told the carrier offset', '', knowsTiming),
  discriminatorCouplingHz: detector('Output coupling', 'Hz', hasOwnDiscriminator),

  snrDb: air('Eb/N0', 'dB', (setup, measure) => !hasFrontEnd(setup, measure)),
  carrierOffsetHz: air('Carrier offset', 'Hz', hasCarrier),
  driftHzPerSecond: air('Carrier drift', 'Hz/s', hasCarrier),
  crystalPpm: air("Receiver's crystal", 'ppm', hasCarrier),
  clockPpm: air('Clock error', 'ppm'),
  wowPercent: air('Wow', '%'),
  wowHz: air('Wow rate', 'Hz', (setup) => setup.wowPercent > 0),
  clicksPerSecond: air('Clicks', '/s'),
  clickLevelDb: air('Click level', 'dB', hasClicks),
  clickUs: air('Click length', 'µs', hasClicks),
  birdie: air('Birdie or whistle'),
  birdieHz: air('Birdie offset', 'Hz', (setup) => setup.birdie),
  birdieLevelDb: air('Birdie level', 'dB', (setup) => setup.birdie),
  room: air('Room', '', isSound),
  roomEchoDb: air('Room echo', 'dB', hasRoom),
  roomSeconds: air('Reverberation time', 's', hasRoom),
  lowPassHz: air('Audio low-pass', 'Hz', isSound),
  emphasis: withOptions(air('Emphasis', '', isSound), {
    flat: 'Flat',
    pre: 'Pre-emphasis',
    de: 'De-emphasis',
  }),
  dopplerHz: air('Fading, Doppler', 'Hz', hasCarrier),
  couplingHz: air('AC coupling', 'Hz'),
  simulcast: air('Simulcast', '', hasCarrier),
  simulcastDelayUs: air('Simulcast delay', 'µs', hasSimulcast),
  simulcastLevelDb: air('Simulcast level', 'dB', hasSimulcast),
  simulcastOffsetHz: air('Simulcast offset', 'Hz', hasSimulcast),
  adjacent: air('Adjacent channel', '', hasCarrier),
  adjacentLevelDb: air('Adjacent level', 'dB', hasAdjacent),
  adjacentOffsetHz: air('Adjacent offset', 'Hz', hasAdjacent),

  frontEnd: frontEnd("The paper's front end", '', isFsk),
  inputLevel: frontEnd('Input level', '', hasFrontEnd),
  inputUnit: withOptions(frontEnd('Input unit', '', hasFrontEnd), {
    'dBuV/m': 'dBµV/m',
    dBm: 'dBm',
  }),
  antennaGainDbi: frontEnd('Antenna gain', 'dBi', hasFrontEnd),
  amplifierGainDb: frontEnd('Amplifier gain', 'dB', hasFrontEnd),
  noiseFigureDb: frontEnd('Noise figure', 'dB', hasFrontEnd),
  mixerInterceptDbm: frontEnd('Mixer intercept', 'dBm', hasFrontEnd),
  agcRangeDb: frontEnd('AGC range', 'dB', hasFrontEnd),
  gainImbalanceDb: frontEnd('I/Q gain error', 'dB', hasFrontEnd),
  phaseImbalanceDeg: frontEnd('I/Q phase error', '°', hasFrontEnd),
  dcOffsetPercent: frontEnd('DC offset', '%', hasFrontEnd),

  reception: withOptions(pages('Reception', '', inTrial('reception')), {
    iq: 'I/Q receiver',
    slicer: 'Plain slicer',
    audio: 'Audio receiver',
  }),
  characters: pages('Characters', '', inTrial('characters')),
  pagesPerBatch: pages('Pages a batch', '', inTrial('pagesPerBatch')),
  idleBatches: pages('Idle batches before', '', inTrial('idleBatches')),
  modulation: withOptions(pages('Signal', '', inTrial('modulation')), {
    audio: 'Audio',
    am: 'AM',
    fm: 'FM',
  }),
  repeats: pages('Transmissions', '', inTrial('repeats')),
}

export function applies(name: ParameterName, setup: AnySetup, measure: Measure): boolean {
  return PARAMETERS[name].applies?.(setup, measure) ?? true
}

/** For a parameter that is picked from a list: the list, and what is picked now. */
export function choiceOf(name: ParameterName, setup: Setup, measure: Measure) {
  const { system, mode } = linkOf(setup, measure)
  if (name === 'mode') {
    const options = modesOf(system).map((each) => ({ value: each.name, label: each.name }))
    return { options, value: mode?.name ?? '' }
  }
  const { options } = PARAMETERS[name]
  return options && { options, value: name === 'system' ? system.name : String(setup[name]) }
}

/** Two parameters take their name or their unit from the rest of the set-up. */
export function nameOf(name: ParameterName, setup: Setup, measure: Measure) {
  const { label, unit = '' } = PARAMETERS[name]
  const { system, mode } = linkOf(setup, measure)
  if (name === 'snrDb' && !mode)
    return { label: `SNR in ${system.snr.bandwidthHz / 1000} kHz`, unit }
  return { label, unit: name === 'inputLevel' ? setup.inputUnit.replace('u', 'µ') : unit }
}

/** `Carrier offset (Hz)`. */
export function labelOf(name: ParameterName, setup: Setup, measure: Measure): string {
  const { label, unit } = nameOf(name, setup, measure)
  return unit ? `${label} (${unit})` : label
}

/** `Carrier offset 500 Hz`. */
export function describeValue(name: ParameterName, setup: Setup, measure: Measure): string {
  const { label, unit } = nameOf(name, setup, measure)
  const value = setup[name]
  if (typeof value === 'boolean') return value ? label : `${label} off`
  const choice = choiceOf(name, setup, measure)
  const option = choice?.options.find((each) => each.value === choice.value)
  return `${label} ${option?.label ?? String(value).replace('-', '−')} ${unit}`.trim()
}

export function namesInGroup(group: Parameter['group']): ParameterName[] {
  return (Object.keys(PARAMETERS) as ParameterName[]).filter(
    (name) => PARAMETERS[name].group === group,
  )
}

export function changedNames(setup: Setup): ParameterName[] {
  return PARAMETER_NAMES.filter((name) => setup[name] !== DEFAULT_SETUP[name])
}
