import { ERMES_MODE } from '../../systems/ermes/constants'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { Modulator as SymbolModulator } from '../../modem/fsk/modulator'
import { OUTPUT_AMPLITUDE } from '../../systems/ermes/transmitter/network-transmitter'
import { transmitterSettingsSchema } from '../../systems/eurosignal/schemas'
import { TONES } from '../../systems/eurosignal/tone-plan'
import { Modulator as ToneModulator } from '../../systems/eurosignal/transmitter/modulator'
import { validate } from '../../base/validate'
import { PATTERN_SYMBOLS } from './test-pattern'
import { requireFitting, toneHzOf, type TestSignal } from './test-signal-schema'
import { tunedSystem, type TunedSystem } from './tuned-system'

/** The ladder starts with Idle and Repeat, as the idle message does, so it calls no pager. */
const LADDER_STEP_SECONDS = 0.1
const PREAMBLE_SYMBOLS = [0, 3]

export interface TestTransmitterOptions {
  /** I/Q is centred on the channel. */
  format: SignalFormat
  system: string
  /** That system's transmitter settings. */
  settings: object
  signal: TestSignal
}

interface Source {
  render(output: Float32Array): void
  configure(settings: object): void
}

/** Sends a test signal at the level, modulation and polarity of the system's own transmitter. */
export class TestTransmitter implements Source {
  private readonly source: Source

  constructor({ format, system, settings, signal }: TestTransmitterOptions) {
    const tuned = tunedSystem(system, settings)
    requireFitting(signal, system)
    this.source =
      tuned.name === 'ermes'
        ? new ErmesSource(format, signal, tuned)
        : new EurosignalSource(format, signal)
    this.configure(settings)
  }

  configure(settings: object): void {
    this.source.configure(settings)
  }

  render(output: Float32Array): void {
    this.source.render(output)
  }
}

function symbolsOf(signal: TestSignal): ArrayLike<number> | undefined {
  if (signal.kind === 'level') return [signal.level]
  if (signal.kind === 'preamble') return PREAMBLE_SYMBOLS
  return signal.kind === 'random' ? PATTERN_SYMBOLS : undefined
}

class EurosignalSource implements Source {
  private readonly modulator: ToneModulator
  private readonly tonesHz: number[]
  private framesRendered = 0

  constructor(
    private readonly format: SignalFormat,
    signal: TestSignal,
  ) {
    this.modulator = new ToneModulator(format, 'am')
    this.tonesHz =
      signal.kind === 'ladder' ? TONES.map((tone) => tone.frequencyHz) : [toneHzOf(signal)]
  }

  configure(settings: object): void {
    this.modulator.setModulation(validate(transmitterSettingsSchema, settings).modulation)
  }

  render(output: Float32Array): void {
    const width = frameWidth(this.format)
    const stepFrames = Math.round(LADDER_STEP_SECONDS * this.format.rateHz)
    for (let at = 0; at < output.length;) {
      const step = Math.floor(this.framesRendered / stepFrames)
      const framesLeft = (step + 1) * stepFrames - this.framesRendered
      const part = output.subarray(at, at + width * framesLeft)
      this.modulator.render(this.tonesHz[step % this.tonesHz.length], part)
      this.framesRendered += part.length / width
      at += part.length
    }
  }
}

class ErmesSource implements Source {
  private readonly symbolModulator?: SymbolModulator
  private readonly toneHz: number
  private framesRendered = 0

  constructor(
    private readonly format: SignalFormat,
    signal: TestSignal,
    private system: TunedSystem,
  ) {
    this.toneHz = toneHzOf(signal)
    const symbols = symbolsOf(signal)
    if (!symbols) return
    let sent = 0
    const nextSymbol = () => symbols[sent++ % symbols.length]
    this.symbolModulator = new SymbolModulator({ mode: ERMES_MODE, format, nextSymbol })
  }

  configure(settings: object): void {
    this.system = tunedSystem('ermes', settings)
  }

  render(output: Float32Array): void {
    if (this.symbolModulator) this.symbolModulator.render(output)
    else this.renderTone(output)
    const isInverted = this.format.kind === 'audio' && this.system.invertsAudio
    const gain = isInverted ? -OUTPUT_AMPLITUDE : OUTPUT_AMPLITUDE
    for (let at = 0; at < output.length; at++) output[at] *= gain
  }

  /** A tone bypasses the shaping filter, so that its peaks are exactly the outer levels. */
  private renderTone(output: Float32Array): void {
    const { format, toneHz } = this
    const stepRad = (2 * Math.PI * toneHz) / format.rateHz
    const index = toneHz > 0 ? this.system.deviationHz / toneHz : 0
    for (let at = 0; at < output.length; at += frameWidth(format)) {
      const tone = Math.sin(stepRad * this.framesRendered++)
      if (format.kind === 'audio') {
        output[at] = tone
      } else {
        output[at] = Math.cos(index * tone)
        output[at + 1] = Math.sin(index * tone)
      }
    }
  }
}
