import type { Figures } from '../../../paging/offers/tune-meter'
import { levelMeterOf } from '../readings'
import type { TestSignal } from '../test-signal-schema'
import { levelWithin, targetOffsetsHz, type TunedSystem } from '../target'
import { modulationMeterOf, NO_SIGNAL, scaledFigures, type Observation } from './observation'
import type { WaveformReader } from './waveform-reader'

export interface AudioScene {
  samples: Float32Array
  system: TunedSystem
  signal?: TestSignal
  /** The deviation in hertz, or the depth in percent, that full-scale audio stands for. */
  fullScale?: number
  reader: WaveformReader
}

const BEYOND_AUDIO: Figures = {
  carrier: {
    missing:
      'Audio cannot give this, because a receiver removes the carrier. Use an SDR, a counter, or the beat note in a CW receiver.',
  },
  bandwidth: {
    missing: 'Audio cannot give this, because it shows nothing of the radio signal. Use an SDR.',
  },
  besselNull: {
    missing:
      'Demodulated audio cannot give this. Listen to the carrier with a narrow CW receiver until it vanishes, then calibrate.',
  },
}
const UNCALIBRATED = {
  missing:
    'Audio cannot give this until it is calibrated, because its level depends on the receiver’s volume.',
}
const NO_STEADY_LEVEL = {
  missing: 'Audio cannot give this, because a sound card blocks a steady level. Send the pattern.',
}
const OWN_POLARITY = 'This is the polarity as heard. The receiver may itself invert its audio.'

export function observeAudio(scene: AudioScene): Observation {
  const { samples, system, signal, fullScale, reader } = scene
  const content = reader.read(samples, signal)
  const figures: Figures = { ...BEYOND_AUDIO, ...content?.figures }
  if (signal?.kind === 'level')
    figures[levelMeterOf(levelWithin(signal.level, system))] = NO_STEADY_LEVEL
  if (!content) return { ...NO_SIGNAL, figures, waveform: samples }

  if (figures.polarity && 'value' in figures.polarity) {
    figures.polarity = { ...figures.polarity, doubt: OWN_POLARITY }
  }
  if (fullScale === undefined) {
    const levels = targetOffsetsHz(system).map((_, level) => levelMeterOf(level))
    for (const id of [modulationMeterOf(system), ...levels]) figures[id] = UNCALIBRATED
  } else {
    Object.assign(figures, scaledFigures(content, system, fullScale))
  }
  return { heard: content.heard, audioPeak: content.peak, figures, waveform: samples, content }
}
