import { frameWidth, type SignalFormat } from '../../dsp/signal'
import type { DetectorSettings } from '../../modem/fsk/detectors/settings'
import {
  MARGIN_SYMBOLS,
  nominalSync,
  STEP_SECONDS,
  symbolsLater,
  type FskSignal,
  type Modem,
  type Sync,
} from '../../modem/fsk/modem'
import type { Scope } from '../../modem/fsk/scope'
import { InputHealth } from '../input-health'
import type { Diagnosis, Stretch } from '../receiver'
import { ClipMeter } from './clip-meter'
import { WRAPPED } from './diagnoses'
import { Diagnostics, type FrameNote } from './diagnostics'
import type { FskInspection, FskStatus } from './inspection'
import { createTuner, requireFskFormat, type Tuner } from './tuner'
import { WrapMeter } from './wrap-meter'

/** The input is taken in slices of at most this many frames, which bounds every buffer behind it. */
const SLICE_FRAMES = 16_384
/** The lock outlasts a frame or two that were lost. */
const LOCK_SECONDS = 2.8
/** Frames that lie closer than this, and have lost less than this share, make an unbroken stretch. */
const UNBROKEN = { gapSeconds: 0.02, lostShare: 0.05 }

export interface FskChannelOptions {
  /** The system's, for messages. */
  label: string
  format: SignalFormat
  /** Of the preset that the format is centred on. */
  channelName?: string
  signal: FskSignal
  settings: DetectorSettings
  /** If so, bad samples have been replaced already. */
  isTuned?: boolean
  /** Between transmissions, the scope stays on the last one for so long. */
  holdsScopeSeconds?: number
  /** The modem has a step more of samples. It is called at the same moments however the input is cut. */
  onStep(): void
}

/** What the receivers of all FSK systems share: one channel's tuner, modem, meters and diagnoses. */
export class FskChannel {
  readonly modem: Modem
  /** The last moment at which a frame was read. */
  heldUntilSeconds = 0
  /** The latest frames that were read without a gap or a loss. */
  explained?: Stretch
  private readonly converter: Tuner['converter']
  private readonly blanker: Tuner['blanker']
  private readonly guard?: InputHealth
  private readonly clipMeter = new ClipMeter()
  private readonly wrapMeter?: WrapMeter
  private readonly diagnostics: Diagnostics
  private readonly width: number
  private readonly stepFrames: number
  private settings: DetectorSettings
  private inputFrames = 0
  private latest?: FrameNote
  private heldScope?: Scope

  constructor(private readonly options: FskChannelOptions) {
    const { label, format, signal, settings } = options
    requireFskFormat(label, format)
    const { modem, converter, blanker } = createTuner(format, signal, settings)
    this.modem = modem
    this.converter = converter
    this.blanker = blanker
    if (format.kind === 'audio') this.wrapMeter = new WrapMeter(format.rateHz)
    if (!options.isTuned) this.guard = new InputHealth(format)
    this.settings = settings
    this.width = frameWidth(format)
    this.stepFrames = Math.round(STEP_SECONDS * modem.rateHz)
    this.diagnostics = new Diagnostics({ label, kind: format.kind, signal })
  }

  /** How much input there has been. */
  get inputSeconds(): number {
    return this.inputFrames / this.options.format.rateHz
  }

  /** How much the modem has got. */
  get seconds(): number {
    return this.modem.end / this.modem.rateHz
  }

  get losesWords(): boolean {
    return this.diagnostics.losesWords(this.inputSeconds)
  }

  process(input: Float32Array): void {
    const samples = this.guard?.process(input) ?? input
    this.inputFrames += samples.length / this.width
    this.clipMeter.process(samples)
    this.wrapMeter?.process(samples)
    for (let at = 0; at < samples.length; at += SLICE_FRAMES * this.width) {
      const slice = samples.subarray(at, at + SLICE_FRAMES * this.width)
      this.blankAndFeed(this.converter?.process(slice) ?? slice)
    }
  }

  /** Hands the modem what the tuner's filters still hold. */
  flush(): void {
    if (this.converter) this.blankAndFeed(this.converter.finish())
    if (this.blanker) this.feed(this.blanker.finish())
  }

  /** Goes on into silence, to the end of a step. */
  idle(): void {
    this.feed(new Float32Array(this.framesToStep * this.width))
  }

  configure(settings: DetectorSettings): void {
    this.settings = settings
    this.modem.configure(settings)
  }

  /** Takes note of a frame that surely was this system's. */
  note(note: FrameNote): void {
    this.diagnostics.note(note)
    if (note.lostShare === 1) return
    const { startSeconds, endSeconds, lostShare } = (this.latest = note)
    this.heldUntilSeconds = endSeconds
    if (lostShare <= UNBROKEN.lostShare) this.explain(startSeconds, endSeconds)
  }

  /** Takes note of a stretch that held this system's signal alone. */
  explain(startSeconds: number, endSeconds: number): void {
    const { fromSeconds, untilSeconds } = this.explained ?? { fromSeconds: 0, untilSeconds: -1 }
    const runsOn = startSeconds - untilSeconds < UNBROKEN.gapSeconds
    this.explained = { fromSeconds: runsOn ? fromSeconds : startSeconds, untilSeconds: endSeconds }
  }

  status(nowSeconds = this.inputSeconds): FskStatus {
    if (!this.latest) return { ...this.name, locked: false }
    const { sync, quality, endSeconds, clockPpm } = this.latest
    const isIq = this.options.format.kind === 'iq'
    return {
      ...this.name,
      locked: nowSeconds - endSeconds < LOCK_SECONDS,
      mode: sync.word.mode.name,
      carrierHz: isIq ? sync.carrierHz : undefined,
      deviation: isIq ? Math.abs(sync.deviation) : undefined,
      clockPpm,
      inverted: sync.deviation < 0,
      levelDb: quality.levelDb,
      snrDb: quality.snrDb,
    }
  }

  /** `current` is the frame that is on the air, if one is. Unless it `isSure`, it may be noise. */
  inspect(current: Sync | undefined, isSure = current !== undefined): FskInspection {
    const detector = this.options.format.kind === 'iq' ? this.settings.detector : 'audio'
    const shown = this.status()
    const channels = this.latest ? [shown] : []
    const scope = (isSure ? undefined : this.lastTransmission()) ?? this.liveScope(current)
    return { time: this.seconds, detector, shown, channels, scope }
  }

  diagnose(): Diagnosis[] {
    const situation = {
      nowSeconds: this.inputSeconds,
      clippedShare: this.clipMeter.share,
    }
    const isReading = this.latest !== undefined && !this.losesWords
    return this.wrapMeter?.hasWrapped && !isReading
      ? [WRAPPED]
      : this.diagnostics.diagnose(situation)
  }

  private get name(): Pick<FskStatus, 'label' | 'frequencyHz'> {
    const { channelName = '0 kHz', format } = this.options
    return { label: channelName, frequencyHz: format.centerHz }
  }

  private get framesToStep(): number {
    return this.stepFrames - (this.modem.end % this.stepFrames)
  }

  private blankAndFeed(samples: Float32Array): void {
    this.feed(this.blanker?.process(samples) ?? samples)
  }

  private feed(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const stepEnd = at + this.framesToStep * this.width
      this.modem.append(samples.subarray(at, stepEnd))
      if (stepEnd <= samples.length) this.step()
      at = stepEnd
    }
  }

  private step(): void {
    const { signal, holdsScopeSeconds } = this.options
    this.options.onStep()
    if (!holdsScopeSeconds || !this.latest) return
    // Somebody may look only after the samples are gone.
    const stepsLeft =
      (this.latest.startSeconds + signal.historySeconds - this.seconds) / STEP_SECONDS
    if (stepsLeft > 1 && stepsLeft <= 2) this.lastTransmission()
  }

  private liveScope(current: Sync | undefined): Scope {
    const { modem } = this
    const word = this.latest?.sync.word ?? this.options.signal.syncWords[0]
    const sync = current ?? nominalSync(word, 0, modem.rateHz)
    const arrived = Math.floor((modem.end - sync.start) / sync.samplesPerSymbol)
    const symbolCount = scopeSymbols(sync)
    return modem.scope(symbolsLater(sync, arrived - symbolCount - MARGIN_SYMBOLS), symbolCount)
  }

  /** The start of the latest frame's words, which is taken anew for as long as the modem has its samples. */
  private lastTransmission(): Scope | undefined {
    const { signal, holdsScopeSeconds = 0 } = this.options
    if (!this.latest) return undefined
    const { sync, startSeconds } = this.latest
    const ageSeconds = this.seconds - startSeconds
    if (ageSeconds > holdsScopeSeconds) return undefined
    const isInHistory = ageSeconds < signal.historySeconds - STEP_SECONDS
    if (isInHistory)
      this.heldScope = this.modem.scope(
        symbolsLater(sync, sync.word.levels.length),
        scopeSymbols(sync),
      )
    return this.heldScope
  }
}

const scopeSymbols = ({ word }: Sync) => Math.round(STEP_SECONDS * word.mode.symbolRateHz)
