import { rounded } from '../../../base/number-text'
import type { SignalFormat } from '../../../dsp/signal'
import type { DetectorSettings } from '../../../modem/fsk/detectors/settings'
import { RecentBatches } from '../../../paging/batch-view'
import type { Channel } from '../../../paging/channel'
import { FskChannel } from '../../../paging/fsk/channel'
import type { Diagnosis, Receiver, Stretch } from '../../../paging/receiver'
import { formatAddress, formatNetwork, opidToNetwork } from '../address'
import { ERMES_CHANNELS, slotOfBatchType } from '../channels'
import { BATCH_LETTERS, WORD_SYMBOLS } from '../constants'
import {
  carriesPages,
  type BatchView,
  type ChannelStatus,
  type ErmesInspection,
} from '../inspection'
import { endSecondsOf, type Batch } from './batch'
import { BatchFinder, ERMES_SIGNAL } from './batch-finder'
import { BatchNotes } from './batch-notes'
import { viewBatch } from './batch-view'
import { MessageReader } from './messages/message-reader'
import { PageAssembler, type Assembled } from './messages/page-assembler'
import { DAMAGED_ERROR_PROBABILITY, doubtfulPlaces, spell } from './messages/text'
import { NetworkLog } from './network-log'
import type { ErmesPage } from './page'

/** The next batch, even a long one, is read within this of the last one's end. */
const NEXT_BATCH_SECONDS = 1.2
/** An input that is centred this near to a channel is taken to be that channel. */
const CAPTURE_HZ = 5000

export interface ChannelOptions {
  format: SignalFormat
  settings: DetectorSettings
  inspecting?: boolean
  isTuned?: boolean
  emit(page: ErmesPage): void
  /** Comes before the batch's pages. */
  onBatch?(batch: Batch): void
  /** It is called for the same times however the input is cut. */
  onStep?(seconds: number): void
}

/** The channel at the centre of I/Q, or in audio: from samples to pages. */
export class ChannelReceiver implements Receiver<DetectorSettings, ErmesInspection> {
  private readonly channel: FskChannel
  private readonly preset?: Channel
  private readonly finder: BatchFinder
  private readonly reader: MessageReader
  private readonly assembler = new PageAssembler((page) => this.report(page))
  private readonly network: NetworkLog
  private readonly notes: BatchNotes
  private readonly recent = new RecentBatches<BatchView>()
  private latest?: Batch
  private latestPageSeconds = 0
  private isFinished = false

  constructor(private readonly options: ChannelOptions) {
    const { format, settings, isTuned } = options
    const preset = (this.preset = presetAt(format))
    this.channel = new FskChannel({
      label: 'ERMES',
      format,
      channelName: preset?.name,
      signal: ERMES_SIGNAL,
      settings,
      isTuned,
      onStep: () => this.step(),
    })
    this.notes = new BatchNotes(this.channel)
    this.network = new NetworkLog(preset && ((type) => slotOfBatchType(Number(preset.name), type)))
    this.reader = new MessageReader((message) =>
      this.assembler.add(message, this.reader.lastLossSeconds),
    )
    this.finder = new BatchFinder(this.channel.modem, {
      batch: (batch) => this.read(batch),
      falseStart: (probe) => this.notes.addFalseStart(probe),
    })
  }

  /** How much input there has been. */
  get seconds(): number {
    return this.channel.inputSeconds
  }

  /** The same, but as far as it has been read, which does not depend on how the input is cut. */
  get readSeconds(): number {
    return this.channel.seconds
  }

  process(samples: Float32Array): void {
    if (!this.isFinished) this.channel.process(samples)
  }

  /** Reads on into silence until the last batch is done, and reports what was waiting for more. */
  finish(): void {
    if (this.isFinished) return
    this.isFinished = true
    this.channel.flush()
    this.finder.endInput()
    while (this.finder.hasWork) this.channel.idle()
    this.reader.interrupt()
    this.assembler.expire(Infinity)
  }

  configure(settings: DetectorSettings): void {
    this.channel.configure(settings)
  }

  status(nowSeconds = this.seconds): ChannelStatus {
    const status = this.channel.status(nowSeconds)
    return { ...status, network: status.locked ? this.network.status(nowSeconds) : undefined }
  }

  inspect(): ErmesInspection {
    const shown = this.status(this.seconds)
    return { ...this.channel.inspect(this.finder.current), shown, batches: this.recent.views() }
  }

  diagnose(): Diagnosis[] {
    return this.notes.diagnose()
  }

  heldUntilSeconds(): number {
    return this.channel.heldUntilSeconds
  }

  explained(): Stretch | undefined {
    return this.channel.explained
  }

  private step(): void {
    const { seconds } = this.channel
    this.finder.advance()
    const silentSeconds = this.latest ? seconds - endSecondsOf(this.latest) : Infinity
    if (silentSeconds > NEXT_BATCH_SECONDS) this.reader.interrupt()
    this.assembler.expire(seconds)
    this.options.onStep?.(seconds)
  }

  private read(batch: Batch): void {
    this.latest = batch
    this.network.add(batch)
    this.notes.add(batch)
    this.options.onBatch?.(batch)
    this.reader.read(batch)
    this.notes.addPages(batch)
    if (!this.options.inspecting) return
    const waveform = this.channel.modem.keepWaveform(batch.sync, batch.words.length * WORD_SYMBOLS)
    this.recent.add(carriesPages(batch), () => viewBatch(batch, waveform()))
  }

  private report(page: Assembled): void {
    const { preset } = this
    const { kind, centerHz } = this.options.format
    const { header, batch, group, parts } = page
    const { address, type, number, urgent, alert, characterSet, opid } = header
    const home = opid === undefined ? undefined : opidToNetwork(opid)
    const damaged = page.errorProbability > DAMAGED_ERROR_PROBABILITY
    // Only a long message that was given up can be older than the page before it.
    const time = (this.latestPageSeconds = Math.max(this.latestPageSeconds, page.startSeconds))
    this.options.emit(
      withoutUndefined<ErmesPage>({
        kind: 'page',
        system: 'ermes',
        time: rounded(time, 6),
        address,
        type,
        text: spell(type, page.units),
        number,
        damaged,
        doubtful: damaged ? doubtfulPlaces(type, page) : [],
        recipient: formatAddress({ local: address, network: home }),
        duration: rounded(page.endSeconds - page.startSeconds, 6),
        urgent,
        alert,
        characterSet,
        network: this.network.identity,
        homeNetwork: home && formatNetwork(home),
        batch: batch.type === undefined ? undefined : BATCH_LETTERS[batch.type],
        group,
        parts,
        channel: (preset ?? (kind === 'iq' ? this.network.channel : undefined))?.name,
        frequencyHz: preset?.frequencyHz ?? centerHz,
        offsetHz: kind === 'iq' ? rounded(batch.sync.carrierHz, 0) : undefined,
        levelDb: rounded(batch.quality.levelDb, 1),
        snrDb: rounded(batch.quality.snrDb, 1),
      }),
    )
  }
}

function presetAt({ centerHz }: SignalFormat): Channel | undefined {
  if (centerHz === undefined) return undefined
  return ERMES_CHANNELS.find(({ frequencyHz }) => Math.abs(frequencyHz - centerHz) <= CAPTURE_HZ)
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  const defined = {} as Fields
  for (const key in fields) if (fields[key] !== undefined) defined[key] = fields[key]
  return defined
}
