import { signed } from '../../base/number-text'
import type { SignalFormat } from '../../dsp/signal'
import type { FoundCarrier } from '../../modem/conditioning/carrier-finder'
import { clicks } from '../air-diagnoses'
import { EchoFilter, SAME_CARRIER_HZ } from '../echo-filter'
import type { PagingSystem } from '../paging-system'
import type { Diagnosis, ReceiverEvent } from '../receiver'
import { BandScanner, type ChannelPlace, type Watch } from './band-scanner'
import { channelNear, channelsOf, placeOf, type Place } from './channel-naming'
import { TunedChannel, type Sound, type WantedSystem } from './tuned-channel'

/** Narrower I/Q has room for one channel only. */
const LEAST_SCANNED_RATE_HZ = 16_000
/** A carrier is tuned to as a preset from this close, and otherwise to the nearest step. */
const SNAP_HZ = 1200
const TUNING_STEP_HZ = 500
const LABELLED_HZ = 5000
const RECENT_SECONDS = 4
/** Another channel is shown only when it is this much stronger, so that the view stays put. */
const SWITCH_DB = 3
/** Enough to decode a signal again, also if its true rate is 48 kHz and a lower one was given. */
const KEPT = { seconds: 4.5, leastRateHz: 48_000 }
/** Up to this rate, I/Q is taken to be a recording of the channel at its centre. */
const MOST_CENTRED_RATE_HZ = 100_000
const UNSEEN_DB = -1000

export interface BandOptions {
  format: SignalFormat
  wanted: readonly WantedSystem[]
  emit(event: ReceiverEvent): void
}

/** All channels of one input: the only one of audio, or those that are busy in I/Q. */
export class Band {
  readonly watches: readonly Watch[]
  private readonly scanner?: BandScanner
  private readonly echoes = new EchoFilter((event) => this.report(event))
  private readonly shown = new Map<PagingSystem, Watch>()

  constructor(private readonly options: BandOptions) {
    const { format, wanted } = options
    if (format.kind === 'iq' && format.rateHz >= LEAST_SCANNED_RATE_HZ && wanted.length > 0) {
      this.scanner = new BandScanner({
        format,
        wantsLines: wanted.some(mayBeLine),
        snap: (offsetHz) => this.snap(offsetHz),
        open: (place) => this.open(place),
        onStep: (seconds) => this.echoes.advanceTo(seconds),
      })
      this.watches = this.scanner.watches
    } else {
      const place = { rateHz: format.rateHz, offsetHz: 0, startSeconds: 0, isLine: false }
      this.watches = [{ channel: this.open(place), busySinceSeconds: 0, isLine: false }]
    }
  }

  get isScanned(): boolean {
    return this.scanner !== undefined
  }

  /** When any system last had its signal; −Infinity if never. */
  get heldUntilSeconds(): number {
    return Math.max(...this.watches.map(({ channel }) => channel.heldUntilSeconds()))
  }

  /** When the system's signal was last read without loss; −Infinity if never. */
  explainedUntilSeconds({ system }: WantedSystem): number {
    return Math.max(...this.watches.map(({ channel }) => channel.explainedUntilSeconds(system)))
  }

  process(samples: Float32Array): void {
    if (this.scanner) this.scanner.process(samples)
    else this.watches[0].channel.process(samples)
  }

  finish(): void {
    if (this.scanner) this.scanner.finish()
    else this.watches[0].channel.finish()
    this.echoes.advanceTo(Infinity)
  }

  configure(wanted: WantedSystem, settings: object): void {
    wanted.settings = settings
    for (const { channel } of this.watches) channel.configure(wanted.system, settings)
  }

  inspect(wanted: WantedSystem): object | undefined {
    const { system, settings } = wanted
    const ranked = this.ranked(system)
    if (!system.receiver.joinInspections || !this.scanner) return ranked[0].channel.inspect(system)
    const parts = ranked
      .filter(({ channel }, rank) => rank === 0 || channel.heldUntilSeconds(system) > 0)
      .filter(
        (watch, rank, all) => all.findIndex((other) => areOnOneCarrier(other, watch)) === rank,
      )
      .map(({ channel }) => ({
        label: this.labelOf(wanted, channel.offsetHz),
        offsetHz: channel.offsetHz,
        status: channel.status(system),
        inspect: () => channel.inspect(system),
      }))
    return system.receiver.joinInspections(parts, settings)
  }

  /** Of the channel that hears the system best, or else of the first that has anything to say. */
  diagnose({ system }: WantedSystem): Diagnosis[] {
    const channels = this.ranked(system).map(({ channel }) => channel)
    if (channels[0].heldUntilSeconds(system) > 0) return channels[0].diagnose(system)
    return channels.map((each) => each.diagnose(system)).find((found) => found.length > 0) ?? []
  }

  /** Clicks anywhere, and birdies at the centre or where a signal is. */
  interference(): Diagnosis[] {
    const held = this.watches.filter(({ channel }) => channel.heldUntilSeconds() > 0)
    const channels = (held.length > 0 ? held : this.watches).map(({ channel }) => channel)
    const wideClicks = this.scanner ? clicks(this.scanner.blanker) : []
    return [...wideClicks, ...channels.flatMap((channel) => channel.interference())]
  }

  /** Of those lately seen. An SDR's spike at the centre is none. */
  strongestCarrier(): FoundCarrier | undefined {
    const nowSeconds = this.scanner?.seconds ?? 0
    return this.watches
      .flatMap(({ seen }) => (seen && seen.seconds > nowSeconds - RECENT_SECONDS ? [seen] : []))
      .filter(({ isLine, offsetHz }) => !isLine || Math.abs(offsetHz) > TUNING_STEP_HZ)
      .sort((a, b) => Number(a.isLine) - Number(b.isLine) || b.levelDb - a.levelDb)
      .at(0)
  }

  /** Of the strongest carrier in wide I/Q, or else of the centre. */
  sound(mostSeconds?: number): Sound | undefined {
    const isWide = this.options.format.rateHz > MOST_CENTRED_RATE_HZ
    const carrier = isWide && this.strongestCarrier()
    const watch = this.watches.find(({ seen }) => carrier && seen === carrier) ?? this.watches[0]
    return watch.channel.sound(mostSeconds)
  }

  /** Roughly where the system's signal has lately been, even if it has sent no page. */
  heldPlace(wanted: WantedSystem, withinSeconds: number): Place | undefined {
    const { system } = wanted
    const { centerHz } = this.options.format
    const [{ channel, seen }] = this.ranked(system)
    const isHeld = channel.heldUntilSeconds(system) > (this.scanner?.seconds ?? 0) - withinSeconds
    if (!isHeld || !seen || centerHz === undefined || system.receiver.carrierOffsetsHz) return
    const isAlone = this.isAlone(seen.offsetHz)
    return placeOf({ offsetHz: seen.offsetHz }, { wanted, centerHz, isAlone, asidesHz: [0] })
  }

  /** The strongest of those that have lately had the system's signal come first; else the centre. */
  private ranked(system: PagingSystem): Watch[] {
    const watches = this.watches.filter(({ channel }) => channel.hears(system))
    const latestSeconds = Math.max(...watches.map((each) => each.channel.heldUntilSeconds(system)))
    const isRecent = (seconds: number) => seconds > latestSeconds - RECENT_SECONDS
    const holding = watches.filter(({ channel }) => isRecent(channel.heldUntilSeconds(system)))
    const meritDb = (watch: Watch) => {
      const { seen } = watch
      const levelDb = seen && isRecent(seen.seconds) ? seen.levelDb : UNSEEN_DB
      return levelDb + (watch === this.shown.get(system) ? SWITCH_DB : 0)
    }
    holding.sort((a, b) => meritDb(b) - meritDb(a))
    this.shown.set(system, holding[0])
    return [...new Set([...holding, ...watches])]
  }

  private open({ rateHz, offsetHz, startSeconds, isLine }: ChannelPlace): TunedChannel {
    const { format, wanted } = this.options
    const centerHz = format.centerHz === undefined ? undefined : format.centerHz + offsetHz
    return new TunedChannel({
      format: { kind: format.kind, rateHz, centerHz },
      offsetHz,
      startSeconds,
      wanted: isLine ? wanted.filter(mayBeLine) : wanted,
      keptFrames: Math.ceil(KEPT.seconds * Math.max(rateHz, KEPT.leastRateHz)),
      emit: (event, source) => {
        if (!this.scanner) return this.report(event)
        if (!this.scanner.range.holds(event)) return
        const fillsCarrier = this.senderOf(event)?.system.modulation.kind === 'tones'
        this.echoes.add(event, { source, hasRivals: this.watches.length > 1, fillsCarrier })
      },
    })
  }

  private snap(offsetHz: number): number {
    const { format, wanted } = this.options
    const { centerHz = NaN } = format
    const preset = channelNear(wanted.flatMap(channelsOf), centerHz + offsetHz, SNAP_HZ)
    if (preset) return preset.frequencyHz - centerHz
    return TUNING_STEP_HZ * Math.round(offsetHz / TUNING_STEP_HZ)
  }

  private labelOf(wanted: WantedSystem, offsetHz: number): string {
    const { centerHz = NaN } = this.options.format
    const preset = channelNear(channelsOf(wanted), centerHz + offsetHz, LABELLED_HZ)
    return preset?.name ?? `${signed(offsetHz / 1000, offsetHz % 1000 === 0 ? 0 : 1)} kHz`
  }

  private senderOf(event: ReceiverEvent): WantedSystem | undefined {
    return this.options.wanted.find(({ system }) => system.name === event.system)
  }

  private report(event: ReceiverEvent): void {
    const { format, emit } = this.options
    const { centerHz } = format
    const wanted = this.senderOf(event)
    if (centerHz === undefined || !wanted) return emit(event)
    const asidesHz = wanted.system.receiver.carrierOffsetsHz?.(event) ?? [0]
    const isAlone = this.isAlone(event.offsetHz ?? 0)
    emit({ ...event, ...placeOf(event, { wanted, centerHz, isAlone, asidesHz }) })
  }

  private isAlone(offsetHz: number): boolean {
    return this.watches.every(
      ({ channel }) =>
        channel.heldUntilSeconds() === -Infinity ||
        Math.abs(channel.offsetHz - offsetHz) < SAME_CARRIER_HZ,
    )
  }
}

/** Weak AM shows only its carrier. */
function mayBeLine({ system }: WantedSystem): boolean {
  return system.modulation.kind === 'tones'
}

function areOnOneCarrier(a: Watch, b: Watch): boolean {
  return Math.abs(a.channel.offsetHz - b.channel.offsetHz) < SAME_CARRIER_HZ
}
