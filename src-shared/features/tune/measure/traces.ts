import type { Spectrum } from '../../../dsp/spectrum-analyser'
import type { TuneTraces, WaveformUnit } from '../readings'
import { WAVEFORM_RATE_HZ, type ChannelWindow } from './channel-window'
import type { Observation } from './observation'
import { mean } from './statistics'

export interface TraceScale {
  unit: WaveformUnit
  /** From the unit of the waveform to that one. */
  factor: number
}

const SHOWN_SAMPLES = 201
/** A rising crossing is sought among this many samples, so that a tone stands still. */
const TRIGGER_SAMPLES = 300
/** The waveform is shown through this average, which takes off noise and leaves the signal. */
const SMOOTHING = [0.25, 0.5, 0.25]

export function traceSpectrum(spectrum: Spectrum, window: ChannelWindow): TuneTraces['spectrum'] {
  const { firstHz, binHz, levelsDb } = spectrum
  const first = Math.max(0, Math.ceil((-window.passHz - firstHz) / binHz))
  const end = Math.floor((window.passHz - firstHz) / binHz) + 1
  const { kind } = window.format
  return { kind, firstHz: firstHz + first * binHz, binHz, levelsDb: levelsDb.slice(first, end) }
}

export function traceContent(
  { waveform, content }: Observation,
  { unit, factor }: TraceScale,
): Omit<TuneTraces, 'spectrum'> {
  const scaled = (values: Float32Array) => values.map((value) => factor * value)
  const eye = content?.eye
  return {
    unit,
    waveform: waveform && { stepMs: 1000 / WAVEFORM_RATE_HZ, values: scaled(sweep(waveform)) },
    eye: eye && { ...eye, values: scaled(eye.values) },
    tones: (content?.tones ?? []).map((tone) => ({ ...tone, amplitude: factor * tone.amplitude })),
  }
}

function sweep(waveform: Float32Array): Float32Array {
  const tail = waveform.subarray(-(SHOWN_SAMPLES + TRIGGER_SAMPLES + SMOOTHING.length))
  const smooth = tail
    .subarray(SMOOTHING.length)
    .map((_, n) => SMOOTHING.reduce((sum, weight, tap) => sum + weight * tail[n + tap], 0))
  const centre = mean(smooth)
  const rise = smooth
    .subarray(0, TRIGGER_SAMPLES)
    .findIndex((value, n) => value < centre && smooth[n + 1] >= centre)
  return smooth.subarray(rise + 1, rise + 1 + SHOWN_SAMPLES)
}
