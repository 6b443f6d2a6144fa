import { frameWidth, type SignalFormat } from '../../../dsp/signal'
import type { Diagnosis } from '../../../paging/receiver'
import { formatAddress, formatNetwork, opidToNetwork } from '../address'
import { slotOfBatchType } from '../channels'
import { BATCH_LETTERS, SYMBOL_RATE_HZ, WORD_SYMBOLS } from '../constants'
import type { BatchView, ChannelStatus, Scope } from '../inspection'
import { endSecondsOf, type Batch } from './batch'
import { BatchFinder } from './batch-finder'
import { labelOf, type Listener } from './channel-plan'
import { Diagnostics } from './diagnostics'
import { MessageReader } from './messages/message-reader'
import {
  MARGIN_SYMBOLS,
  STEP_SYMBOLS,
  symbolsLater,
  type Modem,
  type Sync,
} from '../../../modem/fsk/modem'
import { NetworkLog } from './network-log'
import type { ErmesPage } from './page'
import { PageAssembler, type Assembled } from './messages/page-assembler'
import { RecentBatches } from './recent-batches'
import { DAMAGED_DOUBT, doubtfulPlaces, spell } from './messages/text'

export const STEP_SECONDS = STEP_SYMBOLS / SYMBOL_RATE_HZ
/** The next batch, even a long one, is read within this of the last one's end. */
const NEXT_BATCH_SECONDS = 1.2
/** The lock outlasts two batches that were lost. */
const LOCK_SECONDS = 2.8
const SCOPE_SYMBOLS = 256

export interface ChannelOptions {
  kind: SignalFormat['kind']
  modem: Modem
  listener: Listener
  inspecting?: boolean
  onPage(page: ErmesPage): void
  /** Comes before the batch's pages. */
  onBatch?(batch: Batch): void
}

/** One channel, from I/Q at 50 kS/s or audio at 12.5 kS/s to pages. */
export class ChannelReceiver {
  readonly modem: Modem
  private readonly finder: BatchFinder
  private readonly reader: MessageReader
  private readonly assembler = new PageAssembler((page) => this.report(page))
  private readonly network: NetworkLog
  private readonly diagnostics = new Diagnostics()
  private readonly recent = new RecentBatches()
  private readonly stepFrames: number
  private latest?: Batch
  private latestPageSeconds = 0

  constructor(private readonly options: ChannelOptions) {
    const { channel } = options.listener
    this.modem = options.modem
    this.stepFrames = (STEP_SYMBOLS * this.modem.rateHz) / SYMBOL_RATE_HZ
    this.network = new NetworkLog(
      channel && ((type) => slotOfBatchType(Number(channel.name), type)),
    )
    this.reader = new MessageReader((message) =>
      this.assembler.add(message, this.reader.lastLossSeconds),
    )
    this.finder = new BatchFinder(this.modem, {
      batch: (batch) => this.read(batch),
      falseStart: (sync) => this.diagnostics.noteFalseStart(sync.start / this.modem.rateHz),
    })
  }

  get seconds(): number {
    return this.modem.end / this.modem.rateHz
  }

  process(samples: Float32Array): void {
    const { modem, stepFrames } = this
    for (let at = 0; at < samples.length;) {
      const stepEnd = at + (stepFrames - (modem.end % stepFrames)) * frameWidth(this.options)
      modem.append(samples.subarray(at, stepEnd))
      if (stepEnd <= samples.length) this.step()
      at = stepEnd
    }
  }

  /** Reads on into silence until the last batch is done, and reports what was waiting for more. */
  finish(): void {
    this.finder.endInput()
    const silence = new Float32Array(this.stepFrames * frameWidth(this.options))
    while (this.finder.hasWork) this.process(silence)
    this.reader.interrupt()
    this.assembler.expire(Infinity)
  }

  status(nowSeconds: number): ChannelStatus {
    const { listener, kind } = this.options
    const label = labelOf(listener)
    const { frequencyHz } = listener
    if (!this.latest) return { label, frequencyHz, locked: false }
    const { sync, quality } = this.latest
    const locked = nowSeconds - endSecondsOf(this.latest) < LOCK_SECONDS
    return {
      label,
      frequencyHz,
      carrierHz: kind === 'iq' ? sync.carrierHz : undefined,
      deviation: kind === 'iq' ? Math.abs(sync.deviation) : undefined,
      locked,
      clockPpm: (this.modem.rateHz / SYMBOL_RATE_HZ / sync.samplesPerSymbol - 1) * 1e6,
      inverted: sync.deviation < 0,
      levelDb: quality.levelDb,
      snrDb: quality.snrDb,
      network: locked ? this.network.status(nowSeconds) : undefined,
    }
  }

  scope(): Scope {
    const samplesPerSymbol = this.modem.rateHz / SYMBOL_RATE_HZ
    const freeRunning: Sync = { start: 0, samplesPerSymbol, carrierHz: 0, deviation: 1 }
    const sync = this.finder.current ?? freeRunning
    const arrived = Math.floor((this.modem.end - sync.start) / sync.samplesPerSymbol)
    const first = arrived - SCOPE_SYMBOLS - MARGIN_SYMBOLS
    return this.modem.scope(symbolsLater(sync, first), SCOPE_SYMBOLS)
  }

  batchViews(): BatchView[] {
    return this.recent.views()
  }

  diagnose(nowSeconds: number, clippedShare: number): Diagnosis[] {
    const { kind, listener } = this.options
    return this.diagnostics.diagnose({ nowSeconds, clippedShare, kind, listener })
  }

  private get silentSeconds(): number {
    return this.latest ? this.seconds - endSecondsOf(this.latest) : Infinity
  }

  private step(): void {
    this.finder.advance()
    if (this.silentSeconds > NEXT_BATCH_SECONDS) this.reader.interrupt()
    this.assembler.expire(this.seconds)
  }

  private read(batch: Batch): void {
    this.latest = batch
    this.network.add(batch)
    this.options.onBatch?.(batch)
    this.reader.read(batch)
    this.diagnostics.noteBatch(batch)
    if (!this.options.inspecting) return
    this.recent.add(batch, this.modem.keepWaveform(batch.sync, batch.words.length * WORD_SYMBOLS))
  }

  private report(page: Assembled): void {
    const { listener, kind } = this.options
    const { header, batch, group, parts } = page
    const { address, type, number, urgent, alert, characterSet, opid } = header
    const home = opid === undefined ? undefined : opidToNetwork(opid)
    const damaged = page.doubt > DAMAGED_DOUBT
    // Only a long message that was given up can be older than the page before it.
    const time = (this.latestPageSeconds = Math.max(this.latestPageSeconds, page.startSeconds))
    this.options.onPage(
      withoutUndefined<ErmesPage>({
        kind: 'page',
        system: 'ermes',
        time: round(time, 6),
        address,
        type,
        text: spell(type, page.units),
        number,
        damaged,
        doubtful: damaged ? doubtfulPlaces(type, page) : [],
        recipient: formatAddress({ local: address, network: home }),
        duration: round(page.endSeconds - page.startSeconds, 6),
        urgent,
        alert,
        characterSet,
        network: this.network.identity,
        homeNetwork: home && formatNetwork(home),
        batch: batch.type === undefined ? undefined : BATCH_LETTERS[batch.type],
        group,
        parts,
        channel: listener.channel?.name,
        frequencyHz: listener.frequencyHz,
        offsetHz: kind === 'iq' ? round(listener.offsetHz + batch.sync.carrierHz, 0) : undefined,
        levelDb: round(batch.quality.levelDb, 1),
        snrDb: round(batch.quality.snrDb, 1),
      }),
    )
  }
}

const round = (value: number, places: number) => Number(value.toFixed(places)) + 0

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields
}
