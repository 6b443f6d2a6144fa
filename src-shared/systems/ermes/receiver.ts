import type { InspectedChannel, ReceiverFactory } from '../../paging/paging-system'
import type { Diagnosis, Receiver, ReceiverOptions } from '../../paging/receiver'
import { DETECTOR_NAMES } from '../../modem/fsk/detectors/settings'
import type { ErmesInspection } from './inspection'
import { ChannelBank, LOWEST_RATES_HZ } from './receiver/channel-bank'
import { planChannels, type Listener } from './receiver/channel-plan'
import type { ChannelReceiver } from './receiver/channel-receiver'
import { ClipMeter } from '../../paging/fsk/clip-meter'
import { EchoFilter } from './receiver/echo-filter'
import { receiverSettingsSchema, type ReceiverSettings } from './schemas'

/** Another channel is shown only when it is this much stronger, so that the view stays put. */
const SWITCH_DB = 3

class ErmesReceiver implements Receiver<ReceiverSettings, ErmesInspection> {
  private readonly bank: ChannelBank
  private readonly echoes: EchoFilter
  private readonly clipMeter = new ClipMeter()
  private settings: ReceiverSettings
  /** The index of a channel. */
  private strongest: number
  private lockedSeconds = 0

  constructor(private readonly options: ReceiverOptions<ReceiverSettings>) {
    const { format, settings, inspecting, emit } = options
    const listeners = planChannels(options.isTuned ? { ...format, kind: 'audio' } : format)
    this.settings = settings
    this.echoes = new EchoFilter(emit)
    this.bank = new ChannelBank({
      format,
      listeners,
      settings,
      channel: (index) => ({
        inspecting,
        onPage: (page) => {
          if (listeners.length === 1) emit(page)
          else this.echoes.add(page, index, this.bank.channels[index].seconds)
        },
      }),
      onStep: (seconds) => this.echoes.release(seconds),
    })
    this.strongest = nearestToCentre(listeners)
  }

  process(samples: Float32Array): void {
    this.clipMeter.process(samples)
    this.bank.process(samples)
  }

  finish(): void {
    this.bank.finish()
    this.echoes.release(Infinity)
  }

  configure(settings: ReceiverSettings): void {
    this.settings = settings
    for (const channel of this.bank.channels) channel.modem.configure(settings)
  }

  inspect(): ErmesInspection {
    const { seconds, channels } = this.bank
    const shown = this.shownChannel()
    return {
      detector: this.options.format.kind === 'iq' ? this.settings.detector : 'audio',
      channels: channels
        .map((channel) => channel.status(seconds))
        .filter(({ levelDb }) => levelDb !== undefined),
      shown: shown.status(seconds),
      scope: shown.scope(),
      batches: shown.batchViews(),
    }
  }

  diagnose(): Diagnosis[] {
    const { seconds, channels } = this.bank
    const diagnose = (channel: ChannelReceiver) => channel.diagnose(seconds, this.clipMeter.share)
    const shown = this.shownChannel()
    if (shown.status(seconds).locked) return diagnose(shown)
    return [shown, ...channels].map(diagnose).find((found) => found.length > 0) ?? []
  }

  heldUntilSeconds(): number {
    const { seconds } = this.bank
    if (this.shownChannel().status(seconds).locked) this.lockedSeconds = seconds
    return this.lockedSeconds
  }

  private shownChannel(): ChannelReceiver {
    const { seconds, channels } = this.bank
    const statuses = channels.map((channel) => channel.status(seconds))
    const levelsDb = statuses.map(({ locked, levelDb = -Infinity }) =>
      locked ? levelDb : -Infinity,
    )
    levelsDb.forEach((levelDb, index) => {
      if (levelDb > levelsDb[this.strongest] + SWITCH_DB) this.strongest = index
    })
    const chosen = statuses.findIndex(({ label }) => label === this.settings.inspectedChannel)
    return channels[chosen < 0 ? this.strongest : chosen]
  }
}

function nearestToCentre(listeners: Listener[]): number {
  const distances = listeners.map(({ offsetHz }) => Math.abs(offsetHz))
  return distances.indexOf(Math.min(...distances))
}

function joinInspections(
  channels: InspectedChannel[],
  { inspectedChannel }: ReceiverSettings,
): ErmesInspection {
  const labelled = channels.map(({ label, offsetHz, inspection }) => {
    const own = inspection as ErmesInspection
    return { offsetHz, inspection: { ...own, shown: { ...own.shown, label } } }
  })
  const chosen = labelled.find(({ inspection }) => inspection.shown.label === inspectedChannel)
  return {
    ...(chosen ?? labelled[0]).inspection,
    channels: labelled
      .toSorted((a, b) => a.offsetHz - b.offsetHz)
      .map(({ inspection }) => inspection.shown)
      .filter(({ levelDb }) => levelDb !== undefined),
  }
}

export const ermesReceiver = {
  settingsSchema: receiverSettingsSchema,
  detectors: DETECTOR_NAMES,
  lastingFields: ['batches'] satisfies (keyof ErmesInspection)[],
  accepts: ({ kind, rateHz }) => rateHz >= LOWEST_RATES_HZ[kind],
  create: (options): Receiver<ReceiverSettings, ErmesInspection> => new ErmesReceiver(options),
  joinInspections,
} satisfies ReceiverFactory<ReceiverSettings>
