import { TONES } from '@shared/systems/eurosignal/tone-plan'
import { LEVEL_METERS, type MeterId } from '@shared/features/tune/readings'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import type { TunedSystem } from '@shared/features/tune/tuned-system'

export interface Step {
  title: string
  text: string
  /** Null leaves the pages and the idle signal on the air. */
  signal: TestSignal | null
  /** The meters that decide it. */
  meters: MeterId[]
}

export const IDLE_TONE: TestSignal = { kind: 'tone', frequencyHz: TONES[0].frequencyHz }

const CARRIER_STEP: Step = {
  title: 'Carrier',
  text: 'Let the radio warm up, then trim its frequency. The reading is only as true as the receiver’s own reference.',
  signal: { kind: 'carrier' },
  meters: ['carrier'],
}

function listenStep(modulationMeter: MeterId): Step {
  return {
    title: 'Listen',
    text: 'Put the radio on a dummy load, and choose it as the output and a second receiver as the input. Every meter that can reads the ordinary signal.',
    signal: null,
    meters: ['carrier', modulationMeter],
  }
}

function besselStep(deviationHz: number): Step {
  return {
    title: 'Bessel null',
    text: 'A check that needs no calibrated meter. With this tone the carrier vanishes at exactly the wanted deviation, which a CW receiver lets you hear.',
    signal: { kind: 'bessel-null', deviationHz },
    meters: ['besselNull', 'deviation'],
  }
}

function trafficStep(meters: MeterId[]): Step {
  return {
    title: 'Real traffic',
    text: 'Back to the ordinary signal. When all readings are good, save the set-up as a profile and page a pager.',
    signal: null,
    meters,
  }
}

function eurosignalSteps({ modulation, deviationHz }: TunedSystem): Step[] {
  const isAm = modulation === 'am'
  const meter = isAm ? 'depth' : 'deviation'
  return [
    listenStep(meter),
    CARRIER_STEP,
    {
      title: isAm ? 'Depth' : 'Deviation',
      text: 'Set the audio level into the radio until the tone’s peaks touch the dashed lines and stay round.',
      signal: IDLE_TONE,
      meters: [meter, 'distortion'],
    },
    ...(isAm ? [] : [besselStep(deviationHz)]),
    {
      title: 'Tones',
      text: 'All 17 tones in turn. Each must be in tune, and as strong as the others.',
      signal: { kind: 'ladder' },
      meters: ['pitch', 'balance'],
    },
    trafficStep([meter, 'bandwidth']),
  ]
}

function ermesSteps({ deviationHz }: TunedSystem): Step[] {
  const pattern: TestSignal = { kind: 'random' }
  return [
    listenStep('deviation'),
    CARRIER_STEP,
    {
      title: 'Deviation',
      text: 'The preamble swings between the outer levels. Set the audio level into the radio until it touches the outer dashed lines.',
      signal: { kind: 'preamble' },
      meters: ['deviation', 'symbolRate'],
    },
    besselStep(deviationHz),
    {
      title: 'Audio path',
      text: 'ERMES needs a path that is flat from almost 0 to 4 kHz, and the right way up. Use the radio’s 9600 baud input.',
      signal: pattern,
      meters: ['polarity', 'droop', 'spacing', 'eye'],
    },
    {
      title: 'Four levels',
      text: 'The pattern shows all four at once. To check one with a frequency counter, send it as a steady level.',
      signal: pattern,
      meters: [...LEVEL_METERS],
    },
    trafficStep(['eye', 'bandwidth']),
  ]
}

export function stepsOf(system: TunedSystem): Step[] {
  return system.name === 'ermes' ? ermesSteps(system) : eurosignalSteps(system)
}
