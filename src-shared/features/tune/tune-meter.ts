import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { SpectrumAnalyser, type Spectrum } from '../../dsp/spectrum-analyser'
import { InputHealth } from '../../paging/input-health'
import { ChannelSpectrum } from './measure/channel-spectrum'
import { ChannelWindow, LONGEST_WINDOW_SECONDS } from './measure/channel-window'
import { Demodulator } from './measure/demodulator'
import { keyedStretch } from './measure/keyed-stretch'
import { NO_SIGNAL, whyMissing, type Observation } from './measure/observation'
import { observeAudio } from './measure/observe-audio'
import { observeIq } from './measure/observe-iq'
import { traceContent, traceSpectrum, type TraceScale } from './measure/traces'
import { WaveformReader } from './measure/waveform-reader'
import { judge } from './judge'
import { MEASURING, type TuneMeasurement, type TuneTraces } from './readings'
import type { TestSignal } from './test-signal-schema'
import type { TunedSystem } from './target'

export interface TuneMeterOptions {
  format: SignalFormat
  system: TunedSystem
  /** Of I/Q: the channel's frequency less the input's centre. */
  channelOffsetHz?: number
}

export interface MeasureOptions {
  /** What is being sent, if that is known: only so can a steady level be told from a carrier. */
  signal?: TestSignal
  /** Of audio: the deviation in hertz, or the depth in percent, that full scale stands for. */
  fullScale?: number
}

/** Long enough to hold a whole call of tones, or the sync word of most traffic. */
export const WINDOW_SECONDS = 1
const LEAST_SECONDS = 0.3
const SPECTRUM_SIZE = 2048
/** An input must reach this far on either side of the carrier. */
const NEEDED_SPAN_HZ = { am: 3500, fm: 8000 }

/** Measures a transmitter from the last second of what a receiver delivers. */
export class TuneMeter {
  private readonly health: InputHealth
  private readonly window: ChannelWindow
  private readonly analyser: SpectrumAnalyser
  private readonly demodulator = new Demodulator()
  private readonly reader: WaveformReader
  private readonly holdsChannel: boolean

  constructor(private readonly options: TuneMeterOptions) {
    const { format, system, channelOffsetHz = 0 } = options
    const carrierHz = channelOffsetHz + system.carrierOffsetHz
    const reachHz = Math.abs(carrierHz) + NEEDED_SPAN_HZ[system.modulation]
    this.holdsChannel = format.kind === 'audio' || reachHz <= format.rateHz / 2
    this.health = new InputHealth(format)
    this.window = new ChannelWindow(format, carrierHz)
    this.analyser = new SpectrumAnalyser(this.window.format, SPECTRUM_SIZE)
    this.reader = new WaveformReader(system)
  }

  process(samples: Float32Array): void {
    this.window.process(this.health.process(samples))
  }

  /** Forgets what was heard, as after a gap in the input or a change of signal. */
  clear(): void {
    this.window.clear()
  }

  measure(options: MeasureOptions = {}): TuneMeasurement {
    const { window } = this
    if (!this.holdsChannel) {
      const problem = 'The input does not span the whole channel. Retune it, or raise its rate.'
      return this.conclude({ heard: 'Out of band', figures: {}, problem }, options)
    }
    if (window.seconds < LEAST_SECONDS) {
      return this.conclude({ heard: MEASURING, figures: {}, problem: MEASURING }, options)
    }
    const isLong = options.signal?.kind === 'ladder' && this.options.system.plan !== undefined
    const whole = this.look(isLong ? LONGEST_WINDOW_SECONDS : WINDOW_SECONDS, options)
    // While a knob is being turned, only the last moments make sense.
    const retried = isUnderstood(whole.observation) ? whole : this.look(LEAST_SECONDS, options)
    const { observation, traces } = isUnderstood(retried.observation) ? retried : whole
    return this.conclude(observation, options, traces)
  }

  private look(seconds: number, options: MeasureOptions) {
    const { window } = this
    const recent = window.latest(seconds)
    const keyed = keyedStretch(recent, window.format, this.options.system.modulation)
    const isLongEnough = keyed.length >= SPECTRUM_SIZE * frameWidth(window.format)
    const samples = isLongEnough ? keyed : recent
    this.analyser.add(samples)
    const spectrum = this.analyser.take()
    const observation = isLongEnough ? this.observe(samples, spectrum, options) : NO_SIGNAL
    const traces: TuneTraces = {
      spectrum: traceSpectrum(spectrum, window),
      ...traceContent(observation, this.traceScale(options)),
    }
    return { observation, traces }
  }

  private observe(samples: Float32Array, spectrum: Spectrum, options: MeasureOptions): Observation {
    const { reader, demodulator, window } = this
    const scene = { ...options, samples, system: this.options.system, reader }
    if (window.format.kind === 'audio') return observeAudio(scene)
    const channelSpectrum = new ChannelSpectrum(spectrum, window.passHz)
    return observeIq({ ...scene, demodulator, spectrum: channelSpectrum })
  }

  private traceScale({ fullScale }: MeasureOptions): TraceScale {
    const unit = this.options.system.modulation === 'am' ? '%' : 'Hz'
    if (this.window.format.kind === 'iq') return { unit, factor: 1 }
    return fullScale === undefined ? { unit: 'FS', factor: 1 } : { unit, factor: fullScale }
  }

  private conclude(
    observation: Observation,
    { signal }: MeasureOptions,
    traces?: TuneTraces,
  ): TuneMeasurement {
    const { heard, snrDb, audioPeak, figures } = observation
    const wanted = signal?.kind === 'bessel-null' && { deviationHz: signal.deviationHz }
    const system = { ...this.options.system, ...wanted }
    const readings = judge(system, figures, (id) => whyMissing(id, observation))
    const warnings = this.health.diagnose().map(({ problem, advice }) => `${problem} ${advice}`)
    return { heard, snrDb, audioPeak, warnings, readings, traces }
  }
}

function isUnderstood({ problem, content }: Observation): boolean {
  return problem === undefined && content?.kind !== 'closed eye'
}
