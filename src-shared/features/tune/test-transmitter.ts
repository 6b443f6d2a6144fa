import { frameWidth, type SignalFormat } from '../../dsp/signal'
import type { FskMode } from '../../modem/fsk/mode'
import { Modulator } from '../../modem/fsk/modulator'
import { ladderTonesHz, levelWithin, type TunedSystem } from './target'
import { patternSymbols } from './test-pattern'
import { toneHzOf, type TestSignal } from './test-signal-schema'
import { requireFitting, tunedSystem } from './tuned-system'

const LADDER_STEP_SECONDS = 0.1
const TURN_RAD = 2 * Math.PI

export interface TestTransmitterOptions {
  /** I/Q is centred on the channel. */
  format: SignalFormat
  system: string
  /** That system's transmitter settings. */
  settings: object
  signal: TestSignal
}

/** Sends a test signal at the level, modulation and polarity of the system's own transmitter. */
export class TestTransmitter {
  private system!: TunedSystem
  private source!: Modulator | ToneSource

  constructor(private readonly options: TestTransmitterOptions) {
    requireFitting(options.signal, options.system)
    this.configure(options.settings)
  }

  configure(settings: object): void {
    const system = tunedSystem(this.options.system, settings)
    if (JSON.stringify(system) === JSON.stringify(this.system)) return
    this.system = system
    this.source = sourceOf(this.options, system)
  }

  render(output: Float32Array): void {
    const { kind } = this.options.format
    const { amplitudes, invertsAudio, invertsIq } = this.system
    this.source.render(output)
    const gain = kind === 'audio' && invertsAudio ? -amplitudes.audio : amplitudes[kind]
    for (let at = 0; at < output.length; at++) output[at] *= gain
    if (kind === 'iq' && invertsIq) for (let at = 1; at < output.length; at += 2) output[at] *= -1
  }
}

function sourceOf({ format, signal }: TestTransmitterOptions, system: TunedSystem) {
  const mode = system.fsk?.mode
  const symbols = mode && symbolsOf(signal, system, mode)
  if (!symbols) {
    const tonesHz = signal.kind === 'ladder' ? ladderTonesHz(system) : [toneHzOf(signal)]
    return new ToneSource(format, system, tonesHz)
  }
  let sent = 0
  return new Modulator({ format, mode, nextSymbol: () => symbols[sent++ % symbols.length] })
}

function symbolsOf(signal: TestSignal, system: TunedSystem, mode: FskMode) {
  if (signal.kind === 'level') return [levelWithin(signal.level, system)]
  if (signal.kind === 'preamble') return [0, mode.levels - 1]
  return signal.kind === 'random' ? patternSymbols(mode) : undefined
}

/** Tones in turn, on a carrier of amplitude 1. No filter shapes them, so each modulates fully. */
class ToneSource {
  private framesRendered = 0
  private toneTurns = 0
  private carrierTurns = 0

  constructor(
    private readonly format: SignalFormat,
    private readonly system: TunedSystem,
    private readonly tonesHz: number[],
  ) {}

  render(output: Float32Array): void {
    const { format, tonesHz } = this
    const { depth, deviationHz, carrierOffsetHz } = this.system
    const stepFrames = Math.round(LADDER_STEP_SECONDS * format.rateHz)
    for (let at = 0; at < output.length; at += frameWidth(format)) {
      const step = Math.floor(this.framesRendered++ / stepFrames)
      const tone = Math.sin(TURN_RAD * this.toneTurns)
      this.toneTurns = (this.toneTurns + tonesHz[step % tonesHz.length] / format.rateHz) % 1
      if (format.kind === 'audio') {
        output[at] = tone
        continue
      }
      const envelope = 1 + depth * tone
      output[at] = envelope * Math.cos(TURN_RAD * this.carrierTurns)
      output[at + 1] = envelope * Math.sin(TURN_RAD * this.carrierTurns)
      const frequencyHz = carrierOffsetHz + deviationHz * tone
      this.carrierTurns = (this.carrierTurns + frequencyHz / format.rateHz) % 1
    }
  }
}
