// The steps of the procedure. The audio path comes before the level, because it falsifies it.
import { levelMeterOf, type MeterId } from './readings'
import { isNullInBand, usualToneHz, type FskTarget, type TunedSystem } from './target'
import type { TestSignal } from './test-signal-schema'

export interface Step {
  title: string
  text: string
  /** Null leaves the pages and the idle signal on the air. */
  signal: TestSignal | null
  /** The meters that it shows. All steps but the first are decided by them. */
  meters: MeterId[]
}

const PATTERN: TestSignal = { kind: 'random' }

const CARRIER_STEP: Step = {
  title: 'Carrier',
  text: 'Let the radio warm up, then trim its frequency. The reading is only as true as the receiver’s own reference.',
  signal: { kind: 'carrier' },
  meters: ['carrier'],
}

export function stepsOf(system: TunedSystem): Step[] {
  const level = system.modulation === 'am' ? 'depth' : 'deviation'
  const { fsk } = system
  return [
    listenStep(system, level),
    CARRIER_STEP,
    ...(fsk ? dataSteps(fsk) : toneSteps(system, level)),
    ...(isNullInBand(system) ? [besselStep(system)] : []),
    ...(fsk?.mode.levels === 4 ? [FOUR_LEVELS_STEP] : []),
    lastStep(system, [fsk ? 'eye' : level, 'bandwidth']),
  ]
}

function listenStep({ keying }: TunedSystem, level: MeterId): Step {
  const then =
    keying === 'bursts'
      ? 'The meters read each burst that is heard.'
      : 'Every meter that can reads the ordinary signal.'
  return {
    title: 'Listen',
    text: `Put the radio on a dummy load, and choose it as the output and a second receiver as the input. ${then}`,
    signal: null,
    meters: ['carrier', level],
  }
}

function toneSteps(system: TunedSystem, level: MeterId): Step[] {
  const { tones = [], meters = [] } = system.plan ?? {}
  return [
    {
      title: 'Tones',
      text: `All ${tones.length} tones in turn. Each must be in tune, and as strong as the others.`,
      signal: { kind: 'ladder' },
      meters,
    },
    {
      title: level === 'depth' ? 'Depth' : 'Deviation',
      text: 'Set the audio level into the radio until the tone’s peaks touch the dashed lines and stay round.',
      signal: { kind: 'tone', frequencyHz: usualToneHz(system) },
      meters: [level, 'distortion'],
    },
  ]
}

function dataSteps({ mode }: FskTarget): Step[] {
  return [
    {
      title: 'Audio path',
      text: 'Data needs a path that passes almost 0 Hz, and is the right way up. Use the radio’s 9600 baud input.',
      signal: PATTERN,
      meters: ['polarity', 'droop', ...(mode.levels === 4 ? ['spacing'] : []), 'eye'],
    },
    {
      title: 'Response',
      text: 'A low and a high tone in turn. Both must arrive clean and equally strong, or the deviation will depend on what is sent.',
      signal: { kind: 'ladder' },
      meters: ['response', 'distortion'],
    },
    {
      title: 'Deviation',
      text: 'The 1010 pattern swings between the outer levels. Set the audio level into the radio until it touches the outer dashed lines.',
      signal: { kind: 'preamble' },
      meters: ['deviation', 'symbolRate'],
    },
  ]
}

function besselStep({ deviationHz }: TunedSystem): Step {
  return {
    title: 'Bessel null',
    text: 'A check that needs no calibrated meter. With this tone the carrier vanishes at exactly the wanted deviation, which a CW receiver lets you hear.',
    signal: { kind: 'bessel-null', deviationHz },
    meters: ['besselNull', 'deviation'],
  }
}

const FOUR_LEVELS_STEP: Step = {
  title: 'Four levels',
  text: 'The pattern shows all four at once. To check one with a frequency counter, send it as a steady level.',
  signal: PATTERN,
  meters: [0, 1, 2, 3].map(levelMeterOf),
}

/** A system that sends in bursts has no idle signal to measure. */
function lastStep({ keying, fsk }: TunedSystem, meters: MeterId[]): Step {
  const then = 'When all readings are good, save the set-up as a profile and page a pager.'
  if (keying === 'continuous') {
    const text = `Back to the ordinary signal. ${then}`
    return { title: 'Real traffic', text, signal: null, meters }
  }
  const text = `A test signal stands in for pages. ${then}`
  return { title: 'Last check', text, signal: fsk ? PATTERN : { kind: 'ladder' }, meters }
}
