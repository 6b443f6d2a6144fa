import type { DetectorSettings } from '../../modem/fsk/detectors/settings'
import { FrameReader, type Transmission } from '../../modem/fsk/frame-reader'
import {
  countTelling,
  hasSync,
  isTrustedWord,
  liveSymbolsOf,
  type FrameReading,
} from '../../modem/fsk/frame-reading'
import { symbolsLater, type FskSignal } from '../../modem/fsk/modem'
import type { SyncWord } from '../../modem/fsk/sync-word'
import type { Diagnosis, Receiver, ReceiverOptions, Stretch } from '../receiver'
import { FskChannel } from './channel'
import { noteOf } from './diagnostics'
import type { FskInspection, FskStatus } from './inspection'

/** A frame of 2 s, what was read before it, and the search's lag. */
const HISTORY_SECONDS = 3
const FOLLOWING_SECONDS = 0.02
const HOLDS_SCOPE_SECONDS = 60
/** Noise matches 32 symbols so well once in a hundred million tries. */
const SURE_SYNC_MATCH = 0.93
/** Idle words, shifted against their places, can pass for a poor sync word and a codeword or two. */
const LEAST_TELLING_WORDS = 4
const NO_WAVEFORM = () => new Float32Array(0)

export interface Frame extends Pick<FrameReading, 'ratios' | 'words' | 'syncMatch'> {
  /** Of the first symbol, from the start of the input. */
  startSeconds: number
  durationSeconds: number
  inverted: boolean
  clockPpm: number
  levelDb: number
  /** Eb/N0 at the bit rate of the frame's mode. */
  snrDb: number
  /** These two need I/Q. */
  carrierHz?: number
  deviationHz?: number
  /** The frequency four times a symbol, the outer levels at ±3. Empty unless inspecting. */
  waveform(): Float32Array
}

export interface FrameProtocol extends Omit<FskSignal, 'historySeconds'> {
  label: string
  /** Called for each sync word that is found. Its first frame begins with that word's first symbol. */
  read(word: SyncWord): Transmission<Frame>
  /** For time-outs: about every 80 ms, and with Infinity at the end of the input. */
  onStep?(seconds: number): void
}

/** The whole receiver of a system that sends frames of codewords, but for what the words mean. */
export class FrameReceiver<
  Settings extends DetectorSettings = DetectorSettings,
> implements Receiver<Settings, FskInspection> {
  private readonly channel: FskChannel
  private readonly reader: FrameReader<Frame>
  private isFinished = false

  constructor(
    private readonly receiverOptions: Omit<ReceiverOptions<Settings>, 'emit'>,
    private readonly frameProtocol: FrameProtocol,
  ) {
    const { format, settings, isTuned } = receiverOptions
    const { label, syncWords, deviationRangeHz } = frameProtocol
    const signal = { syncWords, deviationRangeHz, historySeconds: HISTORY_SECONDS }
    const onStep = () => {
      this.reader.advance()
      frameProtocol.onStep?.(this.channel.seconds)
    }
    this.channel = new FskChannel({
      label,
      format,
      signal,
      settings,
      isTuned,
      holdsScopeSeconds: receiverOptions.inspecting ? HOLDS_SCOPE_SECONDS : 0,
      onStep,
    })
    this.reader = new FrameReader(this.channel.modem, signal, {
      begin: (word) => frameProtocol.read(word),
      pass: (sync) => {
        const { rateHz } = this.channel.modem
        const end = symbolsLater(sync, sync.word.levels.length).start
        this.channel.explain(sync.start / rateHz, end / rateHz)
      },
      describe: (reading) => this.describeFrame(reading),
    })
  }

  process(samples: Float32Array): void {
    if (!this.isFinished) this.channel.process(samples)
  }

  finish(): void {
    if (this.isFinished) return
    this.isFinished = true
    const { channel } = this
    channel.flush()
    this.reader.finish(channel.inputSeconds * channel.modem.rateHz)
    this.frameProtocol.onStep?.(Infinity)
  }

  configure(settings: Settings): void {
    this.channel.configure(settings)
  }

  inspect(): FskInspection {
    return this.channel.inspect(this.reader.current, this.isReading())
  }

  status(): FskStatus {
    return this.channel.status()
  }

  diagnose(): Diagnosis[] {
    return this.channel.diagnose()
  }

  heldUntilSeconds(): number {
    return this.channel.heldUntilSeconds
  }

  isReading(): boolean {
    const { modem, heldUntilSeconds } = this.channel
    const start = this.reader.current?.start ?? Infinity
    return heldUntilSeconds > 0 && start / modem.rateHz < heldUntilSeconds + FOLLOWING_SECONDS
  }

  explained(): Stretch | undefined {
    return this.channel.explained
  }

  private describeFrame(reading: FrameReading): Frame {
    const { modem } = this.channel
    const { sync, symbolCount, ratios, words, liveWords, syncMatch, quality } = reading
    const live = words.slice(0, liveWords)
    const isRead =
      hasSync(reading) &&
      countTelling(live) >= (syncMatch >= SURE_SYNC_MATCH ? 1 : LEAST_TELLING_WORDS)
    const lostShare = isRead ? 1 - live.filter(isTrustedWord).length / liveWords : 1
    const note = noteOf(modem, { sync, quality, lostShare, symbolCount: liveSymbolsOf(reading) })
    const isUnreadable = syncMatch >= SURE_SYNC_MATCH && words.length > 0 && liveWords === 0
    if (isRead || isUnreadable) this.channel.note(note)

    const { format, inspecting } = this.receiverOptions
    const deviationHz = Math.abs(sync.deviation) * sync.word.mode.deviationHz
    return {
      ratios,
      words,
      syncMatch,
      startSeconds: note.startSeconds,
      durationSeconds: (symbolCount * sync.samplesPerSymbol) / modem.rateHz,
      inverted: sync.deviation < 0,
      clockPpm: note.clockPpm,
      levelDb: quality.levelDb,
      snrDb: quality.snrDb,
      ...(format.kind === 'iq' && { carrierHz: sync.carrierHz, deviationHz }),
      waveform: inspecting ? modem.keepWaveform(sync, symbolCount) : NO_WAVEFORM,
    }
  }
}
